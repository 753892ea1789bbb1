package dev.fepa.lump.internal.reactions;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.DistinctBorders;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.Centre;
import dev.fepa.lump.internal.search.Lumpable;
import dev.fepa.lump.internal.search.near.MoveLimits;
import dev.fepa.lump.internal.search.near.Perturbable;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.ode.internal.reactions.NetworkGraphs;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A reaction network, or a quotient of one, that is lumped so as to keep the original's observables
 * and functions.
 */
final class LumpableNetwork implements Lumpable<LumpableNetwork>, Perturbable<LumpableNetwork> {
  final FlatReactions network;

  /** By original species: equal just where the weights in all observables are. */
  private final int[] weightClassOf;

  /** Whether its rates are coefficients of the original's, and its quotients merge no reactions. */
  private final boolean isMovable;

  /** The modulators, and then the functions. */
  private final Supplier<NormalForm> laws = Suppliers.memoize(this::normalLaws);

  private LumpableNetwork(FlatReactions network, int[] weightClassOf, boolean isMovable) {
    this.network = network;
    this.weightClassOf = weightClassOf;
    this.isMovable = isMovable;
  }

  static LumpableNetwork of(FlatReactions network) {
    SumClasses classes = new SumClasses(network.species.length);
    for (int o = 0; o < network.observables.length; o++) {
      int first = network.firstTerm[o];
      classes.add(
          Arrays.copyOfRange(network.termSpecies, first, network.firstTerm[o + 1]),
          i -> network.termWeight[first + i]);
    }
    return new LumpableNetwork(network, classes.classOf(), false);
  }

  private NormalForm normalLaws() {
    Stream<Formula> functions = network.laws.functions.keySet().stream().map(Formula::name);
    return NetworkGraphs.normalForm(
        network, Stream.concat(network.laws.modulators.stream(), functions).toList());
  }

  /** A species that may be negative never shares a variable with one that may not. */
  private int[] withSigns(int[] colourOf) {
    return Booleans.contains(network.signed, true)
        ? PairTable.meet(
            colourOf, IntStream.range(0, dimension()).map(s -> network.signed[s] ? 1 : 0).toArray())
        : colourOf;
  }

  @Override
  public double[] rates() {
    return network.rate;
  }

  @Override
  public double[] initial() {
    return network.initial;
  }

  /** A reaction counts as the product of its factors' initial values, if it fires at the start. */
  @Override
  public double[] weights(Centre centre) {
    double[] weights = new double[network.rate.length];
    for (int r = 0; r < weights.length; r++) {
      double product = 1;
      for (int i = network.firstFactor[r]; i < network.firstFactor[r + 1]; i++) {
        product *= network.initial[network.factor[i]];
      }
      boolean known = centre == Centre.WEIGHTED && product > 0 && Double.isFinite(product);
      weights[r] = known ? product : MoveLimits.UNKNOWN;
    }
    return weights;
  }

  @Override
  public LumpableNetwork with(double[] rates, double[] initial) {
    if (Arrays.equals(rates, network.rate) && Arrays.equals(initial, network.initial)) {
      return this;
    }
    // A parameter that some of its numbers no longer follow would mislead a sweep.
    FlatReactions base =
        leavesFormula(network.rateFormulas, rates)
                || leavesFormula(network.initialFormulas, initial)
            ? network.withoutParameters()
            : network;
    FlatReactions moved =
        base.withRates(base.rateFormulas.withValues(rates))
            .withInitial(base.initialFormulas.withValues(initial));
    return new LumpableNetwork(moved, weightClassOf, false);
  }

  private static boolean leavesFormula(Quantities numbers, double[] moved) {
    return IntStream.range(0, moved.length)
        .anyMatch(i -> moved[i] != numbers.values[i] && !numbers.isPlain(i));
  }

  @Override
  public LumpableNetwork movable() {
    double[] ones = new double[network.rate.length];
    Arrays.fill(ones, 1);
    return new LumpableNetwork(network.withRates(Quantities.of(ones)), weightClassOf, true);
  }

  @Override
  public int dimension() {
    return network.species.length;
  }

  /** A variable whose species count differently in an observable cannot be summed with another. */
  @Override
  public Rule forward(int[] colourOf, int[] variableOf) {
    int[] classOf =
        PairTable.meet(SumClasses.ofBlocks(weightClassOf, variableOf), laws.get().sums().classOf());
    return ReactionRules.forward(network, laws.get(), PairTable.meet(withSigns(colourOf), classOf));
  }

  @Override
  public Rule backward(int[] colourOf, int[] variableOf) {
    int[] colours =
        network.hasLaws()
            ? PairTable.meet(withSigns(colourOf), DistinctBorders.classes(laws.get(), List.of()))
            : colourOf;
    if (!isMovable) {
      return ReactionRules.backward(
          network, laws.get(), colours, Indices.range(dimension()), network.initial);
    }
    double[] ones = new double[variableOf.length];
    Arrays.fill(ones, 1);
    return ReactionRules.backward(network, laws.get(), colours, variableOf, ones);
  }

  /** While numbers may move, a block has the mean of its members' rates, which evens out noise. */
  @Override
  public LumpableNetwork forwardQuotient(int[] blockOf) {
    return quotient(blockOf, isMovable);
  }

  @Override
  public LumpableNetwork backwardQuotient(int[] blockOf, int[] cellOf) {
    return quotient(blockOf, true);
  }

  private LumpableNetwork quotient(int[] blockOf, boolean sharesEqually) {
    if (Numbering.count(blockOf) == dimension()) {
      return this;
    }
    ReactionQuotient quotient = new ReactionQuotient(network, blockOf, sharesEqually);
    return new LumpableNetwork(
        isMovable ? quotient.unmerged() : quotient.merged(name -> false, List.of()),
        weightClassOf,
        isMovable);
  }
}
