package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.internal.model.Spelling;
import dev.fepa.ode.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Tells what the points of a --vary had to say, without repeating it for each. */
final class PointNotes {
  private static final int MOST_NOTES = 10;

  private PointNotes() {}

  /** Each note once, with the first point that it is about. No warning is left out. */
  static void report(List<Sweep.Point> points, List<List<String>> byPoint, Terminal terminal) {
    Map<String, List<Sweep.Point>> places = new LinkedHashMap<>();
    for (int p = 0; p < points.size(); p++) {
      for (String note : new LinkedHashSet<>(byPoint.get(p))) {
        places.computeIfAbsent(note, key -> new ArrayList<>()).add(points.get(p));
      }
    }
    int notes = 0;
    for (Map.Entry<String, List<Sweep.Point>> entry : places.entrySet()) {
      int count = entry.getValue().size();
      String where =
          count == points.size()
              ? ""
              : " (at "
                  + entry.getValue().get(0)
                  + (count > 1 ? " and " + (count - 1) + " more)" : ")");
      if (entry.getKey().startsWith("warning") || ++notes <= MOST_NOTES) {
        terminal.reportOnce(entry.getKey() + where);
      }
    }
    if (notes > MOST_NOTES) {
      terminal.report(
          "note: and " + Spelling.count(notes - MOST_NOTES, "more note") + " on other points");
    }
  }
}
