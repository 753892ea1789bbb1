package dev.fepa.lump.internal.bounds;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;

/** An interval for each of some shares, at the sample times that a method has reached. */
public final class Band {
  private final List<double[]> centres = new ArrayList<>();
  private final List<double[]> radii = new ArrayList<>();

  /** The largest radius at any time, between the samples too. */
  private final double[] widest;

  public Band(int size) {
    widest = new double[size];
  }

  public int rows() {
    return centres.size();
  }

  /** Adds the next row. Its arrays are kept, and may be shared with other rows. */
  public void add(double[] centre, double[] radius) {
    centres.add(centre);
    radii.add(radius);
  }

  /** Takes note of radii that hold throughout a step. */
  public void passThrough(double[] radius) {
    for (int i = 0; i < widest.length; i++) {
      widest[i] = Math.max(widest[i], radius[i]);
    }
  }

  /** The largest radius of any share so far. */
  public double widest() {
    return Doubles.max(widest);
  }

  /** At most the share. Beyond the last row only conservation is known. */
  public double low(int row, int i) {
    return row < rows() ? Math.max(0, centres.get(row)[i] - radii.get(row)[i]) : 0;
  }

  /** At least the share. */
  public double high(int row, int i) {
    return row < rows() ? Math.min(1, centres.get(row)[i] + radii.get(row)[i]) : 1;
  }

  /** How far a share could be from the given one, were the band at its widest in this row. */
  public double worst(int row, int i, double share) {
    return Math.abs(share - centres.get(row)[i]) + widest[i];
  }
}
