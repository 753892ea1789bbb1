package dev.fepa.examples.plot;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A plot laid out as one panel, or as two when a few lines would flatten a crowd of others. */
final class Figure {

  /** A line dwarfs the crowd if it rises this many times as high as three lines in four. */
  private static final double DWARFS = 3;

  final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Panel> panels;

  Figure(String title, String xLabel, String yLabel, boolean logX, List<Curve> curves) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    panels = byScale(curves).stream().map(group -> new Panel(group, logX)).toList();
  }

  void paint(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    int height = Raster.HEIGHT / panels.size();
    for (int i = 0; i < panels.size(); i++) {
      panels
          .get(i)
          .chart(i == 0 ? title : "", xLabel, yLabel)
          .paint(graphics, Raster.WIDTH, height);
      graphics.translate(0, height);
    }
  }

  /** What the picture shows, in words. */
  String description() {
    String names = panels.stream().flatMap(Panel::legend).collect(joining("; "));
    return yLabel + " against " + xLabel + ": " + names;
  }

  private static List<List<Curve>> byScale(List<Curve> curves) {
    double[] peaks = curves.stream().mapToDouble(curve -> curve.peak).sorted().toArray();
    double crowd = peaks[peaks.length * 3 / 4];
    if (curves.size() <= Panel.MOST_NAMED || crowd == 0) {
      return List.of(curves);
    }
    Map<Boolean, List<Curve>> tall =
        curves.stream().collect(partitioningBy(curve -> curve.peak > DWARFS * crowd));
    return Stream.of(true, false)
        .map(key -> tall.getOrDefault(key, List.of()))
        .filter(group -> !group.isEmpty())
        .toList();
  }
}
