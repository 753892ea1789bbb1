package dev.fepa.fit.internal.search;

import com.google.common.primitives.Doubles;
import java.util.function.IntPredicate;

/** A range for each coordinate. One whose ends are equal is held. The arrays are never written. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Box(double[] low, double[] high) {

  /** This box, with the chosen coordinates held where a point has them. */
  public Box holding(IntPredicate isChosen, double[] point) {
    Box held = new Box(low.clone(), high.clone());
    for (int i = 0; i < low.length; i++) {
      if (isChosen.test(i)) {
        held.low[i] = point[i];
        held.high[i] = point[i];
      }
    }
    return held;
  }

  public double clamp(int coordinate, double value) {
    return Doubles.constrainToRange(value, low[coordinate], high[coordinate]);
  }

  /** Whether a coordinate at that value can move both ways. */
  boolean surrounds(int coordinate, double value) {
    return low[coordinate] < value && value < high[coordinate];
  }

  /** Whether a coordinate at that value can move in the direction of that sign. */
  boolean lets(int coordinate, double value, double direction) {
    return direction > 0 ? value < high[coordinate] : direction < 0 && value > low[coordinate];
  }
}
