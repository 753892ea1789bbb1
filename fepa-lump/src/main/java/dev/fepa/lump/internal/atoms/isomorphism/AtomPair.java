package dev.fepa.lump.internal.atoms.isomorphism;

import com.google.common.base.Suppliers;
import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.Rounding;
import dev.fepa.lump.internal.search.refine.ValueClasses;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bijections between the states of two atoms. Each is an array that gives, for a state of the left
 * atom, its image in the right one. A search that finds none returns null.
 */
public final class AtomPair {
  private final AtomEdges edges;
  private final double[] initial;
  private final ValueClasses rates;

  public AtomPair(AtomGraph left, AtomGraph right) {
    left.checkClosedAndConstant("Comparing atoms");
    right.checkClosedAndConstant("Comparing atoms");
    int n = left.states.length;
    Distinct<String> actions = new Distinct<>();
    int[] action =
        Stream.of(left.action, right.action)
            .flatMap(Arrays::stream)
            .mapToInt(actions::add)
            .toArray();
    Flows flows =
        new Flows(
            concat(left.source, right.source, n),
            concat(left.target, right.target, n),
            new int[action.length],
            Doubles.concat(left.rate, right.rate),
            new double[action.length]);
    String[] names = ObjectArrays.concat(left.states, right.states, String.class);
    edges = new AtomEdges(new int[] {0, n, names.length}, names, flows, action);
    initial = Doubles.concat(left.initial, right.initial);
    rates = new ValueClasses(edges.action, edges.rate);
  }

  private static int[] concat(int[] left, int[] right, int shift) {
    return IntStream.concat(Arrays.stream(left), Arrays.stream(right).map(s -> s + shift))
        .toArray();
  }

  /** A semi-isomorphism, which keeps the initial populations too if that is asked for. */
  public int @Nullable [] exact(boolean keepPopulations) {
    int[] colourOfState = new int[initial.length];
    if (keepPopulations) {
      colourOfState = new ValueClasses(colourOfState, initial).colours(Slack.NONE);
    }
    return isomorphism(colourOfState, rates.colours(Slack.NONE));
  }

  /** An ε-semi-isomorphism, under which an edge that one atom lacks has rate 0 there. */
  public int @Nullable [] within(double epsilon) {
    int[] exact = exact(false);
    if (exact != null || edges.size(0) != edges.size(1)) {
      return exact;
    }
    return within(epsilon, false, Suppliers.memoize(() -> new RateGaps(edges, false)));
  }

  /**
   * Refinement often settles the question at once: an isomorphism of the graphs, with rates
   * coloured by how they chain within ε, is needed unless ε allows an edge to vanish.
   */
  private int @Nullable [] within(double epsilon, boolean sameEdges, Supplier<RateGaps> gaps) {
    int[] image = isomorphism(new int[initial.length], rates.colours(new Slack(epsilon / 2, 0)));
    if (image != null && largest(image, RateGaps::gap) <= epsilon) {
      return image;
    }
    if (image == null && (sameEdges || Arrays.stream(edges.rate).allMatch(r -> r > epsilon))) {
      return null;
    }
    return new NearIsomorphismSearch(gaps.get(), epsilon).find();
  }

  /**
   * The bijection with the least {@link #distance}.
   *
   * @param sameEdges whether to allow only bijections under which both atoms have the same edges
   */
  public int @Nullable [] closest(boolean sameEdges) {
    int[] best = exact(false);
    if (best != null || edges.size(0) != edges.size(1) || (sameEdges && !haveOneShape())) {
      return best;
    }
    RateGaps gaps = new RateGaps(edges, sameEdges);
    // A search is quick when ε leaves little choice, so the least ε is approached from below.
    double epsilon = gaps.lowerBound();
    double floor = epsilon;
    while ((best = within(epsilon, sameEdges, () -> gaps)) == null) {
      floor = Math.nextUp(epsilon);
      epsilon = Math.max(Math.nextUp(1.5 * epsilon), gaps.smallest());
    }
    for (int[] better = best; better != null; ) {
      best = better;
      epsilon = Math.nextDown(largest(best, RateGaps::gap));
      better = epsilon < floor ? null : within(epsilon, sameEdges, () -> gaps);
    }
    return best;
  }

  private boolean haveOneShape() {
    return isomorphism(new int[initial.length], edges.action) != null;
  }

  private int @Nullable [] isomorphism(int[] colourOfState, int[] colourOfEdge) {
    return IsomorphismSearch.find(new ColouredAtoms(edges, colourOfState, colourOfEdge), 0, 1);
  }

  /** The least ε for which this bijection is an ε-semi-isomorphism. Rounding counts as 0. */
  public double distance(int[] image) {
    return largest(image, (a, b) -> Rounding.equal(a, b) ? 0 : Math.abs(a - b));
  }

  /** The largest difference between the rate of an edge, of either atom, and that of its match. */
  private double largest(int[] image, DoubleBinaryOperator difference) {
    int[] partner = new int[2 * image.length];
    for (int s = 0; s < image.length; s++) {
      partner[s] = image.length + image[s];
      partner[partner[s]] = s;
    }
    double largest = 0;
    for (int e = 0; e < edges.count(); e++) {
      int match = edges.image(e, partner);
      double other = match < 0 ? 0 : edges.rate[match];
      largest = Math.max(largest, difference.applyAsDouble(edges.rate[e], other));
    }
    return largest;
  }
}
