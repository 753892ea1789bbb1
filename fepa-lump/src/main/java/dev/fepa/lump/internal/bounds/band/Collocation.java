package dev.fepa.lump.internal.bounds.band;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.RowLu;
import dev.fepa.lump.internal.bounds.step.Quantity;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The surrogate during one step, by the Radau IIA method of five stages. All its coefficients share
 * the Newton matrix of the box's middle. Whatever the result misses is bounded afterwards.
 */
final class Collocation {
  /** The start of the step, and then the stages, in the s of a {@link Polynomial}. */
  private static final ImmutableDoubleArray NODES =
      ImmutableDoubleArray.of(
          -1, -0.8857916077709646, -0.4463139727237523, 0.1671808647378336, 0.7204802713124389, 1);

  static final int STAGES = NODES.length() - 1;

  private static final double[][] FIT = Polynomial.inverseVandermonde(NODES);

  /** By node: the weight of each node in the derivative by s there. */
  private static final double[][] SLOPE = slopes();

  private static final int MOST_ITERATIONS = 14;

  /** The kinks are chosen from the guess, and once more after this many iterations. */
  private static final int SECOND_CHOICE = 2;

  private final Tape tape;
  private final Box box;
  private final Kinks kinks;
  private final int[] firstOfPart;
  private final double length;
  private final double[] times;

  /** By coordinate and node. */
  private final double[][][] state;

  private final List<RowLu> newton = new ArrayList<>();

  /** How often the tape was run. */
  int iterations;

  /** The guess gives each coordinate's polynomial in θ at any s. It is right at the start. */
  Collocation(
      Tape tape,
      Box box,
      Kinks kinks,
      int[] firstOfPart,
      double start,
      double length,
      DoubleFunction<double[][]> guess) {
    this.tape = tape;
    this.box = box;
    this.kinks = kinks;
    this.firstOfPart = firstOfPart;
    this.length = length;
    times = NODES.stream().map(s -> start + length * (1 + s) / 2).toArray();
    state = new double[firstOfPart[firstOfPart.length - 1]][NODES.length()][];
    for (int node = 0; node < NODES.length(); node++) {
      double[][] values = guess.apply(NODES.get(node));
      for (int i = 0; i < state.length; i++) {
        state[i][node] = values[i].clone();
      }
    }
  }

  private static double[][] slopes() {
    double[][] slopes = new double[NODES.length()][NODES.length()];
    for (int node = 0; node < slopes.length; node++) {
      for (int power = 1; power < FIT.length; power++) {
        Matrices.add(slopes[node], power * Math.pow(NODES.get(node), power - 1), FIT[power]);
      }
    }
    return slopes;
  }

  /**
   * The curves, unless the iteration fails.
   *
   * @param allowed by coordinate, an error that does not matter in one step
   */
  Optional<List<Polynomial>> solve(double[] allowed) {
    double before = Double.POSITIVE_INFINITY;
    while (iterations < MOST_ITERATIONS) {
      boolean chooses = tape.kinks() > 0 && (iterations == 0 || iterations == SECOND_CHOICE);
      kinks.haveMoved = iterations++ == 0;
      double[][][] defects = defects(tape.run(new NodeValues(box, times, state, kinks, chooses)));
      double size = 0;
      for (int i = 0; i < state.length; i++) {
        size = Math.max(size, Matrices.norm(defects[i]) * length / allowed[i]);
      }
      if (size < 0.03 || (size < 0.5 && size > before / 2)) {
        return Optional.of(Arrays.stream(state).map(this::curve).toList());
      }
      if (!Double.isFinite(size) || (size > before && iterations > SECOND_CHOICE + 3)) {
        break;
      }
      if (kinks.haveMoved) {
        factorise();
      }
      correct(defects);
      before = size;
    }
    return Optional.empty();
  }

  /** By coordinate and stage: the field less the curve's slope. */
  private double[][][] defects(List<double[][]> field) {
    double[][][] defects = new double[state.length][STAGES][];
    for (int i = 0; i < state.length; i++) {
      double[][] changes = changes(state[i]);
      for (int stage = 0; stage < STAGES; stage++) {
        defects[i][stage] = field.get(i)[stage + 1].clone();
        Matrices.addTimes(
            defects[i][stage], Matrices.scaled(-2 / length, SLOPE[stage + 1]), changes);
      }
    }
    return defects;
  }

  /** Working with the changes keeps rounding in proportion to them. */
  private static double[][] changes(double[][] values) {
    double[][] changes = new double[values.length][];
    for (int node = 0; node < values.length; node++) {
      changes[node] = values[node].clone();
      Matrices.add(changes[node], -1, values[0]);
    }
    return changes;
  }

  /** Each part has a matrix of its own, and the iteration settles what they do to each other. */
  private void factorise() {
    int middle = NODES.length() / 2;
    List<Quantity> field =
        new LinearisedTape(
                tape,
                Arrays.stream(state).map(own -> Polynomial.constant(own[middle][0])).toList(),
                i -> Polynomial.constant(box.middle(i)),
                Polynomial.constant(times[middle]),
                kinks)
            .roots;
    newton.clear();
    for (int part = 0; part + 1 < firstOfPart.length; part++) {
      int first = firstOfPart[part];
      int size = STAGES * (firstOfPart[part + 1] - first);
      double[][] matrix = new double[size][size];
      for (int row = 0; row < size; row++) {
        int stage = row % STAGES;
        for (int other = 0; other < STAGES; other++) {
          matrix[row][row - stage + other] = 2 * SLOPE[stage + 1][other + 1] / length;
        }
        for (int column = stage; column < size; column += STAGES) {
          matrix[row][column] -=
              field.get(first + row / STAGES).coefficient(first + column / STAGES);
        }
      }
      newton.add(new RowLu(matrix));
    }
  }

  private void correct(double[][][] defects) {
    for (int part = 0; part < newton.size(); part++) {
      int first = firstOfPart[part];
      double[][] rows = new double[STAGES * (firstOfPart[part + 1] - first)][];
      Arrays.setAll(rows, row -> defects[first + row / STAGES][row % STAGES]);
      double[][] corrections = newton.get(part).solve(rows);
      for (int row = 0; row < rows.length; row++) {
        Matrices.add(state[first + row / STAGES][1 + row % STAGES], 1, corrections[row]);
      }
    }
  }

  private Polynomial curve(double[][] values) {
    double[][] byPower = Matrices.times(FIT, changes(values));
    // The constant is what makes the curve go on from where the last one ended.
    byPower[0] = values[0].clone();
    for (int power = 1; power < byPower.length; power++) {
      Matrices.add(byPower[0], power % 2 == 1 ? 1 : -1, byPower[power]);
    }
    return Polynomial.of(box.powers(), byPower);
  }
}
