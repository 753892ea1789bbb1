package dev.fepa.lump.internal.represent;

import dev.fepa.internal.Checks;
import dev.fepa.internal.classes.ClassReader;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.Arrays;
import java.util.List;

/**
 * What tells the classes of a shape apart: the population of each state and the offer of each
 * transition, after each step of each drive. They are numbered by drive, then by step, with the
 * states first.
 */
final class Features {
  /** The classes that are stepped together, whose numbers stay in the cache. */
  static final int BATCH = 256;

  /** Hears of a feature of each class of a batch, as the product of two arrays. */
  @FunctionalInterface
  interface Listener {
    /** The batch starts at that place among the atoms, and is filled up with empty classes. */
    void feature(int feature, int first, double[] a, double[] b);
  }

  final Shape shape;
  final List<Drive> drives;
  private final Timeline<ClassSet> phases;
  private final BatchedEulerStep euler;

  Features(Shape shape, Timeline<ClassSet> phases, List<Drive> drives) {
    this.shape = shape;
    this.phases = phases;
    this.drives = drives;
    euler = new BatchedEulerStep(shape);
  }

  int count() {
    return drives.size() * drives.get(0).steps().size() * shape.numbers();
  }

  /** Gives the listener every feature of a range of the atoms. */
  void visit(int[] atoms, int from, int to, Listener listener) {
    int transitions = shape.transitions();
    Timeline<ClassReader> readers = phases.map(phase -> phase.reader(shape));
    BatchedEulerStep.Batch batch = euler.new Batch(BATCH);
    double[][] numbers = new double[shape.numbers()][BATCH];
    double[] ones = new double[BATCH];
    Arrays.fill(ones, 1);
    double[][][] populations = new double[drives.size()][shape.states()][BATCH];
    List<Drive.Step> steps = drives.get(0).steps();
    for (int first = from; first < to; first += BATCH) {
      Checks.notInterrupted();
      for (int i = 0; i < steps.size(); i++) {
        int phase = steps.get(i).phase();
        if (i == 0 || phase != steps.get(i - 1).phase()) {
          read(readers.get(phase), atoms, first, Math.min(to, first + BATCH), numbers);
        }
        for (int d = 0; d < drives.size(); d++) {
          double[][] x = populations[d];
          for (int s = 0; i == 0 && s < x.length; s++) {
            System.arraycopy(numbers[transitions + s], 0, x[s], 0, BATCH);
          }
          batch.step(numbers, drives.get(d).steps().get(i).scale(), x);
          int feature = (d * steps.size() + i) * shape.numbers();
          for (double[] state : x) {
            listener.feature(feature++, first, state, ones);
          }
          for (int k = 0; k < transitions; k++) {
            listener.feature(feature++, first, x[shape.source()[k]], numbers[k]);
          }
        }
      }
    }
  }

  private static void read(ClassReader reader, int[] atoms, int from, int to, double[][] numbers) {
    double[] row = new double[numbers.length];
    for (int i = 0; i < BATCH; i++) {
      if (from + i < to) {
        reader.read(atoms[from + i], row);
      } else {
        Arrays.fill(row, 0);
      }
      for (int n = 0; n < row.length; n++) {
        numbers[n][i] = row[n];
      }
    }
  }
}
