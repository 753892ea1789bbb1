package dev.fepa.ode.internal.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.ode.internal.problem.Kinetics;
import dev.fepa.ode.internal.problem.LiftedKinetics;
import dev.fepa.ode.internal.problem.WeightedSum;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the variables of a lumped network say of the original's species. The species are grouped in
 * <i>columns</i>, and the sum of each column is a known share of one variable.
 */
public final class SpeciesMap {
  /** By species. */
  public final int[] variableOf;

  public final int[] columnOf;
  public final double[] share;

  /** The species of each column. The first gives the column its name. */
  final Buckets columns;

  private SpeciesMap(int[] variableOf, int[] columnOf, double[] share) {
    this.variableOf = variableOf;
    this.columnOf = Numbering.canonical(columnOf);
    this.share = share;
    columns = Buckets.of(Numbering.count(this.columnOf), this.columnOf);
  }

  /** The column of species s sums to {@code share[s]} times the variable {@code variableOf[s]}. */
  public static SpeciesMap of(int[] variableOf, int[] columnOf, double[] share) {
    return new SpeciesMap(variableOf, columnOf, share);
  }

  /** Each variable is the sum of its species, as after forward lumping. */
  public static SpeciesMap sums(int[] variableOf) {
    double[] whole = new double[variableOf.length];
    Arrays.fill(whole, 1);
    return of(variableOf, variableOf, whole);
  }

  int columnCount() {
    return columns.first.length - 1;
  }

  /** Whether some column has more than one species. */
  boolean hasSums() {
    return columnCount() < columnOf.length;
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
    checkPreserves(() -> SpeciesPolynomial.ofSpecies(species), original, name);
    double[] weights = new double[species.indices.length];
    Arrays.setAll(weights, i -> species.weights[i] * liftedShare(species.indices[i]));
    return new WeightedSum(Indices.select(variableOf, species.indices), weights);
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
