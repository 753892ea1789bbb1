package dev.fepa.ode.internal.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.LiftedKinetics;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the variables of a lumped network say of the original's species. The species are grouped in
 * <i>columns</i>, and the sum of each column is a known share of one variable. After linear lumping
 * each species is a column, and only what is {@link Preserved} is known.
 */
public final class SpeciesMap {
  /** By species. */
  public final int[] variableOf;

  public final int[] columnOf;
  public final double[] share;

  /** The species of each column. The first gives the column its name. */
  final Buckets columns;

  private final Preserved preserved;

  /** Which quantities of the original are functions of the variables of a linear lumping. */
  public interface Preserved {
    Preserved ALL = new Preserved() {};

    default boolean species(int species) {
      return true;
    }

    default boolean population(int[] species) {
      return true;
    }

    default boolean formula(Formula formula) {
      return true;
    }

    default boolean fluxes(WeightedSum reactions) {
      return true;
    }
  }

  private SpeciesMap(int[] variableOf, int[] columnOf, double[] share, Preserved preserved) {
    this.preserved = preserved;
    this.variableOf = variableOf;
    this.columnOf = Numbering.canonical(columnOf);
    this.share = share;
    columns = Buckets.of(Numbering.count(this.columnOf), this.columnOf);
  }

  /** The column of species s sums to {@code share[s]} times the variable {@code variableOf[s]}. */
  public static SpeciesMap of(int[] variableOf, int[] columnOf, double[] share) {
    return new SpeciesMap(variableOf, columnOf, share, Preserved.ALL);
  }

  /**
   * The map of a linear lumping, which takes each pivot to be its variable and any other species to
   * be 0.
   *
   * @param variableOfPivot by species, and −1 for one that is no pivot
   */
  public static SpeciesMap linear(int[] variableOfPivot, Preserved preserved) {
    return new SpeciesMap(
        Arrays.stream(variableOfPivot).map(v -> Math.max(v, 0)).toArray(),
        Indices.range(variableOfPivot.length),
        Arrays.stream(variableOfPivot).mapToDouble(v -> v < 0 ? 0 : 1).toArray(),
        preserved);
  }

  /** Whether a species names a column that can be read. */
  boolean isShown(int species) {
    return head(species) == species && preserved.species(species);
  }

  /** By species: the place of its column among those that are shown, or −1. */
  public int[] places() {
    int[] places = new int[columnOf.length];
    for (int s = 0, shown = 0; s < places.length; s++) {
      places[s] = isShown(s) ? shown++ : head(s) == s ? -1 : places[head(s)];
    }
    return places;
  }

  /** Whether a formula of the original is not hidden by a linear lumping. */
  boolean determines(Formula formula) {
    return preserved.formula(formula);
  }

  /** Refuses a quantity that a linear lumping does not determine. */
  void checkDetermines(Predicate<Preserved> test, String name) {
    checkArgument(
        test.test(preserved),
        "The linear lumping does not preserve %s. Keep the species that it reads when lumping, or declare an observable",
        name);
  }

  /** Each variable is the sum of its species, as after forward lumping. */
  public static SpeciesMap sums(int[] variableOf) {
    double[] whole = new double[variableOf.length];
    Arrays.fill(whole, 1);
    return of(variableOf, variableOf, whole);
  }

  /** Whether some column has more than one species. */
  boolean hasSums() {
    return columns.first.length - 1 < columnOf.length;
  }

  /** The species that names the column of this one. */
  int head(int species) {
    return columns.members[columns.first[columnOf[species]]];
  }

  /** What a species is taken to be, when each sum is put on its first species. */
  double lifted(int species, double[] variables) {
    return liftedShare(species) * variables[variableOf[species]];
  }

  private double liftedShare(int species) {
    return head(species) == species ? share[species] : 0;
  }

  /** The original's fluxes, at a state of the lumping. */
  Kinetics lifting(Kinetics original) {
    double[] shares = IntStream.range(0, share.length).mapToDouble(this::liftedShare).toArray();
    return new LiftedKinetics(original, variableOf, shares);
  }

  /** A sum of the original's species as a sum of variables, unless it is not preserved. */
  WeightedSum inVariables(WeightedSum species, FlatReactions original, String name) {
    if (!weighsColumnsEvenly(species)) {
      checkPreserves(() -> SpeciesPolynomial.ofSpecies(species), original, name);
    }
    double[] weights = new double[species.indices.length];
    Arrays.setAll(weights, i -> species.weights[i] * liftedShare(species.indices[i]));
    return new WeightedSum(Indices.select(variableOf, species.indices), weights);
  }

  /** Whether all species of each column have just the same weight, which is quickly seen. */
  private boolean weighsColumnsEvenly(WeightedSum species) {
    int[] indices = species.indices;
    for (int i = 0; i < indices.length; i++) {
      int s = indices[i];
      if (i > 0 && indices[i - 1] >= s) {
        return false;
      }
      // Each species answers for its head, and the head for all of its column.
      int[] others = s == head(s) ? columns.toArray(columnOf[s]) : new int[] {head(s)};
      for (int other : others) {
        int at = Arrays.binarySearch(indices, other);
        if (at < 0 || species.weights[at] != species.weights[i]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Refuses a quantity that is no function of the columns' sums. */
  void checkPreserves(Supplier<SpeciesPolynomial> quantity, FlatReactions original, String name) {
    int[] hidden = hasSums() ? quantity.get().hiddenBy(columnOf, columns) : new int[0];
    checkArgument(
        hidden.length == 0,
        "The lumping does not preserve %s: it sums species that count differently in it. Keep %s"
            + " when lumping, or use backward lumping, which preserves everything",
        name,
        Checks.brief(Arrays.stream(hidden).mapToObj(s -> original.species[s]).toList()));
  }
}
