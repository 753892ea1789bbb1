package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** What a measure adds up in a reaction network, in full or lumped. */
final class ReactionSums implements MeasureSums {
  private final FlatReactions network;
  private final SpeciesMap map;
  private final Point.Fluxes fluxes;
  private final MeasureSpec measure;

  /** The species of the measure, in order. */
  private final int[] chosen;

  ReactionSums(FlatReactions network, SpeciesMap map, Point.Fluxes fluxes, Measure measure) {
    this.network = network;
    this.map = map;
    this.fluxes = fluxes;
    this.measure = MeasureSpec.ofPlain(measure);
    chosen =
        NamePatterns.select(
            this.measure.states(),
            Arrays.asList(network.species),
            network::findSpecies,
            "The network has no species");
    Arrays.sort(chosen);
  }

  @Override
  public Observable population() {
    map.checkDetermines(preserved -> preserved.population(chosen), measure.brief());
    return Observable.ofVariables(
        map.inVariables(WeightedSum.of(chosen), network, measure.brief()));
  }

  @Override
  public Observable agents() {
    throw new IllegalArgumentException(
        measure.brief()
            + " is undefined, because a network has no atoms whose agents it could be a share"
            + " of. Divide the population by the total that you mean");
  }

  /** With species, a firing counts once for each of its reactants that is among them. */
  @Override
  public Observable throughput() {
    int[] first = network.firstReactant;
    return firings(
        network.reactions(measure.action()),
        r ->
            chosen.length == 0
                ? 1
                : Arrays.stream(network.reactant, first[r], first[r + 1]).map(this::count).sum());
  }

  @Override
  public Observable capacity() {
    throw new IllegalArgumentException(
        measure.brief()
            + " is undefined, because no partner holds a reaction back. Ask for its throughput");
  }

  @Override
  public Observable inflow() {
    return crossing(1);
  }

  @Override
  public Observable outflow() {
    return crossing(-1);
  }

  /** The flux of the reactions that change the total of the species in this sense. */
  private Observable crossing(int sense) {
    NetChanges changes = network.changes();
    IntUnaryOperator gain =
        r ->
            IntStream.range(changes.first[r], changes.first[r + 1])
                .map(c -> sense * count(changes.species[c]) * changes.amount[c])
                .sum();
    double[] rate = network.rate;
    return firings(
        IntStream.range(0, rate.length)
            .filter(r -> gain.applyAsInt(r) * (rate[r] < 0 ? -1 : 1) > 0)
            .toArray(),
        gain);
  }

  private int count(int species) {
    return Arrays.binarySearch(chosen, species) >= 0 ? 1 : 0;
  }

  private Observable firings(int[] reactions, IntUnaryOperator times) {
    WeightedSum sum =
        new WeightedSum(reactions, Arrays.stream(reactions).map(times).asDoubleStream().toArray());
    map.checkDetermines(preserved -> preserved.fluxes(sum), measure.brief());
    map.checkPreserves(() -> SpeciesPolynomial.ofFluxes(sum, network), network, measure.brief());
    return Observable.ofFluxes(fluxes, sum);
  }
}
