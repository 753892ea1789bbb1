package dev.fepa.examples.plot;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import dev.fepa.fit.Series;
import dev.fepa.lump.Band;
import dev.fepa.lump.Extremes;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.ode.Trajectory;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/**
 * Builds a line plot, and saves it as PNG or SVG.
 *
 * <pre>{@code
 * Plot.of(trajectory).title("Servers").save(Path.of("servers.png"));
 * Plot.of(lumped, lumped::errors).save(Path.of("bands.svg"));
 * Plot.withAxes("servers", "response time").line("mean", servers, times).save(Path.of("pool.png"));
 * }</pre>
 *
 * <p>Up to ten lines each get a colour and a name. Of more, eight that differ the most are named
 * and the rest are grey, and lines that would dwarf the others get a panel of their own.
 */
public final class Plot {
  private final List<Curve> curves = new ArrayList<>();
  private String title = "";
  private String xLabel;
  private String yLabel;
  private boolean logX;

  private Plot(String xLabel, String yLabel) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** A plot with no lines yet. */
  public static Plot withAxes(String xLabel, String yLabel) {
    return new Plot(xLabel, yLabel);
  }

  /** Each column of the trajectory against time. A sum is named as in "P + 11 more". */
  public static Plot of(Trajectory trajectory) {
    int rows = trajectory.times().length;
    return of(trajectory, column -> new double[rows]);
  }

  /**
   * Each column against time, in a band as wide to either side as that column's errors. A band
   * stops at 0, and after a lumping with a guarantee at the column's population.
   */
  public static Plot of(Trajectory trajectory, Function<String, double[]> errors) {
    Plot plot = withAxes("time", "population");
    double[] times = trajectory.times();
    for (String column : trajectory.columns()) {
      double[] values = trajectory.values(column);
      double least = Doubles.min(values) < 0 ? Double.NEGATIVE_INFINITY : 0;
      double most =
          trajectory instanceof LumpedTrajectory lumped && lumped.hasGuarantee()
              ? lumped.population(column)
              : Double.POSITIVE_INFINITY;
      plot.band(name(trajectory, column), times, values, errors.apply(column), least, most);
    }
    return plot;
  }

  /** Each column against time: in its guaranteed band, or else between the extremes found. */
  public static Plot of(Extremes extremes) {
    return extremes instanceof Band band
        ? bands(band.solution(), band::low, band::high)
        : bands(extremes.solution(), extremes::lowest, extremes::highest);
  }

  /**
   * Each of a fit's {@link FitResult#series()} as a line among its measurements.
   *
   * @throws IllegalArgumentException unless they have one axis
   */
  public static Plot of(List<Series> series) {
    List<String> axes = series.stream().map(Series::axis).distinct().toList();
    checkArgument(axes.size() == 1, "A plot has one axis, but the series have %s", axes);
    Plot plot = withAxes(axes.get(0), "measured and fitted");
    series.forEach(each -> plot.curves.add(Curve.of(each)));
    return plot;
  }

  private static Plot bands(
      Trajectory own, Function<String, double[]> low, Function<String, double[]> high) {
    Plot plot = withAxes("time", "population");
    for (String column : own.columns()) {
      plot.between(
          name(own, column),
          own.times(),
          own.values(column),
          low.apply(column),
          high.apply(column));
    }
    return plot;
  }

  private static String name(Trajectory trajectory, String column) {
    int states = trajectory.statesOf(column).size();
    return states > 1 ? column + " + " + (states - 1) + " more" : column;
  }

  /** Sets the heading. */
  public Plot title(String title) {
    this.title = title;
    return this;
  }

  /** Sets the labels of the axes. */
  public Plot axes(String xLabel, String yLabel) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    return this;
  }

  /**
   * Gives equal ratios of x equal room, as a dose response needs. Every x must be above 0. An axis
   * that spans less than a factor of 100 stays linear, since only powers of 10 get a label.
   */
  public Plot logX() {
    logX = true;
    return this;
  }

  /** Adds a line through the points (x[i], y[i]), such as the results of a sweep. */
  public Plot line(String name, double[] x, List<Double> y) {
    return line(name, x, Doubles.toArray(y));
  }

  /** Adds a line through the points (x[i], y[i]), where x increases. */
  public Plot line(String name, double[] x, double[] y) {
    return band(name, x, y, new double[x.length]);
  }

  /** Adds a line in a band from y − error to y + error. */
  public Plot band(String name, double[] x, double[] y, double[] errors) {
    return band(name, x, y, errors, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds a line in a band from y − error to y + error, cut to the values that are possible. */
  public Plot band(
      String name, double[] x, double[] y, double[] errors, double least, double most) {
    curves.add(new Curve(name, x.clone(), y.clone(), errors.clone(), least, most));
    return this;
  }

  /**
   * Adds a line in a band from low to high. An infinite end is drawn at twice the largest value.
   */
  public Plot between(String name, double[] x, double[] y, double[] low, double[] high) {
    curves.add(Curve.between(name, x.clone(), y.clone(), low, high));
    return this;
  }

  /**
   * Draws the plot in the format that the file's name ends in. If that fails, an existing file
   * stays as it was. A file that is replaced keeps its permissions, and any link to it.
   *
   * @throws IllegalArgumentException unless the name ends in .png or .svg
   * @throws IOException if the file cannot be written, or Java has no font to draw with
   */
  public void save(Path file) throws IOException {
    checkArgument(hasFormat(file), "%s: the name of a plot must end in .png or .svg", file);
    checkState(!curves.isEmpty(), "A plot needs at least one line");
    checkState(
        !logX || curves.stream().allMatch(curve -> curve.x[0] > 0),
        "A logarithmic axis needs every x above 0");
    if (!canDraw()) {
      throw new IOException(
          "Java finds no font to draw "
              + file
              + " with. Install fontconfig and a font, such as Debian's packages fontconfig and"
              + " fonts-dejavu-core");
    }
    ImageFormat.of(file)
        .orElseThrow()
        .save(new Figure(title, xLabel, yLabel, logX && span() >= 100, curves), file);
  }

  private double span() {
    DoubleSummaryStatistics x =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)).summaryStatistics();
    return x.getMax() / x.getMin();
  }

  /** Whether the file's name ends in .png or .svg. */
  public static boolean hasFormat(Path file) {
    return ImageFormat.of(file).isPresent();
  }

  /** Whether Java can draw text here. A minimal server or container often has no fonts. */
  public static boolean canDraw() {
    try {
      FontRenderContext context = new FontRenderContext(null, true, true);
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("t", context).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
      // Which of these is thrown depends on the JDK, and on whether a library or a font is missing.
      return false;
    }
  }
}
