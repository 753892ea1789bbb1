package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.atoms.isomorphism.ColouredAtoms;
import dev.fepa.lump.internal.atoms.isomorphism.IsomorphismClasses;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.refine.ValueClasses;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One search for the blocks of atoms.
 *
 * <p>Both kinds first match the atoms that are isomorphic as coloured graphs. For OFL an edge's
 * colour holds its action, context and rate, and that is all. For EFL it leaves out the context, a
 * state's colour holds its population, and {@link #bySymmetry} then splits the classes.
 *
 * <p>With ε or δ, the colours are widened until they part only numbers that can never meet. That
 * matches atoms of one <i>shape</i>, which {@link NearBlocks} then splits.
 */
final class AtomBlockSearch {
  /**
   * The finer slack at which atoms with symmetries are matched first, as a share of the real one.
   */
  private static final double FINE = 0.25;

  private final AtomEdges edges;
  private final double[] initial;
  private final Request request;
  private final ValueClasses rates;

  /** Null for OFL, which does not care about them. */
  private final @Nullable ValueClasses populations;

  /** Splits classes of matched atoms until they would lump if their numbers were equal. */
  private final UnaryOperator<int[]> stabilise;

  AtomBlockSearch(LumpingKind kind, AtomEdges edges, FlowSystem network, Request request) {
    this.edges = edges;
    this.request = request;
    initial = network.initial;
    if (kind == LumpingKind.OFL) {
      rates = rateClasses(actionsInContext(edges, network), edges.rate);
      populations = null;
      stabilise = Numbering::canonical;
    } else {
      rates = rateClasses(edges.action, edges.rate);
      populations = new ValueClasses(request.colourOf, initial);
      stabilise = classOf -> bySymmetry(network, Numbering.canonical(classOf));
    }
  }

  /**
   * Splits classes of atoms of one shape until those of a class lie in like contexts, action by
   * action, as EFL demands. Atoms with equal populations then have equal derivatives.
   */
  private int[] bySymmetry(FlowSystem network, int[] classOf) {
    int atoms = classOf.length;
    if (Numbering.count(classOf) == atoms) {
      return classOf;
    }
    // Each action is a node with a colour of its own, after the atoms.
    int[] colours = Indices.range(atoms + Numbering.count(edges.action));
    System.arraycopy(classOf, 0, colours, 0, atoms);
    Consumer<WeightedGraph.Edges> links =
        graph -> {
          for (int atom = 0; atom < atoms; atom++) {
            for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
              if (edges.context[e] != 0) {
                int context = colours.length + edges.context[e];
                graph.add(atom, context, 1);
                graph.add(context, atom, 1);
                graph.add(atoms + edges.action[e], context, 1);
              }
            }
          }
        };
    return ContextClasses.refineCounts(network, colours, atoms, links);
  }

  /** A rate that is 0 in some phase never meets one that is not, since ε adds no transition. */
  private static ValueClasses rateClasses(int[] labelOf, double[] rate) {
    int[] groupOf = new int[rate.length];
    Arrays.setAll(groupOf, e -> 2 * labelOf[e] + (rate[e] == 0 ? 1 : 0));
    return new ValueClasses(groupOf, rate);
  }

  /**
   * A number for each pair of action and context. Without laws only context 0 has several actions.
   */
  private static int[] actionsInContext(AtomEdges edges, FlowSystem network) {
    if (!network.laws.isConstant()) {
      return PairTable.meet(edges.context, edges.action);
    }
    int contexts = network.joins.contextCount();
    int[] labels = new int[edges.count()];
    for (int e = 0; e < labels.length; e++) {
      labels[e] = edges.context[e] == 0 ? contexts + edges.action[e] : edges.context[e];
    }
    return labels;
  }

  static void report(Request request, double fraction) {
    request.progress.progress("lumping", fraction);
    Checks.notInterrupted();
  }

  AtomBlocks blocks() {
    report(request, 0.2);
    IsomorphismClasses exact = new IsomorphismClasses(edges);
    exact.merge(coloured(Slack.NONE, Slack.NONE));
    report(request, 0.4);
    int[] blockOf = stabilise.apply(exact.leaderOf);
    boolean mayMove = !request.rates.isNone() || !request.populations.isNone();
    return mayMove ? nearBlocks(exact, blockOf) : exact.blocks(blockOf);
  }

  private AtomBlocks nearBlocks(IsomorphismClasses exact, int[] exactBlockOf) {
    report(request, 0.5);
    ColouredAtoms wide = coloured(request.populations, request.rates);
    IsomorphismClasses shapes = new IsomorphismClasses(exact);
    shapes.merge(wide);
    if (Arrays.equals(shapes.leaderOf, exact.leaderOf)) {
      return exact.blocks(exactBlockOf);
    }
    if (!shapes.isRigid(wide)) {
      shapes = matchClosely(exact, wide);
    }
    report(request, 0.6);
    NearBlocks near = new NearBlocks(wide, shapes, exactBlockOf, initial, request);
    return shapes.blocks(near.find(stabilise));
  }

  /**
   * A shape with symmetries has several bijections, and we want one that pairs close numbers. A
   * matching keeps the bijections that it has, so finer colours get their turn first: the order of
   * the numbers within each atom, which gives the best bijection if it gives any, and then a part
   * of the slack.
   */
  private IsomorphismClasses matchClosely(IsomorphismClasses exact, ColouredAtoms wide) {
    int[] firstEdge = new int[edges.firstState.length];
    Arrays.setAll(firstEdge, edges::start);
    IsomorphismClasses shapes = new IsomorphismClasses(exact);
    ColouredAtoms narrow = coloured(Slack.NONE, Slack.NONE);
    shapes.merge(
        new ColouredAtoms(
            edges,
            ranked(wide.colourOfState(), narrow.colourOfState(), edges.firstState),
            ranked(wide.colourOfEdge(), narrow.colourOfEdge(), firstEdge)));
    shapes.merge(coloured(fine(request.populations), fine(request.rates)));
    shapes.merge(wide);
    return shapes;
  }

  private ColouredAtoms coloured(Slack ofPopulations, Slack ofRates) {
    int[] colourOfState =
        populations == null ? request.colourOf : populations.colours(ofPopulations);
    return new ColouredAtoms(edges, colourOfState, rates.colours(ofRates));
  }

  private static Slack fine(Slack slack) {
    return new Slack(FINE * slack.absolute(), FINE * slack.share());
  }

  /**
   * Refines wide colours by the rank, within each atom, of the exact colours, which are in order.
   */
  private static int[] ranked(int[] wide, int[] exact, int[] firstOfAtom) {
    int[] order = Indices.range(wide.length);
    long[] key = new long[wide.length];
    Arrays.setAll(key, i -> exact[i]);
    int[] rank = new int[wide.length];
    for (int atom = 0; atom + 1 < firstOfAtom.length; atom++) {
      Sorting.byKey(order, firstOfAtom[atom], firstOfAtom[atom + 1], key);
      for (int i = firstOfAtom[atom] + 1; i < firstOfAtom[atom + 1]; i++) {
        int before = order[i - 1];
        if (wide[order[i]] == wide[before]) {
          rank[order[i]] = rank[before] + (exact[order[i]] == exact[before] ? 0 : 1);
        }
      }
    }
    return PairTable.meet(wide, rank);
  }
}
