package dev.fepa.examples.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;

/** What a guaranteed 0.1% costs beside the full solve, as whole processes. */
final class TargetReport {
  private static final String[] ACTIONS = {"think", "web", "parse", "db", "render"};
  private static final double[] RATES = {0.2, 2, 1.5, 3, 1};
  private static final double SPREAD = 0.2;
  private static final int RUNS = 3;

  private TargetReport() {}

  static void print(Path launcher, Path folder) throws IOException, InterruptedException {
    MarkdownTable.start(
        "`solve --only W --lump ofl --max-error 0.1%` on tiers at ±20%, as whole processes",
        "Classes", "Full solve, s", "To the target, s", "Ratio", "With `--bounds`, s", "Ratio");
    for (int classes : new int[] {2_000, 100_000}) {
      Path file = Files.writeString(folder.resolve("tiers.pepa"), tiers(classes));
      List<String> solve = List.of(launcher.toString(), "solve", file.toString(), "--only", "W");
      double full = Double.POSITIVE_INFINITY;
      double lumped = Double.POSITIVE_INFINITY;
      double bounded = Double.POSITIVE_INFINITY;
      for (int run = 0; run < RUNS; run++) {
        full = Math.min(full, seconds(solve));
        lumped = Math.min(lumped, seconds(solve, "--lump", "ofl", "--max-error", "0.1%"));
        bounded =
            Math.min(bounded, seconds(solve, "--lump", "ofl", "--max-error", "0.1%", "--bounds"));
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

  private static double seconds(List<String> solve, String... more)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(solve);
    command.addAll(List.of(more));
    return Processes.run(command).seconds();
  }

  /** Classes of 100 five-state users, each rate drawn on its own, and two shared servers. */
  static String tiers(int classes) {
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
