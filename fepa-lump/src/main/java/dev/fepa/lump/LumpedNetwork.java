package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.lump.internal.reactions.LumpedReactionProblem;
import dev.fepa.lump.internal.reactions.NetworkConstants;
import dev.fepa.lump.internal.reactions.NetworkLumping;
import dev.fepa.lump.internal.search.EventDemands;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A smaller system of ODEs that stands for a reaction network. Make one with {@link
 * Lumping#lump(ReactionNetwork)}.
 *
 * <pre>{@code
 * LumpedNetwork small = Lumping.smallest().lump(network);
 * double cases = small.solve(60).last("cases");
 * NetworkFile.write(small.lumpedNetwork(), Path.of("small.ode"));
 * }</pre>
 *
 * <p>Each variable is the sum of a block of species, and is named after the first. The columns are
 * the original's observables, all of which are kept, or its {@link #speciesColumns()} if it has
 * none. After {@link Lumping#linear() linear} lumping the variables are weighted sums, which {@link
 * #definitions()} spells out. The errors of a solve are estimated, and those of {@link #guarantee}
 * are guaranteed.
 */
public final class LumpedNetwork extends LumpedOde {
  private final NetworkLumping lumping;
  private final ReactionReadout readout;
  private final boolean keepsAnything;
  private final Supplier<ReactionNetwork> lumpedNetwork;

  /** The lumping as it starts, and in each later phase that it was made for. */
  private final Supplier<List<? extends NetworkLumping>> phases;

  LumpedNetwork(NetworkLumping lumping, boolean keepsAnything) {
    this(lumping, new LumpedReactionProblem(lumping), keepsAnything);
  }

  private LumpedNetwork(
      NetworkLumping lumping, LumpedReactionProblem problem, boolean keepsAnything) {
    super(problem);
    this.lumping = lumping;
    readout = problem.readout();
    this.keepsAnything = keepsAnything;
    lumpedNetwork = Suppliers.memoize(() -> lumping.withParameters().network());
    phases = Suppliers.memoize(lumping::throughout);
  }

  /**
   * The columns of the species: each on its own after backward lumping, and the sums after forward
   * lumping. After linear lumping they are the species that are variables on their own. Any of them
   * can be asked for with {@link SolveOptions#only}.
   */
  public List<String> speciesColumns() {
    return readout.speciesColumns();
  }

  @Override
  public List<String> stateColumns() {
    return speciesColumns();
  }

  @Override
  public int originalDimension() {
    return lumping.original().species.length;
  }

  @Override
  public LumpingKind kind() {
    return lumping.kind();
  }

  /** The network that was lumped. */
  public ReactionNetwork originalNetwork() {
    return lumping.original().network();
  }

  /**
   * The network that this system lumps exactly: the original with some numbers moved. It has no
   * named parameters if a number that followed one has moved, but for those that its laws read.
   *
   * @throws IllegalStateException if a number has moved, and an event changes a parameter
   */
  public ReactionNetwork perturbedNetwork() {
    checkState(
        lumping.moved().equals(lumping.original())
            || EventDemands.targets(lumping.original().events).isEmpty(),
        "The moved rates are no one network, since they move anew when an event changes a parameter");
    return lumping.moved().network();
  }

  /**
   * The smaller network whose ODEs are this system, with the same observables. It keeps the named
   * parameters if the lumping holds whatever their values, and otherwise has plain numbers. After
   * forward lumping a reaction keeps its name only if no reactant of that name's reactions is
   * summed.
   *
   * <p>Only its ODEs stand for the original: its Markov chain, and the effect of changing a single
   * reaction's rate, may differ. It has the original's functions and events, and its species are
   * amounts.
   *
   * @throws IllegalStateException if it could not follow an event's change to a rate or a parameter
   */
  @Override
  public ReactionNetwork lumpedNetwork() {
    return lumpedNetwork.get();
  }

  @Override
  public Map<String, Map<String, Double>> weights() {
    ImmutableMap.Builder<String, Map<String, Double>> all = ImmutableMap.builder();
    List<WeightedSum> sums = lumping.variables();
    for (int v = 0; v < sums.size(); v++) {
      WeightedSum sum = sums.get(v);
      ImmutableMap.Builder<String, Double> weights = ImmutableMap.builder();
      for (int i = 0; i < sum.indices.length; i++) {
        weights.put(lumping.original().species[sum.indices[i]], sum.weights[i]);
      }
      all.put(lumping.lumped().species[v], weights.buildOrThrow());
    }
    return all.buildOrThrow();
  }

  @Override
  public Map<String, List<String>> sums() {
    return kind() == LumpingKind.LINEAR ? Map.of() : super.sums();
  }

  /**
   * The blocks of species.
   *
   * @throws IllegalStateException if the lumping is linear
   */
  @Override
  public Partition partition() {
    checkState(
        kind() != LumpingKind.LINEAR,
        "The sums of a linear lumping may overlap, so it has no partition. Use weights()");
    return new Partition(
        kind(), lumping.original().species, lumping.map().variableOf, lumping.map().columnOf);
  }

  @Override
  List<String> idleAndLost() {
    FlatReactions all = lumping.original();
    if (getDimension() == originalDimension()) {
      return List.of();
    }
    boolean followsParameters = !lumpedNetwork().parameters().isEmpty();
    return IntStream.range(0, all.rate.length)
        .filter(r -> all.rate[r] == 0 && (!followsParameters || all.rateFormulas.isPlain(r)))
        .mapToObj(all::equation)
        .toList();
  }

  @Override
  List<Perturbation> perturbations() {
    return phases.get().stream().map(NetworkLumping::perturbation).toList();
  }

  @Override
  public TheoremBound theoremBound(double until) {
    Checks.nonNegative(until, "The end time");
    return new TheoremBound(
        perturbations(),
        NetworkConstants.of(phases.get(), until),
        "a rate law, an event, a negative rate, or a reaction between species that multiplies them, may let the solution blow up",
        "Use the estimated error");
  }

  /** What a user should be told: that species were summed with nothing to say what to keep. */
  @Override
  public List<String> warnings() {
    int sums = Numbering.count(lumping.map().columnOf);
    int species = lumping.original().species.length;
    if (keepsAnything || sums == species) {
      return lumping.warnings();
    }
    String left =
        sums == 1
            ? "only the total of all %s species is left".formatted(species)
            : "its %s species were added up into %s sums".formatted(species, sums);
    return List.of(
        "The network has no observables and nothing was kept, so "
            + left
            + ". To see more, keep the species that you need, declare observables, or lump backward");
  }
}
