package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.fit.Fit;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.lump.internal.represent.EstimateTarget;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.near.SizeLadder;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Finds what can be merged in a model or a reaction network. It is an immutable value: each setter
 * returns a new one.
 *
 * <pre>{@code
 * LumpedSystem small = Lumping.ordinary().epsilon(0.05).keep("Idle").lump(model, Synchronisation.MIN);
 * }</pre>
 *
 * <p>Blocked transitions play no part, and numbers that differ only by rounding count as equal. In
 * a list of states, {@code *} stands for any text. Serializing leaves the progress listener behind.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Lumping implements Serializable {
  final LumpingKind kind;
  final LumpingSettings settings;

  private Lumping(LumpingKind kind, LumpingSettings settings) {
    this.kind = kind;
    this.settings = settings;
  }

  /** A search of the given kind. */
  public static Lumping of(LumpingKind kind) {
    return new Lumping(Objects.requireNonNull(kind), new LumpingSettings());
  }

  /** Ordinary fluid lumpability (OFL): semi-isomorphic atoms that stand side by side. */
  public static Lumping ordinary() {
    return of(LumpingKind.OFL);
  }

  /** Exact fluid lumpability (EFL): atoms with equal trajectories, such as replicas. */
  public static Lumping exact() {
    return of(LumpingKind.EFL);
  }

  /** The coarsest forward equivalence: blocks of states whose sums obey ODEs of their own. */
  public static Lumping forward() {
    return of(LumpingKind.FORWARD);
  }

  /** The coarsest backward equivalence: blocks of states with equal trajectories. */
  public static Lumping backward() {
    return of(LumpingKind.BACKWARD);
  }

  /** The smallest system without error that any of the kinds gives, alone or in turn. */
  public static Lumping smallest() {
    return of(LumpingKind.SMALLEST);
  }

  /**
   * The fewest weighted sums of a network's species that obey ODEs of their own, and give its
   * observables and the species that you {@link #keep}. A species may count in several sums. The
   * lumping is exact at all values of the named parameters, so it uses no ε or δ.
   *
   * <p>A process model has no observables, and gets its {@link #forward()} lumping.
   *
   * @see LumpedOde#definitions()
   */
  public static Lumping linear() {
    return of(LumpingKind.LINEAR);
  }

  /** Lets each rate move by up to ε. It replaces {@link #relativeEpsilon}. */
  public Lumping epsilon(double epsilon) {
    Slack slack = new Slack(Checks.nonNegative(epsilon, "epsilon"), 0);
    return with(s -> s.rates = slack);
  }

  /** Lets each rate move by a share of itself. It replaces {@link #epsilon}. */
  public Lumping relativeEpsilon(double share) {
    Slack slack = new Slack(0, Checks.nonNegative(share, "epsilon"));
    return with(s -> s.rates = slack);
  }

  /**
   * Lets each initial population move by up to δ, to the plain mean of its block. Forward lumping
   * holds for any populations, so it moves none.
   *
   * @throws IllegalStateException if the kind is OFL
   */
  public Lumping delta(double delta) {
    checkState(
        kind != LumpingKind.OFL, "delta does not apply to OFL, which holds for any populations");
    Slack slack = new Slack(Checks.nonNegative(delta, "delta"), 0);
    return with(s -> s.populations = slack);
  }

  /** Where rates move to. The default is {@link Centre#WEIGHTED}. */
  public Lumping centre(Centre centre) {
    return with(s -> s.centre = Objects.requireNonNull(centre));
  }

  /**
   * For OFL: corrects the sums, the recovered classes and the measures for the spread of the rates
   * within each block. The default is 0, the paper's lumping. For a spread s, order m leaves an
   * error of O(s<sup>m + 2</sup>). A block in which r rates vary takes C(r + m + 1, r) times the
   * ODEs of order 0, but never more than its classes have.
   */
  public Lumping order(int order) {
    checkArgument(order >= 0, "The order must be at least 0, but is %s", order);
    checkState(kind == LumpingKind.OFL, "order applies to OFL only, not to %s", kind);
    return with(s -> s.order = order);
  }

  /**
   * For OFL with a {@link #maxError}: lets the search raise the {@link #order} before it splits
   * blocks. Where several rates vary, that is far faster and gives a far smaller system. Leave it
   * out if you need the {@link LumpedSystem#lumpedModel()}, which only order 0 has.
   */
  public Lumping anyOrder() {
    checkState(kind == LumpingKind.OFL, "anyOrder applies to OFL only, not to %s", kind);
    return with(s -> s.mayRaiseOrder = true);
  }

  /**
   * For OFL and EFL: lumps as far as the guaranteed error meets the target. In the worst case that
   * is the lumping without error. An ε or δ that is also given still limits how far a number moves.
   *
   * @see #anyOrder()
   * @see LumpedSystem#missesTarget()
   */
  public Lumping maxError(ErrorTarget target) {
    return forAtoms("maxError", s -> s.target = Objects.requireNonNull(target));
  }

  /**
   * For OFL: at most that many of the real classes of each shape stand for all, each counted
   * several times. That serves classes whose rates differ by decades, where an ε does not. Errors
   * are estimated, not guaranteed. Use {@link #lump(FluidSystem)}, with no ε, order or {@link
   * #maxError}.
   */
  public Lumping representatives(int most) {
    checkArgument(most >= 1, "A shape needs at least 1 representative, but was given %s", most);
    return represented("representatives", s -> s.representatives = most);
  }

  /**
   * {@linkplain #maxEstimate(double, double, List) Picks representatives} for the columns alone.
   */
  public Lumping maxEstimate(double share, double until) {
    return maxEstimate(share, until, List.of());
  }

  /**
   * For OFL: takes as many {@link #representatives} as keep the estimated error of each column and
   * measure within that share of its peak, such as 0.001. It does not solve the full system, unless
   * that is hardly larger. A number of representatives that is also given is still the most.
   *
   * @param until the last time that matters, or infinity for the steady state alone
   */
  public Lumping maxEstimate(double share, double until, List<Measure> measures) {
    checkArgument(until >= 0, "The end time must be at least 0, but is %s", until);
    EstimateTarget target =
        new EstimateTarget(
            Checks.positive(share, "The largest error"), until, List.copyOf(measures));
    return represented("maxEstimate", s -> s.estimate = target);
  }

  private Lumping represented(String setting, Consumer<LumpingSettings> change) {
    checkState(kind == LumpingKind.OFL, "%s applies to OFL only, not to %s", setting, kind);
    return with(change.andThen(s -> s.isRepresented = true));
  }

  /** Makes these states variables of their own, as well as any that are kept already. */
  public Lumping keep(String... states) {
    return keep(List.of(states));
  }

  /** Makes these states variables of their own, as well as any that are kept already. */
  public Lumping keep(Collection<String> states) {
    return with(
        s -> s.kept = ImmutableList.<String>builder().addAll(s.kept).addAll(states).build());
  }

  /**
   * Gives a starting partition of the states, which may be split but is never coarsened. The states
   * that it leaves out form one more block. Since an atom is named after its first state, a list of
   * blocks of atoms serves too.
   */
  public Lumping within(Collection<? extends Collection<String>> blocks) {
    return with(s -> s.start = blocks.stream().map(List::copyOf).toList());
  }

  /**
   * Merges only what also lumps, within any ε, under all the rates that the options set {@linkplain
   * SolveOptions#at at given times}. Without this, a solve with such options is refused if the
   * lumping does not happen to hold at those rates.
   *
   * <p>It also keeps what the options dose, and what their conditions and formulas read. Where
   * those change a rate, the lumping is made for any value of it.
   */
  public Lumping throughout(SolveOptions options) {
    return with(s -> s.options = LumpingSettings.changesOf(options));
  }

  /** Reports progress to the listener. */
  public Lumping progress(ProgressListener listener) {
    return with(s -> s.progress = Objects.requireNonNull(listener));
  }

  /**
   * Lumps the model or the reaction network whose full ODEs these are. Replicas that are
   * {@linkplain dev.fepa.ode.FullSystem#counts() a count} stay one under EFL, unless a setting lets
   * numbers move or keeps states apart.
   *
   * @throws IllegalArgumentException if the system is lumped already, or as {@link #lump(Model,
   *     Synchronisation)} and {@link #lump(ReactionNetwork)} do
   */
  public LumpedOde lump(FluidSystem system) {
    return search().lump(system);
  }

  /**
   * Lumps the model. If nothing can be merged, the result is as large as the full system.
   *
   * @throws IllegalArgumentException if a setting names a state that the model lacks
   * @throws IllegalStateException if {@link #representatives} are asked for
   */
  public LumpedSystem lump(Model model, Synchronisation synchronisation) {
    return search().lump(model, synchronisation);
  }

  /**
   * The same fit, with its search on a lumping that holds at all values of the free parameters.
   * That is found once, when the fit is run, and keeps whatever is measured, set or dosed. A
   * network is best lumped {@link #linear()}, and a process model must be lumped {@link
   * #ordinary()}. One solve of the full system checks the result, which is in terms of that system.
   *
   * @throws IllegalStateException if this lumping is not exact, or has a starting partition
   */
  public Fit lump(Fit fit) {
    checkState(
        settings.movesNothing() && !settings.isRepresented && settings.start.isEmpty(),
        "A fit needs an exact lumping, so it takes no epsilon, delta, maxError, representatives or starting partition");
    return Facades.wrap(
        Fit.class,
        Facades.open(fit)
            .withLumping(
                study ->
                    new FitLumping(study)
                        .apply((system, kept, blocks) -> keep(kept).within(blocks).lump(system))));
  }

  /**
   * Lumps a reaction network, whose species take the place of states. Every observable and function
   * is kept, as is whatever its laws and events read or dose.
   *
   * @throws IllegalArgumentException if the kind is OFL or EFL, which merge atoms, or a setting
   *     names a species that the network lacks
   */
  public LumpedNetwork lump(ReactionNetwork network) {
    return search().lump(network);
  }

  /**
   * How the number of ODEs falls as {@link #relativeEpsilon} grows, to show which ε is worth
   * having. The map has the size at 0, and at each of 0.001, 0.002, 0.005, 0.01 and so on up to 0.5
   * where it is smaller than before. It costs from two to ten lumpings. Any ε, order or target that
   * is set plays no part.
   */
  public SortedMap<Double, Integer> sizesByEpsilon(Model model, Synchronisation synchronisation) {
    return sizes(probe -> probe.lump(model, synchronisation));
  }

  /** The same for a reaction network. */
  public SortedMap<Double, Integer> sizesByEpsilon(ReactionNetwork network) {
    return sizes(probe -> probe.lump(network));
  }

  /** The same for the full ODEs of either. */
  public SortedMap<Double, Integer> sizesByEpsilon(FluidSystem system) {
    return sizes(probe -> probe.lump(system));
  }

  private SortedMap<Double, Integer> sizes(Function<Lumping, LumpedOde> lump) {
    return SizeLadder.of(share -> lump.apply(probe(share)).getDimension(), settings.progress);
  }

  /** Such as "OFL lumping, relative epsilon 0.05, order 1". */
  @Override
  public String toString() {
    return settings.describe(kind);
  }

  private LumpingSearch search() {
    return new LumpingSearch(kind, settings);
  }

  private Lumping probe(double share) {
    return relativeEpsilon(share)
        .with(
            s -> {
              s.order = 0;
              s.target = null;
              s.isRepresented = false;
              s.progress = ProgressListener.NONE;
            });
  }

  private Lumping forAtoms(String setting, Consumer<LumpingSettings> change) {
    checkState(search().mergesAtoms(), "%s applies to OFL and EFL only, not to %s", setting, kind);
    return with(change);
  }

  private Lumping with(Consumer<LumpingSettings> change) {
    LumpingSettings changed = settings.copy();
    change.accept(changed);
    return new Lumping(kind, changed);
  }

  private Object writeReplace() {
    return LumpForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
