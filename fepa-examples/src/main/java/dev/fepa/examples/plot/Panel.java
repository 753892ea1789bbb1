package dev.fepa.examples.plot;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import dev.fepa.fit.Series;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes, with a few named lines in colour in front of any others in grey. */
final class Panel {
  static final int MOST_NAMED = 10;
  private static final int NAMED_IN_CROWD = 8;
  private static final int LONGEST_NAME = 32;
  private static final int MOST_TICKS = 11;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart, and three more. */
  private static final List<Color> COLOURS =
      IntStream.of(
              0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x7B3294,
              0x8C510A, 0x999933)
          .mapToObj(Color::new)
          .toList();

  private static final Color GREY = new Color(0xBBBBBB);
  private static final int BAND_ALPHA = 60;

  private final List<Curve> curves;
  private final List<Curve> named;
  private final List<Curve> others;
  private final boolean logX;

  Panel(List<Curve> curves, boolean logX) {
    this.logX = logX;
    this.curves = curves;
    named = curves.size() <= MOST_NAMED ? curves : farthestApart(curves);
    others = curves.stream().filter(curve -> !named.contains(curve)).toList();
  }

  Stream<String> legend() {
    Stream<String> names = named.stream().map(curve -> curve.name);
    return others.isEmpty() ? names : Stream.concat(names, Stream.of(othersLabel()));
  }

  XYChart chart(String title, String xLabel, String yLabel) {
    XYChart chart = new XYChart(Raster.WIDTH, Raster.HEIGHT);
    chart.setTitle(title);
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    style(chart.getStyler());
    Raster raster = new Raster(curves, logX);
    chart.getStyler().setYAxisMin(raster.bottom).setYAxisMax(raster.top);
    List<Curve> visible = others.stream().filter(raster::addsInk).toList();
    for (Curve curve : visible) {
      XYSeries line = draw(chart, raster, curve, GREY, 1);
      line.setLabel(othersLabel()).setShowInLegend(curve.equals(visible.get(0)));
    }
    for (int i = 0; i < named.size(); i++) {
      draw(chart, raster, named.get(i), COLOURS.get(i), 2).setLabel(label(named.get(i).name));
    }
    if (!logX && !named.isEmpty() && named.get(0).x.length > MOST_TICKS) {
      // If all x are evenly spaced, XChart puts its ticks on them, and labels such as 0.222
      // collide.
      Curve any = named.get(0);
      double[] between = {any.x[0] + (any.x[1] - any.x[0]) / Math.PI};
      add(chart, between, new double[] {raster.bottom}).setShowInLegend(false);
    }
    return chart;
  }

  private String othersLabel() {
    return String.format(Locale.ROOT, "%,d others", others.size());
  }

  private static XYSeries draw(XYChart chart, Raster raster, Curve curve, Color colour, int width) {
    if (curve.hasBand()) {
      Raster.Points out = raster.simplified(curve.x, curve.upper);
      Raster.Points back = raster.simplified(curve.x, curve.lower);
      Doubles.reverse(back.x);
      Doubles.reverse(back.y);
      add(chart, Doubles.concat(out.x, back.x), Doubles.concat(out.y, back.y))
          .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
          .setLineStyle(SeriesLines.NONE)
          .setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_ALPHA))
          .setShowInLegend(false);
    }
    if (!curve.dots.isEmpty()) {
      add(
              chart,
              curve.dots.stream().mapToDouble(Series.Point::x).toArray(),
              curve.dots.stream().mapToDouble(Series.Point::y).toArray())
          .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
          .setMarker(SeriesMarkers.DIAMOND)
          .setMarkerColor(colour)
          .setShowInLegend(false);
    }
    Raster.Points points = raster.simplified(curve.x, curve.y);
    XYSeries line = add(chart, points.x, points.y);
    line.setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    if (points.x.length == 1) {
      line.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour);
    }
    return line;
  }

  /** XChart wants a key of its own for each series, which names need not be. */
  private static XYSeries add(XYChart chart, double[] x, double[] y) {
    XYSeries series = chart.addSeries("#" + chart.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE);
    return series;
  }

  private static String label(String name) {
    String line = CharMatcher.javaIsoControl().replaceFrom(name, ' ');
    if (line.codePointCount(0, line.length()) <= LONGEST_NAME) {
      return line.isEmpty() ? " " : line;
    }
    // Names that are generated differ at their ends, so the middle goes.
    return line.substring(0, line.offsetByCodePoints(0, LONGEST_NAME / 2))
        + "…"
        + line.substring(line.offsetByCodePoints(line.length(), 1 - LONGEST_NAME / 2));
  }

  private void style(XYStyler styler) {
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    styler.setLocale(Locale.ROOT).setYAxisLabelAlignment(TextAlignment.Right);
    if (logX) {
      // Given a function for the labels, XChart would space them linearly even on this axis.
      styler.setXAxisLogarithmic(true);
    } else {
      styler.setxAxisTickLabelsFormattingFunction(Panel::tick);
    }
    styler.setyAxisTickLabelsFormattingFunction(Panel::tick);
    styler.setAxisTitleFont(text).setAxisTickLabelsFont(text.deriveFont(13f));
    styler.setPlotGridLinesColor(new Color(0xE8E8E8)).setPlotGridLinesStroke(new BasicStroke(1));
    styler.setChartTitleFont(text.deriveFont(Font.BOLD, 16f)).setLegendFont(text);
    styler.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    styler.setPlotContentSize(0.96).setLegendPadding(6);
  }

  /** XChart's own labels drop the 0 of 0.05. */
  private static String tick(double value) {
    BigDecimal number = new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
    return plain ? number.toPlainString() : number.toString().toLowerCase(Locale.ROOT);
  }

  /** Starts with the first line, and keeps adding the one farthest from all that were chosen. */
  private static List<Curve> farthestApart(List<Curve> curves) {
    double[] gap = new double[curves.size()];
    Arrays.fill(gap, Double.POSITIVE_INFINITY);
    BitSet chosen = new BitSet();
    int next = 0;
    while (chosen.cardinality() < NAMED_IN_CROWD) {
      chosen.set(next);
      Curve last = curves.get(next);
      gap[next] = -1;
      for (int i = 0; i < gap.length; i++) {
        gap[i] = Math.min(gap[i], last.distance(curves.get(i)));
      }
      next = Doubles.indexOf(gap, Doubles.max(gap));
    }
    return chosen.stream().mapToObj(curves::get).toList();
  }
}
