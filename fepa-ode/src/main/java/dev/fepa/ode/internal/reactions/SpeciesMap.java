package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import java.util.Arrays;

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

  /** Each species is a share of its variable, as after backward lumping. */
  public static SpeciesMap shares(int[] variableOf, double[] share) {
    return of(variableOf, Indices.range(variableOf.length), share);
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
}
