package dev.fepa.lump.internal.correct;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers of some classes of one shape, in arrays whose last index is the class. */
final class ClassTable {
  /** The atoms of the model. */
  final int[] atoms;

  final double[] populations;

  /** By channel. The channels of each further phase follow those of the one before. */
  final double[][] rates;

  /** By position: the share of the class that starts there. */
  final double[][] starts;

  /** By rate: its range over the classes. */
  final double[] lowest;

  final double[] highest;

  final double population;

  /** Each class's share of the {@link #population}. */
  final double[] weights;

  ClassTable(int[] atoms, double[] populations, double[][] rates, double[][] starts) {
    this.atoms = atoms;
    this.populations = populations;
    this.rates = rates;
    this.starts = starts;
    lowest = new double[rates.length];
    highest = new double[rates.length];
    for (int k = 0; k < rates.length; k++) {
      lowest[k] = Doubles.min(rates[k]);
      highest[k] = Doubles.max(rates[k]);
    }
    population = Arrays.stream(populations).sum();
    weights = new double[atoms.length];
    for (int d = 0; d < weights.length; d++) {
      weights[d] = population == 0 ? 1.0 / weights.length : populations[d] / population;
    }
  }

  int size() {
    return atoms.length;
  }

  /** The mean of a number that each class has, counted by population. */
  double mean(double[] values) {
    double mean = Vectors.dot(values, weights);
    // Rounding must not make equal values look spread.
    return Math.min(Math.max(mean, Doubles.min(values)), Doubles.max(values));
  }

  /** The root mean square distance from that mean. */
  double deviation(double[] values) {
    double mean = mean(values);
    double variance = 0;
    for (int d = 0; d < values.length; d++) {
      variance += weights[d] * (values[d] - mean) * (values[d] - mean);
    }
    return Math.sqrt(variance);
  }

  /** The largest ratio of two classes' values of one rate. It is infinite if just one is 0. */
  double widestRatio() {
    return rates.length == 0 ? 1 : ratio(widest());
  }

  /** The classes on either side of the middle of the rate with the {@link #widestRatio}. */
  List<ClassTable> halves() {
    int k = widest();
    double middle = Math.sqrt(lowest[k]) * Math.sqrt(highest[k]);
    return List.of(
        part(IntStream.range(0, size()).filter(d -> rates[k][d] <= middle).toArray()),
        part(IntStream.range(0, size()).filter(d -> rates[k][d] > middle).toArray()));
  }

  private int widest() {
    int widest = 0;
    for (int k = 1; k < rates.length; k++) {
      widest = ratio(k) > ratio(widest) ? k : widest;
    }
    return widest;
  }

  private double ratio(int k) {
    return highest[k] == 0 ? 1 : highest[k] / lowest[k];
  }

  private ClassTable part(int[] classes) {
    return new ClassTable(
        Indices.select(atoms, classes),
        Indices.select(populations, classes),
        select(rates, classes),
        select(starts, classes));
  }

  private static double[][] select(double[][] table, int[] classes) {
    return Arrays.stream(table).map(row -> Indices.select(row, classes)).toArray(double[][]::new);
  }

  /** The index of the value that is furthest from 0. */
  static int furthest(double[] values) {
    int furthest = 0;
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > largest) {
        largest = Math.abs(values[i]);
        furthest = i;
      }
    }
    return furthest;
  }
}
