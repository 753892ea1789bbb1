package dev.fepa.lump.internal.bounds.interval;

import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.bounds.StateSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** By row and variable, an interval that holds the share of every class. */
final class ShareIntervals implements Enclosure {
  private final Classes classes;
  private final List<double[]> centres = new ArrayList<>();
  private final List<double[]> radii = new ArrayList<>();

  /** The largest radius at any time, between the samples too. */
  private final double[] widest;

  ShareIntervals(Classes classes, int variables) {
    this.classes = classes;
    widest = new double[variables];
  }

  /** Adds the next row. */
  void add(double[] centre, double[] radius) {
    centres.add(centre);
    radii.add(radius);
  }

  /** Takes note of radii that hold throughout a step. */
  void passThrough(double[] radius) {
    Arrays.setAll(widest, v -> Math.max(widest[v], radius[v]));
  }

  @Override
  public BoundMethod method() {
    return BoundMethod.INTERVAL;
  }

  @Override
  public int rows() {
    return centres.size();
  }

  @Override
  public void narrow(Range range, StateSum sum, boolean atWidest) {
    StateSum shares =
        StateSum.gather(
            sum.states().length,
            i -> classes.variableOf[sum.states()[i]],
            i -> sum.coefficients()[i] * classes.unit(sum.states()[i]));
    for (int row = 0; row < rows(); row++) {
      double centre = 0;
      double radius = 0;
      for (int i = 0; i < shares.states().length; i++) {
        centre += shares.coefficients()[i] * centres.get(row)[shares.states()[i]];
        radius +=
            shares.coefficients()[i] * (atWidest ? widest : radii.get(row))[shares.states()[i]];
      }
      range.narrow(row, centre - radius, centre + radius);
    }
  }
}
