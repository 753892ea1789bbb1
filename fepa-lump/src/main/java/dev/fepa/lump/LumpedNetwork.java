package dev.fepa.lump;

import com.google.common.base.Suppliers;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.lump.internal.reactions.LumpedReactionProblem;
import dev.fepa.lump.internal.reactions.NetworkConstants;
import dev.fepa.lump.internal.reactions.ReactionLumping;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.List;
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
 * none. The errors of a solve are estimated, never guaranteed.
 */
public final class LumpedNetwork extends LumpedOde {
  private final ReactionLumping lumping;
  private final ReactionReadout readout;
  private final boolean keepsAnything;
  private final Supplier<ReactionNetwork> lumpedNetwork;

  /** The lumping as it starts, and in each later phase that it was made for. */
  private final Supplier<List<ReactionLumping>> phases;

  LumpedNetwork(ReactionLumping lumping, boolean keepsAnything) {
    this(lumping, new LumpedReactionProblem(lumping), keepsAnything);
  }

  private LumpedNetwork(
      ReactionLumping lumping, LumpedReactionProblem problem, boolean keepsAnything) {
    super(problem);
    this.lumping = lumping;
    readout = problem.readout();
    this.keepsAnything = keepsAnything;
    lumpedNetwork = Suppliers.memoize(() -> lumping.withParameters().network());
    phases = Suppliers.memoize(lumping::throughout);
  }

  /**
   * The columns of the species: each on its own after backward lumping, and the sums after forward
   * lumping. Any of them can be asked for with {@link SolveOptions#only}.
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
    return lumping.original.species.length;
  }

  @Override
  public LumpingKind kind() {
    return lumping.kind;
  }

  /** The network that was lumped. */
  public ReactionNetwork originalNetwork() {
    return lumping.original.network();
  }

  /**
   * The network that this system lumps exactly: the original with some numbers moved. It has no
   * named parameters if a number that followed one has moved.
   */
  public ReactionNetwork perturbedNetwork() {
    return lumping.moved.network();
  }

  /**
   * The smaller network whose ODEs are this system, with the same observables. It keeps the named
   * parameters if the lumping holds whatever their values, and otherwise has plain numbers. After
   * forward lumping a reaction keeps its name only if no reactant of that name's reactions is
   * summed.
   *
   * <p>Only its ODEs stand for the original: its Markov chain, and the effect of changing a single
   * reaction's rate, may differ.
   */
  @Override
  public ReactionNetwork lumpedNetwork() {
    return lumpedNetwork.get();
  }

  /** The blocks of species. */
  @Override
  public Partition partition() {
    return new Partition(
        kind(), lumping.original.species, lumping.map.variableOf, lumping.map.columnOf);
  }

  @Override
  List<String> idleAndLost() {
    FlatReactions all = lumping.original;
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
    return phases.get().stream().map(ReactionLumping::perturbation).toList();
  }

  @Override
  public TheoremBound theoremBound(double until) {
    Checks.nonNegative(until, "The end time");
    return new TheoremBound(
        perturbations(),
        NetworkConstants.of(phases.get(), until),
        "a negative rate, or a reaction between species that multiplies them, may let the solution blow up",
        "Use the estimated error");
  }

  /** What a user should be told: that species were summed with nothing to say what to keep. */
  @Override
  public List<String> warnings() {
    int sums = Numbering.count(lumping.map.columnOf);
    int species = lumping.original.species.length;
    if (keepsAnything || sums == species) {
      return List.of();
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
