package dev.fepa.ode.internal.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.Probe;
import dev.fepa.ode.internal.measure.Readout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The readout of a reaction network, in full or lumped. Columns and measures are always those of
 * the original network.
 */
public final class ReactionReadout implements Readout {
  /** How far the fluxes into and out of some species may differ for Little's law to apply. */
  private static final double IMBALANCE = 1e-4;

  /** The column of a species whose name an observable has taken is this, the name and ")". */
  private static final String SHADOWED = "population(";

  public final FlatReactions original;

  /** The network whose species are the variables: the original, or an exact lumping of it. */
  public final FlatReactions solved;

  public final SpeciesMap map;
  private final boolean lumped;

  /** The readout of a network in full. */
  public ReactionReadout(FlatReactions network) {
    this(network, network, SpeciesMap.sums(Indices.range(network.species.length)), false);
  }

  /** The readout of a lumping. */
  public ReactionReadout(FlatReactions original, FlatReactions solved, SpeciesMap map) {
    this(original, solved, map, true);
  }

  private ReactionReadout(
      FlatReactions original, FlatReactions solved, SpeciesMap map, boolean lumped) {
    this.lumped = lumped;
    this.original = original;
    this.solved = solved;
    this.map = map;
  }

  public boolean isLumped() {
    return lumped;
  }

  @Override
  public List<String> variables() {
    return ImmutableList.copyOf(solved.species);
  }

  @Override
  public List<String> columns() {
    return original.observables.length > 0
        ? ImmutableList.copyOf(original.observables)
        : speciesColumns();
  }

  /** The column of each species, or of each sum of species. */
  public List<String> speciesColumns() {
    return IntStream.range(0, original.species.length)
        .filter(s -> map.head(s) == s)
        .mapToObj(s -> isShadowed(s) ? SHADOWED + original.species[s] + ")" : original.species[s])
        .collect(ImmutableList.toImmutableList());
  }

  /** Whether an observable has the name of this species, and another value. */
  private boolean isShadowed(int species) {
    int o = original.findObservable(original.species[species]);
    if (o < 0) {
      return false;
    }
    int t = original.firstTerm[o];
    return original.firstTerm[o + 1] != t + 1
        || original.termSpecies[t] != species
        || original.termWeight[t] != 1;
  }

  @Override
  public List<String> statesOf(String column) {
    if (original.findObservable(column) >= 0) {
      return List.of(column);
    }
    return map.columns
        .members(map.columnOf[headOf(column)])
        .mapToObj(s -> original.species[s])
        .toList();
  }

  @Override
  public Probe probe(List<String> columns, List<Measure> measures) {
    List<ToDoubleFunction<double[]>> readings = new ArrayList<>();
    columns.forEach(column -> readings.add(column(column)));
    measures.forEach(measure -> readings.add(measure(measure)));
    double[] row = new double[readings.size()];
    return new Probe(
        Indices.range(solved.species.length),
        state -> {
          for (int i = 0; i < row.length; i++) {
            row[i] = readings.get(i).applyAsDouble(state);
            if (!Double.isFinite(row[i])) {
              String name =
                  i < columns.size() ? columns.get(i) : measures.get(i - columns.size()).brief();
              throw new ArithmeticException(name + " overflows. Scale the network's units");
            }
          }
          return row;
        });
  }

  @Override
  public String equations() {
    return ReactionEquations.of(solved);
  }

  /** The species that names a column. */
  public int headOf(String name) {
    int s = original.findSpecies(name);
    if (s < 0 && name.startsWith(SHADOWED) && name.endsWith(")")) {
      s = original.findSpecies(name.substring(SHADOWED.length(), name.length() - 1));
    }
    checkArgument(s >= 0, "The network has no observable or species named %s", name);
    checkArgument(
        map.head(s) == s,
        "%s is lumped into the sum named %s. Ask for that, or keep %s when lumping",
        name,
        original.species[map.head(s)],
        original.species[s]);
    return s;
  }

  private ToDoubleFunction<double[]> column(String name) {
    int o = original.findObservable(name);
    if (o >= 0) {
      SpeciesPolynomial sum = new SpeciesPolynomial();
      for (int t = original.firstTerm[o]; t < original.firstTerm[o + 1]; t++) {
        sum.add(original.termWeight[t], original.termSpecies[t]);
      }
      return reading(sum, name);
    }
    int s = headOf(name);
    int variable = map.variableOf[s];
    double share = map.share[s];
    return state -> share * state[variable];
  }

  private ToDoubleFunction<double[]> measure(Measure measure) {
    Checks.notInterrupted();
    boolean[] chosen = new boolean[original.species.length];
    for (int s :
        NamePatterns.select(
            measure.states(),
            Arrays.asList(original.species),
            original::findSpecies,
            "The network has no species")) {
      chosen[s] = true;
    }
    return switch (measure.kind()) {
      case THROUGHPUT -> throughput(measure, chosen);
      case POPULATION -> population(measure, chosen);
      case RESPONSE_TIME -> responseTime(measure, chosen);
      case UTILISATION ->
          throw new IllegalArgumentException(
              measure.brief()
                  + " is undefined, because a network has no atoms whose agents it could be a share"
                  + " of. Divide the population by the total that you mean");
    };
  }

  private ToDoubleFunction<double[]> population(Measure measure, boolean[] chosen) {
    SpeciesPolynomial sum = new SpeciesPolynomial();
    IntStream.range(0, chosen.length).filter(s -> chosen[s]).forEach(s -> sum.add(1, s));
    return reading(sum, measure.brief());
  }

  /** With species, a firing counts once for each of its reactants that is among them. */
  private ToDoubleFunction<double[]> throughput(Measure measure, boolean[] chosen) {
    SpeciesPolynomial sum = new SpeciesPolynomial();
    for (int r : reactions(measure.action())) {
      int[] reactants = reactants(r);
      long times =
          measure.states().isEmpty() ? 1 : Arrays.stream(reactants).filter(s -> chosen[s]).count();
      sum.add(times * original.rate[r], reactants);
    }
    return reading(sum, measure.brief());
  }

  /** The original's reactions with this name, or failing that with these two sides. */
  public int[] reactions(String name) {
    int number = original.findReactionName(name);
    String sides = CharMatcher.whitespace().removeFrom(name);
    int[] found =
        IntStream.range(0, original.rate.length)
            .filter(
                r ->
                    number >= 0
                        ? original.nameOfReaction[r] == number
                        : sides.contains("->") && hasSides(r, sides))
            .toArray();
    checkArgument(found.length > 0, "The network has no reaction named %s", name);
    return found;
  }

  private boolean hasSides(int reaction, String sides) {
    return CharMatcher.whitespace().removeFrom(original.equation(reaction)).equals(sides);
  }

  private ToDoubleFunction<double[]> responseTime(Measure measure, boolean[] chosen) {
    NetChanges changes = original.changes();
    SpeciesPolynomial gains = new SpeciesPolynomial();
    SpeciesPolynomial losses = new SpeciesPolynomial();
    for (int r = 0; r < original.rate.length; r++) {
      long net = 0;
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        net += chosen[changes.species[c]] ? changes.amount[c] : 0;
      }
      double rate = net * original.rate[r];
      (rate > 0 ? gains : losses).add(Math.abs(rate), reactants(r));
    }
    ToDoubleFunction<double[]> population = population(measure, chosen);
    ToDoubleFunction<double[]> entering = reading(gains, measure.brief());
    ToDoubleFunction<double[]> leaving = reading(losses, measure.brief());
    return state -> {
      double flux = leaving.applyAsDouble(state);
      checkArgument(
          flux > 0 && Math.abs(entering.applyAsDouble(state) - flux) <= IMBALANCE * flux,
          "%s is undefined, because no steady flux enters and leaves these species",
          measure.brief());
      return population.applyAsDouble(state) / flux;
    };
  }

  private int[] reactants(int r) {
    return Arrays.copyOfRange(
        original.reactant, original.firstReactant[r], original.firstReactant[r + 1]);
  }

  private ToDoubleFunction<double[]> reading(SpeciesPolynomial quantity, String name) {
    if (!isLumped()) {
      return quantity::value;
    }
    List<String> hidden =
        Arrays.stream(quantity.hiddenBy(map)).mapToObj(s -> original.species[s]).toList();
    checkArgument(
        hidden.isEmpty(),
        "The lumping does not preserve %s: it sums species that count differently in it. Keep %s"
            + " when lumping, or use backward lumping, which preserves everything",
        name,
        Checks.brief(hidden));
    return quantity.inVariables(map)::value;
  }
}
