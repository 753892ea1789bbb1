package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.Launcher;
import dev.fepa.examples.bench.harness.Launcher.Usage;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.lump.Norm;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Whole solves beside the C baseline: within a warm JVM, and as processes. */
final class BaselineReport {
  private static final SolveOptions SAMPLES = SolveOptions.until(100).step(0.2);
  private static final int PROCESS_ROUNDS = 2;

  private final Baseline baseline;
  private final Path folder;

  BaselineReport(Path folder) throws IOException, InterruptedException {
    this.baseline = Baseline.build(folder);
    this.folder = folder;
  }

  /** Like the baseline, the timed work sets the solver up and samples every state 500 times. */
  void printWarm() throws IOException, InterruptedException {
    MarkdownTable.start(
        "Solving star, warm",
        "Model",
        "ρ",
        "Fepa, s",
        "CVODE, s",
        "Times as fast",
        "On one thread",
        "Largest error",
        "Against CVODE");
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      printWarm(10_000, rho, 10, 3);
    }
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      printWarm(100_000, rho, 3, 1);
    }
  }

  private void printWarm(int classes, Synchronisation rho, int rounds, int solvesPerRound)
      throws IOException, InterruptedException {
    Model model = Shape.STAR.model(2 * classes, rho);
    double fepa = Double.POSITIVE_INFINITY;
    double alone = Double.POSITIVE_INFINITY;
    double cvode = Double.POSITIVE_INFINITY;
    // In turns, so that a busy spell of the machine falls on both.
    for (int round = 0; round < rounds; round++) {
      fepa = Math.min(fepa, Cost.best(solvesPerRound, () -> solve(model, rho, 2)).seconds());
      alone = Math.min(alone, Cost.best(solvesPerRound, () -> solve(model, rho, 1)).seconds());
      cvode = Math.min(cvode, baseline.solve(classes, rho, SAMPLES.tolerance()).solveSeconds());
    }
    // The tight solves of the larger model would take longer than all the rest.
    boolean checked = classes <= 10_000;
    MarkdownTable.row(
        String.format(Locale.ROOT, "star(%,d)", classes),
        rho,
        fepa,
        cvode,
        cvode / fepa,
        cvode / alone,
        checked ? largestError(model, rho) : "",
        checked ? gapToBaseline(model, classes, rho) : "");
  }

  private double gapToBaseline(Model model, int classes, Synchronisation rho)
      throws IOException, InterruptedException {
    Trajectory solution = FluidOde.of(model, rho).solve(SAMPLES.only("P0"));
    Baseline.Result reference = baseline.solve(classes, rho, 1e-12);
    double gap =
        Math.max(
            Math.abs(solution.value("P0", 0.4) - reference.early()),
            Math.abs(solution.last("P0") - reference.last()));
    return gap / model.initialPopulation("P0");
  }

  private static double solve(Model model, Synchronisation rho, int threads) {
    double[] sum = {0};
    FluidOde.of(model, rho).stream(SAMPLES.threads(threads), (time, values) -> sum[0] += values[0]);
    return sum[0];
  }

  /** As a share of each atom's population, against a solve with a far tighter tolerance. */
  private static double largestError(Model model, Synchronisation rho) {
    Trajectory solution = FluidOde.of(model, rho).solve(SAMPLES);
    Trajectory tight = FluidOde.of(model, rho).solve(SAMPLES.tolerance(1e-12));
    double largest = 0;
    for (String state : model.states()) {
      double gap = Norm.INFINITY.distance(solution.values(state), tight.values(state));
      largest = Math.max(largest, gap / model.atomOf(state).totalPopulation());
    }
    return largest;
  }

  void printProcesses(Launcher launcher) throws IOException, InterruptedException {
    int classes = 100_000;
    MarkdownTable.start(
        "Whole processes",
        "Command",
        "Model",
        "ρ",
        "Fepa, s",
        "Resident, MB",
        "CVODE on star, s",
        "Times as fast");
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      Path star = write(Shape.STAR, classes, rho);
      Path like = write(Shape.CLASSES, classes, rho);
      String common = " --until 100 --step 0.2 --sync " + Baseline.spelling(rho);
      Usage full = Usage.NONE;
      Usage lumped = Usage.NONE;
      double cvode = Double.POSITIVE_INFINITY;
      for (int round = 0; round < PROCESS_ROUNDS; round++) {
        full = full.and(launcher.best(1, "solve", star, "--only P0" + common));
        lumped = lumped.and(launcher.best(2, "solve", like, "--lump ofl" + common));
        cvode = Math.min(cvode, baseline.solve(classes, rho, SAMPLES.tolerance()).processSeconds());
      }
      printProcess("`solve --only P0`", "star(100,000)", rho, full, cvode);
      printProcess("`solve --lump ofl`", "classes(100,000)", rho, lumped, cvode);
    }
  }

  private Path write(Shape shape, int classes, Synchronisation rho) throws IOException {
    return Files.writeString(folder.resolve(shape.label() + ".pepa"), shape.text(2 * classes, rho));
  }

  private static void printProcess(
      String command, String model, Synchronisation rho, Usage fepa, double cvode) {
    MarkdownTable.row(
        command, model, rho, fepa.seconds(), fepa.megabytes(), cvode, cvode / fepa.seconds());
  }
}
