package dev.fepa.examples.plot;

import com.google.common.primitives.Doubles;
import dev.fepa.fit.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pixels of a panel. Leaving out what they cannot show keeps a plot of many long columns quick
 * to draw, and its SVG small.
 */
final class Raster {
  static final int WIDTH = 960;
  static final int HEIGHT = 600;

  /** How far a simplified line may stray, in pixels. */
  private static final double STRAY = 0.1;

  /** A grey line is left out if it stays within this many pixels of those before it. */
  private static final int NEAR = 3;

  final double bottom;
  final double top;
  private final double left;
  private final double right;
  private final boolean logX;
  private final BitSet inked = new BitSet();

  /** The corners of a line. */
  static final class Points {
    final double[] x;
    final double[] y;

    private Points(double[] x, double[] y, BitSet kept) {
      this.x = kept.stream().mapToDouble(i -> x[i]).toArray();
      this.y = kept.stream().mapToDouble(i -> y[i]).toArray();
    }
  }

  /** Spans 0, all the lines, and their bands, which stop at 0 unless a line goes below it. */
  Raster(List<Curve> curves, boolean logX) {
    this.logX = logX;
    double lowestLine = 0;
    double low = 0;
    double high = 0;
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    for (Curve curve : curves) {
      lowestLine = Math.min(lowestLine, Doubles.min(curve.y));
      low = Math.min(low, Doubles.min(curve.lower));
      high = Math.max(high, Doubles.max(curve.upper));
      for (Series.Point dot : curve.dots) {
        lowestLine = Math.min(lowestLine, dot.y());
        low = Math.min(low, dot.y());
        high = Math.max(high, dot.y());
      }
      first = Math.min(first, along(curve.x[0]));
      last = Math.max(last, along(curve.x[curve.x.length - 1]));
    }
    bottom = lowestLine < 0 ? low : 0;
    top = high > bottom ? high : bottom + 1;
    left = first;
    right = last > first ? last : first + 1;
  }

  /** Whether the curve or its band passes a place that no earlier one came near. It marks them. */
  boolean addsInk(Curve curve) {
    int[] cells =
        Stream.of(curve.y, curve.lower, curve.upper)
            .flatMapToInt(y -> IntStream.range(0, y.length).map(i -> cell(curve.x[i], y[i])))
            .toArray();
    if (Arrays.stream(cells).allMatch(inked::get)) {
      return false;
    }
    for (int cell : cells) {
      inked.set(cell - NEAR, cell + NEAR + 1);
    }
    return true;
  }

  /** Drops each point that a straight line between the points that stay passes closely enough. */
  Points simplified(double[] x, double[] y) {
    double stray = STRAY * (top - bottom) / HEIGHT;
    double[] at = Arrays.stream(x).map(this::along).toArray();
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(x.length - 1);
    // A line from the anchor passes all the points since then if its slope is in [least, most].
    int anchor = 0;
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int i = 1; i < x.length; i++) {
      double slope = (y[i] - y[anchor]) / (at[i] - at[anchor]);
      if (slope < least || slope > most) {
        anchor = i - 1;
        kept.set(anchor);
        least = Double.NEGATIVE_INFINITY;
        most = Double.POSITIVE_INFINITY;
      }
      least = Math.max(least, (y[i] - stray - y[anchor]) / (at[i] - at[anchor]));
      most = Math.min(most, (y[i] + stray - y[anchor]) / (at[i] - at[anchor]));
    }
    Points points = new Points(x, y, kept);
    for (int i = 0; i < points.y.length; i++) {
      points.y[i] = Math.max(points.y[i], bottom);
    }
    return points;
  }

  /** The place on the horizontal axis, in the units of {@link #left} and {@link #right}. */
  private double along(double x) {
    return logX ? Math.log(x) : x;
  }

  /** Numbers the pixels column by column, with a margin at both ends of each column. */
  private int cell(double x, double y) {
    int column = (int) ((along(x) - left) / (right - left) * WIDTH);
    int row = (int) (Math.max(0, y - bottom) / (top - bottom) * HEIGHT);
    return column * (HEIGHT + 1 + 2 * NEAR) + NEAR + row;
  }
}
