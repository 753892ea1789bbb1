package dev.fepa.lump;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.Facades;
import dev.fepa.internal.model.Spelling;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A smaller system of ODEs that stands for a model or a reaction network. Make one with {@link
 * Lumping#lump(FluidSystem)}.
 *
 * <pre>{@code
 * LumpedOde small = Lumping.smallest().relativeEpsilon(0.05).lump(ode);
 * double saved = 1 - (double) small.getDimension() / small.originalDimension();
 * EstimatedTrajectory trajectory = small.solve(60);
 * }</pre>
 *
 * <p>Every solve comes with estimated errors. If the lumping {@link #hasGuarantee()}, the result is
 * a {@link LumpedTrajectory}, which has guaranteed ones too.
 */
public abstract class LumpedOde extends FluidSystem {
  LumpedOde(Problem problem) {
    super(problem);
  }

  /** What moved as the lumping starts, and in each later phase that it was made for. */
  List<Perturbation> perturbations() {
    double[] none = {};
    return List.of(new Perturbation(none, none, none, none));
  }

  /** The kind of this lumping. */
  public abstract LumpingKind kind();

  /** The order to which its values are corrected. An exact lumping has nothing to correct. */
  public int order() {
    return 0;
  }

  /** The number of ODEs before lumping. {@link #getDimension()} is the number after it. */
  public abstract int originalDimension();

  /** What was merged. */
  public abstract Partition partition();

  /**
   * By variable, in their order: the weight of each species that it adds up.
   *
   * @throws IllegalStateException unless a reaction network was lumped
   */
  public Map<String, Map<String, Double>> weights() {
    throw new IllegalStateException(
        "Only the lumping of a reaction network has weights. Use partition()");
  }

  /**
   * By variable: its {@link #weights()} as text for people, such as {@code A + 2 B - C}.
   *
   * @throws IllegalStateException unless a reaction network was lumped
   */
  public final Map<String, String> definitions() {
    return ImmutableMap.copyOf(Maps.transformValues(weights(), LumpedOde::text));
  }

  /** The first weight of a variable is 1. */
  private static String text(Map<String, Double> weights) {
    StringBuilder text = new StringBuilder();
    weights.forEach(
        (species, weight) ->
            text.append(text.isEmpty() ? "" : weight < 0 ? " - " : " + ")
                .append(Math.abs(weight) == 1 ? "" : Spelling.number(Math.abs(weight)) + " ")
                .append(species));
    return text.toString();
  }

  /** The columns of the states or species, each of which stands for one or for a sum. */
  public List<String> stateColumns() {
    return columns();
  }

  /** Each of the {@link #stateColumns()} that adds up several states or species, with those. */
  public Map<String, List<String>> sums() {
    List<String> names = stateColumns();
    List<List<String>> blocks = partition().columnBlocks();
    ImmutableMap.Builder<String, List<String>> sums = ImmutableMap.builder();
    for (int b = 0; b < blocks.size(); b++) {
      if (blocks.get(b).size() > 1) {
        sums.put(names.get(b), blocks.get(b));
      }
    }
    return sums.buildOrThrow();
  }

  /**
   * Whether no rate and no initial value had to move, beyond rounding, in any phase that was given
   * to {@link Lumping#throughout}. Under other changes of rates a lumping within ε may not stay
   * exact.
   */
  public boolean isExact() {
    return epsilon(Norm.INFINITY) == 0 && delta(Norm.INFINITY) == 0;
  }

  /** The paper's ε = ‖ξ − ζ‖: how far the rates moved, in the phase where that is furthest. */
  public double epsilon(Norm norm) {
    return largest(phase -> phase.epsilon(norm));
  }

  /** The furthest that a rate moved in any phase, as a share of that rate. */
  public double relativeEpsilon() {
    return largest(Perturbation::relativeEpsilon);
  }

  /** The paper's δ: how far the initial values moved. */
  public double delta(Norm norm) {
    return perturbations().get(0).delta(norm);
  }

  private double largest(ToDoubleFunction<Perturbation> figure) {
    return perturbations().stream().mapToDouble(figure).max().orElseThrow();
  }

  /**
   * The bound of the paper's Theorems 7 and 8, for each of the {@link #stateColumns()} at order 0
   * until that time. For an observable, multiply it by the largest weight. It covers the changes of
   * rates that were given to {@link Lumping#throughout}, and no others.
   */
  public abstract TheoremBound theoremBound(double until);

  /** Whether a solve gives a {@link LumpedTrajectory}, whose errors are guaranteed. */
  public boolean hasGuarantee() {
    return false;
  }

  /** Whether this misses the target of {@link Lumping#maxError} or {@link Lumping#maxEstimate}. */
  public boolean missesTarget() {
    return false;
  }

  /**
   * Whether a search {@linkplain ErrorTarget#forOneSolve() for one solve} ended before it could
   * guarantee any lumping. This is then the exact lumping, and counts as missing the target.
   */
  public boolean gaveUp() {
    return false;
  }

  /** What a user should be told of this lumping. */
  public List<String> warnings() {
    return List.of();
  }

  /**
   * The classes behind the sums, to be solved each on its own.
   *
   * @throws IllegalStateException unless the kind is OFL, and it {@link #hasGuarantee()}
   */
  public Members members() {
    throw new IllegalStateException(
        ("Only an OFL lumping has classes to recover, and this one is %s. Solve it as it is, and"
                + " keep any state that you need on its own")
            .formatted(kind()));
  }

  /**
   * The classes of these states as a system, whose columns are these states. It gives their
   * trajectories, their steady state, and any measure of them, such as the response time of one
   * class. Unlike {@link #members()}, it also serves representatives.
   *
   * @throws IllegalStateException unless the kind is OFL
   */
  public FluidSystem recover(Collection<String> states) {
    return members().select(states);
  }

  /**
   * The classes that stand for others, each by its first state, with the number of times that it is
   * counted. It is empty unless this was lumped by {@link Lumping#representatives}.
   */
  public Map<String, Double> representatives() {
    return Map.of();
  }

  /**
   * The smaller model whose ODEs are this system, with one atom for each block, or for each
   * representative.
   *
   * @throws IllegalStateException unless the kind is OFL and the order is 0
   */
  public Model lumpedModel() {
    throw new IllegalStateException("Only an OFL lumping is a model, and this one is " + kind());
  }

  /**
   * The smaller reaction network whose ODEs are this system.
   *
   * @throws IllegalStateException for a model, unless it has a {@link #lumpedModel()} and ρ is mass
   *     action
   */
  public abstract ReactionNetwork lumpedNetwork();

  /**
   * What a user should be told when this system is saved, as a model, a network or SBML: that it
   * need not follow the original once a rate that is 0 is raised.
   */
  public List<String> savingWarnings() {
    List<String> idle = idleAndLost();
    if (idle.isEmpty()) {
      return List.of();
    }
    String others = idle.size() == 1 ? "" : " and " + (idle.size() - 1) + " more";
    return List.of(
        "The lumped system does not keep what has the rate 0: %s%s. To raise such a rate, set it in the original and lump again"
            .formatted(idle.get(0), others));
  }

  /** This system as a full one of its own, with the named parameters of the original. */
  FullSystem standalone() {
    return ReactionOde.of(lumpedNetwork());
  }

  /** The reactions or transitions at the rate 0 that the saved system does not stand for. */
  List<String> idleAndLost() {
    return List.of();
  }

  /** Solves from time 0 with the default options. Each value comes with an estimated error. */
  @Override
  public EstimatedTrajectory solve(double until) {
    return solve(SolveOptions.until(until));
  }

  /**
   * Solves, and keeps every row. Each value comes with an estimated error. After a lumping with ε
   * or δ, asking for the first of those may solve the full system.
   */
  @Override
  public EstimatedTrajectory solve(SolveOptions options) {
    return solve(options, List.of());
  }

  /** Solves for the columns and then the measures. Each value comes with an estimated error. */
  @Override
  public EstimatedTrajectory solve(SolveOptions options, List<Measure> measures) {
    return estimate(options, measures);
  }

  /** Solves, and keeps the measures alone. Each value comes with an estimated error. */
  @Override
  public EstimatedTrajectory measure(SolveOptions options, List<Measure> measures) {
    return Facades.wrap(
        EstimatedTrajectory.class, ErrorEstimator.solve(inside(), options, List.of(), measures));
  }

  /** Such as "OFL lumping of 26 ODEs to 4, exact". */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(kind() + " lumping of " + originalDimension() + " ODEs to " + getDimension());
    if (isExact()) {
      text.append(", exact");
    }
    if (relativeEpsilon() > 0) {
      text.append(String.format(Locale.ROOT, ", rates moved by %.3g%%", 100 * relativeEpsilon()));
    }
    if (delta(Norm.INFINITY) > 0) {
      text.append(
          String.format(Locale.ROOT, ", initial values moved by %.3g", delta(Norm.INFINITY)));
    }
    return text + (order() == 0 ? "" : ", corrected to order " + order());
  }

  /**
   * Solves for the columns and then the measures, with guaranteed errors. Unless the lumping {@link
   * #hasGuarantee()}, they come from an enclosure of the full system. That is worked out at once,
   * and costs far more than a full solve.
   *
   * @throws NoGuaranteeException if none is proved for the full system or these options
   */
  public final LumpedTrajectory guarantee(SolveOptions options, List<Measure> measures) {
    EstimatedTrajectory values = solve(options, measures);
    return values instanceof LumpedTrajectory guaranteed && guaranteed.hasGuarantee()
        ? guaranteed
        : new LumpedTrajectory(
            values, new EnclosedErrors(values, inside(), options, columns(options), measures));
  }
}
