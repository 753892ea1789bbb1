package dev.fepa.ode.internal.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readout of a reaction network, in full or lumped. Columns and measures are always those of
 * the original network.
 */
public final class ReactionReadout implements Readout {

  /** The column of a species whose name an observable has taken is this, the name and ")". */
  private static final String SHADOWED = "population(";

  public final FlatReactions original;

  /** The network whose species are the variables: the original, or an exact lumping of it. */
  public final FlatReactions solved;

  public final SpeciesMap map;
  private final boolean lumped;
  private final Point.Fluxes fluxes;
  private final FormulaColumns formulas;

  /** The functions that a lumping has rewritten over its own variables. */
  private final FormulaColumns lumpedFormulas;

  /** The readout of a network in full, whose reactions fire as these kinetics say. */
  public ReactionReadout(FlatReactions network, Supplier<Kinetics> kinetics) {
    this(network, network, SpeciesMap.sums(Indices.range(network.species.length)), false, kinetics);
  }

  /** The readout of a lumping. */
  public ReactionReadout(FlatReactions original, FlatReactions solved, SpeciesMap map) {
    this(original, solved, map, true, () -> map.lifting(new ReactionKinetics(original)));
  }

  private ReactionReadout(
      FlatReactions original,
      FlatReactions solved,
      SpeciesMap map,
      boolean lumped,
      Supplier<Kinetics> kinetics) {
    fluxes = new Point.Fluxes(solved.species.length, kinetics);
    formulas =
        new FormulaColumns(original, solved.species.length, lumped ? map::lifting : own -> own);
    lumpedFormulas = new FormulaColumns(solved, solved.species.length, own -> own);
    this.lumped = lumped;
    this.original = original;
    this.solved = solved;
    this.map = map;
  }

  @Override
  public List<String> variables() {
    return ImmutableList.copyOf(solved.species);
  }

  @Override
  public List<String> columns() {
    List<String> shown = original.legend.columns().stream().flatMap(this::shownFor).toList();
    if (!shown.isEmpty()) {
      return shown;
    }
    return original.observables.length > 0
        ? ImmutableList.copyOf(original.observables)
        : speciesColumns();
  }

  /** A symbol's own column, or that of the sum which its species names, or none. */
  private Stream<String> shownFor(String symbol) {
    Formula meaning = Objects.requireNonNull(original.legend.meaning(symbol));
    if (map.determines(meaning)
        && (!map.hasSums()
            || SpeciesPolynomial.ofFormula(meaning, original)
                    .hiddenBy(map.columnOf, map.columns)
                    .length
                == 0)) {
      return Stream.of(symbol);
    }
    int s = original.findSpecies(symbol);
    return s >= 0 && map.hasSums() && map.isShown(s) ? Stream.of(speciesColumn(s)) : Stream.empty();
  }

  /** The column of each species, or of each sum of species. */
  public List<String> speciesColumns() {
    return IntStream.range(0, original.species.length)
        .filter(map::isShown)
        .mapToObj(this::speciesColumn)
        .collect(ImmutableList.toImmutableList());
  }

  private String speciesColumn(int s) {
    return isShadowed(s) ? SHADOWED + original.species[s] + ")" : original.species[s];
  }

  /** Whether an observable or a formula has the name of this species, and another value. */
  private boolean isShadowed(int species) {
    if (formula(original.species[species]) != null) {
      return true;
    }
    int o = original.findObservable(original.species[species]);
    if (o < 0) {
      return false;
    }
    int t = original.firstTerm[o];
    return original.firstTerm[o + 1] != t + 1
        || original.termSpecies[t] != species
        || original.termWeight[t] != 1;
  }

  /** The formula of a column, unless it has none or is just the species of its name. */
  private @Nullable Formula formula(String name) {
    Formula formula = formulas.formula(name);
    return formula != null && formula.equals(FlatReactions.population(name)) ? null : formula;
  }

  @Override
  public List<String> statesOf(String column) {
    if (formula(column) != null || original.findObservable(column) >= 0) {
      return List.of(column);
    }
    return map.columns
        .members(map.columnOf[headOf(column)])
        .mapToObj(s -> original.species[s])
        .toList();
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
    int species = s;
    map.checkDetermines(preserved -> preserved.species(species), name);
    return s;
  }

  @Override
  public Observable column(String name) {
    Formula formula = formula(name);
    if (formula != null) {
      if (lumped
          && formula.equals(Formula.name(name))
          && formula.equals(lumpedFormulas.formula(name))) {
        return lumpedFormulas.column(formula);
      }
      if (lumped) {
        checkPreserved(formula, name);
      }
      return formulas.column(formula);
    }
    int o = original.findObservable(name);
    if (o >= 0) {
      return observable(o);
    }
    int s = headOf(name);
    int variable = map.variableOf[s];
    return map.share[s] == 1
        ? new Observable.Variable(variable)
        : Observable.ofVariables(
            new WeightedSum(new int[] {variable}, new double[] {map.share[s]}));
  }

  private void checkPreserved(Formula formula, String name) {
    map.checkDetermines(preserved -> preserved.formula(formula), name);
    map.checkPreserves(() -> SpeciesPolynomial.ofFormula(formula, original), original, name);
  }

  /** Its weights may follow the parameters, and then move with them. */
  private Observable observable(int o) {
    int[] terms = IntStream.range(original.firstTerm[o], original.firstTerm[o + 1]).toArray();
    WeightedSum species =
        new WeightedSum(
            Indices.select(original.termSpecies, terms),
            Indices.select(original.termWeight, terms));
    Observable sum =
        Observable.ofVariables(map.inVariables(species, original, original.observables[o]));
    Quantities weights = original.weightFormulas;
    int[] moving = Arrays.stream(terms).filter(t -> !weights.isPlain(t)).toArray();
    return Observable.of(
        sum::value,
        at -> {
          double slope = sum.slope(at);
          for (int t : moving) {
            slope +=
                weights.formula(t).derivative(original.parameters::value, at.direction().named())
                    * map.lifted(original.termSpecies[t], at.state());
          }
          return slope;
        },
        sum);
  }

  @Override
  public MeasureSums sums(Measure measure) {
    return new ReactionSums(original, map, fluxes, measure);
  }
}
