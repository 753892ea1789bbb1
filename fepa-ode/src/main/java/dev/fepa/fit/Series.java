package dev.fepa.fit;

import java.util.List;

/**
 * Some measurements of one quantity beside the fitted model, ready to be drawn.
 *
 * @param axis what x is: "time", the parameter that the experiments differ in, or "experiment"
 * @param fitted by rising x
 */
public record Series(String name, String axis, List<Point> measured, List<Point> fitted) {
  /** A value at a place on the axis. */
  public record Point(double x, double y) {}

  /** Copies the lists. */
  public Series {
    measured = List.copyOf(measured);
    fitted = List.copyOf(fitted);
  }
}
