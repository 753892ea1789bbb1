package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.atoms.FollowingModel;
import dev.fepa.lump.internal.bounds.LipschitzConstants;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.correct.Recentring;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.lump.internal.target.TargetSearch;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A smaller system of ODEs that stands for a model. Make one with {@link Lumping}.
 *
 * <p>Each variable is named after the first state of its block. After OFL or forward lumping it is
 * the sum of the block, and the columns are those sums. After EFL or backward lumping it is the
 * value of each state of the block, and the columns are all the original states.
 *
 * <p>At an {@link #order()} above 0 the columns are the same, but each is a weighted sum of several
 * variables, named {@code P@0}, {@code P@1} and so on. {@link #equations()} gives the weights.
 *
 * <p>Errors are guaranteed only if the solve {@linkplain LumpedTrajectory#hasGuarantee() has a
 * guarantee}.
 */
public final class LumpedSystem extends LumpedOde {
  private final Lumped lumped;
  private final Corrected corrected;

  /** The lumping as it starts, and in each later phase that it was made for. */
  private final Supplier<List<Lumped>> phases;

  private final TargetSearch.@Nullable Outcome search;

  LumpedSystem(Lumped lumped) {
    this(Corrected.of(lumped, 0));
  }

  LumpedSystem(Corrected corrected) {
    this(corrected, null);
  }

  LumpedSystem(TargetSearch.Outcome search) {
    this(search.system(), search);
  }

  private LumpedSystem(Corrected corrected, TargetSearch.@Nullable Outcome search) {
    super(corrected);
    this.corrected = corrected;
    this.search = search;
    lumped = corrected.lumped;
    phases = Suppliers.memoize(() -> Recentring.throughout(lumped));
  }

  /** Solves from time 0 with the default options. Each value comes with a guaranteed error. */
  @Override
  public LumpedTrajectory solve(double until) {
    return solve(SolveOptions.until(until));
  }

  /** Solves, and keeps every row. Each value comes with a guaranteed error. */
  @Override
  public LumpedTrajectory solve(SolveOptions options) {
    return solve(options, List.of());
  }

  /**
   * Solves for the {@link #columns(SolveOptions)} and then the measures, which are named by their
   * {@link Measure#toString()}. Each value comes with a guaranteed error. That of a {@link
   * Measure#population} of several columns is the error of their sum, not the sum of their errors.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   */
  @Override
  public LumpedTrajectory solve(SolveOptions options, List<Measure> measures) {
    return trajectory(options, columns(options), measures);
  }

  /** Solves, and keeps the measures alone. Each value comes with a guaranteed error. */
  @Override
  public LumpedTrajectory measure(SolveOptions options, List<Measure> measures) {
    return trajectory(options, List.of(), measures);
  }

  private LumpedTrajectory trajectory(
      SolveOptions options, List<String> columns, List<Measure> measures) {
    return new LumpedTrajectory(
        corrected, new LumpedSolve(corrected, false, options, columns, measures, target()));
  }

  /**
   * Whether this was lumped to a {@link Lumping#maxError target} that its guaranteed error misses.
   * If so it is the exact lumping: it has no lumping error, but its solve cannot be proved that
   * accurate. {@link LumpedTrajectory#obstacle()} says why. For an exact lumping the first call
   * works out the guarantee.
   */
  @Override
  public boolean missesTarget() {
    return search != null && !search.isMet().get();
  }

  @Override
  public boolean gaveUp() {
    return search != null && search.gaveUp();
  }

  private Optional<ErrorTarget> target() {
    return Optional.ofNullable(search).map(TargetSearch.Outcome::target);
  }

  @Override
  public Members members() {
    return lumped.kind == LumpingKind.OFL ? new Members(corrected, target()) : super.members();
  }

  @Override
  public boolean hasGuarantee() {
    return lumped.full.model.isClosedAndConstant();
  }

  @Override
  public LumpingKind kind() {
    return lumped.kind;
  }

  @Override
  public int originalDimension() {
    return lumped.full.model.states.length;
  }

  @Override
  public int order() {
    return corrected.order;
  }

  /** The model that was lumped, M(ξ). */
  public Model originalModel() {
    return lumped.original();
  }

  /** The model that this system lumps exactly, M(ζ): the original with its blocks centred. */
  public Model perturbedModel() {
    return lumped.isExact()
        ? originalModel()
        : Walks.withoutParameters(lumped.model)
            .withRates(lumped.centreRates)
            .withInitialPopulations(lumped.centreInitial);
  }

  @Override
  public Model lumpedModel() {
    checkState(
        order() == 0,
        "A lumping that is corrected to order %s is no model. Lump at order 0 to get one",
        order());
    return lumped.kind == LumpingKind.OFL ? AtomLumping.lumpedModel(lumped) : super.lumpedModel();
  }

  @Override
  public ReactionNetwork lumpedNetwork() {
    checkState(
        synchronisation().equals(Synchronisation.MASS_ACTION),
        "Only under mass action is a model a reaction network");
    return ReactionNetwork.of(lumpedModel());
  }

  @Override
  FullSystem standalone() {
    checkArgument(
        kind() == LumpingKind.OFL,
        "A process model is fitted on its OFL lumping only, since no other is a model with parameters");
    return FluidOde.of(FollowingModel.of(lumped), synchronisation());
  }

  @Override
  List<String> idleAndLost() {
    FlatModel all = FlatModel.of(ModelVariation.of(lumped.model).structure);
    return IntStream.range(0, all.rate.length)
        .filter(k -> all.rate[k] == 0)
        .mapToObj(k -> all.actions[all.action[k]] + " from " + all.states[all.source[k]])
        .toList();
  }

  /** The blocks and their bijections. */
  @Override
  public Partition partition() {
    return new Partition(lumped);
  }

  @Override
  List<Perturbation> perturbations() {
    return phases.get().stream().map(Lumped::perturbation).toList();
  }

  @Override
  public TheoremBound theoremBound(double until) {
    Checks.nonNegative(until, "The end time");
    if (!hasGuarantee()) {
      return new TheoremBound(
          perturbations(),
          Optional.empty(),
          "the model has a rate law or a fixed state",
          "Use the estimated error");
    }
    return new TheoremBound(
        perturbations(),
        LipschitzConstants.throughout(phases.get(), until),
        "the synchronisation function declares no Lipschitz constant",
        "Override Synchronisation.lipschitzConstant");
  }

  Lumped lumped() {
    return lumped;
  }
}
