package dev.fepa.examples.bench;

import dev.fepa.examples.bench.harness.Launcher;
import dev.fepa.examples.bench.harness.MarkdownTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** What a guaranteed 0.1% costs beside the full solve, as whole processes. */
final class TargetReport {
  private static final String[] ACTIONS = {"think", "web", "parse", "db", "render"};
  private static final double[] RATES = {0.2, 2, 1.5, 3, 1};
  private static final double SPREAD = 0.2;
  private static final String FULL = "--only W";
  private static final String LUMPED = FULL + " --lump ofl --max-error 0.1%";
  private static final int RUNS = 3;

  private TargetReport() {}

  static void print(Launcher launcher, Path folder) throws IOException, InterruptedException {
    MarkdownTable.start(
        "`solve " + LUMPED + "` on tiers at ±20%, as whole processes",
        "Classes",
        "Full solve, s",
        "To the target, s",
        "Ratio",
        "With `--bounds`, s",
        "Ratio");
    for (int classes : new int[] {2_000, 100_000}) {
      Path file = Files.writeString(folder.resolve("tiers.pepa"), tiers(classes));
      double full = Double.POSITIVE_INFINITY;
      double lumped = Double.POSITIVE_INFINITY;
      double bounded = Double.POSITIVE_INFINITY;
      for (int run = 0; run < RUNS; run++) {
        full = Math.min(full, launcher.best(1, "solve", file, FULL).seconds());
        lumped = Math.min(lumped, launcher.best(1, "solve", file, LUMPED).seconds());
        bounded =
            Math.min(bounded, launcher.best(1, "solve", file, LUMPED + " --bounds").seconds());
      }
      MarkdownTable.row(
          String.format(Locale.ROOT, "%,d", classes),
          full,
          lumped,
          lumped / full,
          bounded,
          bounded / full);
    }
  }

  /** Classes of 100 five-state users, each rate drawn on its own, and two shared servers. */
  private static String tiers(int classes) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    StringJoiner users = new StringJoiner(" || ", "(", ")");
    for (int d = 0; d < classes; d++) {
      for (int s = 0; s < RATES.length; s++) {
        double rate = RATES[s] * (1 + SPREAD * (2 * random.nextDouble() - 1));
        text.append(user(d, s) + " = (" + ACTIONS[s] + ", " + Math.rint(1e6 * rate) / 1e6 + ").")
            .append(user(d, (s + 1) % RATES.length) + ";\n");
      }
      users.add(user(d, 0) + "[100]");
    }
    return text
        + "W = (web, 2).W';\nW' = (flush, 4).W;\nB = (db, 3).B';\nB' = (log, 5).B;\n"
        + (users + " <db, web> (W[" + 50 * classes / 7 + "] || B[" + 60 * classes / 7 + "])\n");
  }

  private static String user(int d, int s) {
    return "U" + d + "'".repeat(s);
  }
}
