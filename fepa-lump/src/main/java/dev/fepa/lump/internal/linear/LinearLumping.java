package dev.fepa.lump.internal.linear;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fepa.lump.internal.linear.Arithmetic.Exact.FRACTIONS;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.reactions.NetworkLumping;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The smallest linear lumping of a network: variables y = Lx with ODEs of their own, at all values
 * of the named parameters and from every initial state.
 */
public record LinearLumping(
    FlatReactions original, List<int[]> kept, SumBasis basis, FlatReactions lumped)
    implements NetworkLumping {
  /** Terms this much larger than their sum leave it half of a double's digits. */
  private static final double CANCELLING = 1e8;

  /**
   * Finds the lumping, for all phases of the request. A network with no observables, of which
   * nothing is to be kept, keeps every species.
   *
   * @param sums sets of species whose sums it keeps, beside the observables
   */
  public static LinearLumping find(FlatReactions network, List<int[]> sums, Request request) {
    List<int[]> kept =
        sums.isEmpty() && network.termSpecies.length == 0
            ? IntStream.range(0, network.species.length).mapToObj(s -> new int[] {s}).toList()
            : sums;
    ExpandedNetwork expanded = new ExpandedNetwork(network, kept, true);
    List<ExpandedNetwork> phases = new ArrayList<>(List.of(expanded));
    request.otherValues().stream()
        .filter(values -> !setsOnly(values, name -> !expanded.followed.contains(name)))
        .distinct()
        .forEach(
            values ->
                phases.add(
                    new ExpandedNetwork(NetworkLumping.inPhase(network, values), kept, true)));
    SumBasis basis =
        SumBasis.smallest(phases, share -> request.progress.progress("lumping", share));
    checkArgument(
        basis.size() > 0,
        "The observables are all 0, so a linear lumping has nothing to keep. Keep a species");
    return new LinearLumping(network, kept, basis, quotient(expanded, kept, basis));
  }

  private static boolean setsOnly(Map<Parameter, Double> values, Predicate<String> isFree) {
    return values.keySet().stream()
        .allMatch(
            p ->
                ParameterSpec.of(p).kind() == ParameterKind.NAMED
                    && isFree.test(ParameterSpec.of(p).name()));
  }

  /** Parameters that are defined by others stay, if the lumping holds wherever they are set. */
  private static FlatReactions quotient(
      ExpandedNetwork expanded, List<int[]> kept, SumBasis basis) {
    if (basis.size() == expanded.network.species.length) {
      return expanded.network;
    }
    if (!expanded.followed.isEmpty()) {
      ExpandedNetwork untied = new ExpandedNetwork(expanded.network, kept, false);
      if (basis.holdsFor(untied)) {
        return LinearQuotient.of(untied, basis);
      }
    }
    return LinearQuotient.of(expanded, basis);
  }

  @Override
  public LinearLumping under(Map<Parameter, Double> values) {
    FlatReactions network = NetworkLumping.inPhase(original, values);
    if (setsOnly(values, lumped.parameters.values()::containsKey)) {
      return new LinearLumping(network, kept, basis, new NetworkVariation(lumped).with(values));
    }
    ExpandedNetwork expanded = new ExpandedNetwork(network, kept, true);
    if (!basis.holdsFor(expanded)) {
      throw PhaseRates.refusal(values);
    }
    return new LinearLumping(network, kept, basis, quotient(expanded, kept, basis));
  }

  @Override
  public LumpingKind kind() {
    return LumpingKind.LINEAR;
  }

  @Override
  public List<WeightedSum> variables() {
    return basis.rows.stream()
        .map(
            row ->
                new WeightedSum(
                    Ints.toArray(row.keySet()),
                    row.values().stream().mapToDouble(Fractions::value).toArray()))
        .toList();
  }

  @Override
  public SpeciesMap map() {
    return SpeciesMap.linear(
        basis.variableOf,
        basis.size() == original.species.length ? SpeciesMap.Preserved.ALL : new Determined());
  }

  @Override
  public List<String> warnings() {
    if (original.termSpecies.length == 0 && keepsJustEachSpecies()) {
      return List.of(
          "The network has no observables, so all its species are kept. To lump it, keep just those that you need, or declare observables");
    }
    double[] weights =
        variables().stream().flatMapToDouble(y -> Arrays.stream(y.weights)).toArray();
    double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    return Doubles.min(weights) < 0 && largest > CANCELLING
        ? List.of(
            String.format(
                Locale.ROOT,
                "The variables have weights of both signs and up to %.2g, so rounding may spoil what is read from them. Compare with a solve in full",
                largest))
        : List.of();
  }

  private boolean keepsJustEachSpecies() {
    long alone =
        kept.stream().filter(sum -> sum.length == 1).mapToInt(sum -> sum[0]).distinct().count();
    return alone == original.species.length && alone == kept.size();
  }

  /** Decides exactly which quantities of the original are functions of the variables. */
  private final class Determined implements SpeciesMap.Preserved {
    private final Supplier<ExpandedNetwork> expanded =
        Suppliers.memoize(() -> new ExpandedNetwork(original, List.of(), true));
    private final Map<Formula, Boolean> formulas = new HashMap<>();

    @Override
    public synchronized boolean formula(Formula formula) {
      return formulas.computeIfAbsent(formula, unseen -> basis.determines(unseen, expanded.get()));
    }

    @Override
    public boolean species(int species) {
      return basis.isAlone(species);
    }

    @Override
    public boolean population(int[] species) {
      return basis.determines(
          ExpandedNetwork.total(species), new SymbolTable(original.species.length));
    }

    @Override
    public synchronized boolean fluxes(WeightedSum sum) {
      Map<Integer, BigFraction> weights = new HashMap<>();
      for (int i = 0; i < sum.indices.length; i++) {
        FRACTIONS.addTo(weights, sum.indices[i], Fractions.of(sum.weights[i]));
      }
      return basis.determines(
          new Terms(expanded.get().fluxes(weights, FRACTIONS)), expanded.get().symbols);
    }
  }
}
