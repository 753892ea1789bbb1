package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MASS_ACTION;

import dev.fepa.examples.bench.harness.Launcher;
import dev.fepa.examples.bench.harness.Launcher.Usage;
import dev.fepa.examples.bench.harness.MarkdownTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Reading and lumping a large file, as a whole process. The unit of time is the baseline's solve of
 * star(100,000) under mass action.
 */
final class LumpingReport {
  private static final int ROUNDS = 2;

  private record Job(String model, Path file, String options, int runsPerRound) {}

  private final Launcher launcher;
  private final Baseline baseline;
  private final Path folder;

  LumpingReport(Launcher launcher, Path folder) throws IOException, InterruptedException {
    this.launcher = launcher;
    this.folder = folder;
    baseline = Baseline.build(folder);
  }

  void printClasses() throws IOException, InterruptedException {
    Path file =
        Files.writeString(folder.resolve("classes.pepa"), Shape.CLASSES.text(200_000, MASS_ACTION));
    print(
        "Reading and lumping a model, whole process",
        List.of(new Job("classes(100,000)", file, "--kind backward --sync mass-action", 3)));
  }

  void printMultisite() throws IOException, InterruptedException {
    Path small = MultisiteFile.write(7, folder.resolve("multisite7.net"));
    Path large = MultisiteFile.write(9, folder.resolve("multisite9.net"));
    List<Job> jobs =
        List.of(
            new Job("multisite(7)", small, "--kind forward", 2),
            new Job("multisite(9)", large, "--kind forward", 1),
            new Job("multisite(7)", small, "--kind backward", 2),
            new Job("multisite(9)", large, "--kind backward", 1));
    Usage[] usage = print("Reading and lumping a network, whole process", jobs);
    MarkdownTable.start("multisite(9) as a multiple of multisite(7)", "Options", "Time", "Memory");
    for (int j = 1; j < jobs.size(); j += 2) {
      MarkdownTable.row(
          "`" + jobs.get(j).options + "`",
          usage[j].seconds() / usage[j - 1].seconds(),
          (double) usage[j].residentBytes() / (double) usage[j - 1].residentBytes());
    }
  }

  private Usage[] print(String title, List<Job> jobs) throws IOException, InterruptedException {
    MarkdownTable.start(title, "Model", "Options", "Fepa, s", "Resident, MB", "Unit, s", "Units");
    Usage[] usage = new Usage[jobs.size()];
    Arrays.fill(usage, Usage.NONE);
    double unit = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      for (int j = 0; j < usage.length; j++) {
        Job job = jobs.get(j);
        usage[j] = usage[j].and(launcher.best(job.runsPerRound, "lump", job.file, job.options));
      }
      unit = Math.min(unit, baseline.solve(100_000, MASS_ACTION, 1e-8).solveSeconds());
    }
    for (int j = 0; j < usage.length; j++) {
      MarkdownTable.row(
          jobs.get(j).model,
          "`" + jobs.get(j).options + "`",
          usage[j].seconds(),
          usage[j].megabytes(),
          unit,
          usage[j].seconds() / unit);
    }
    return usage;
  }
}
