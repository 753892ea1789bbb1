package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.Norm;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole solves beside the C baseline: within a warm JVM, and as processes. */
final class BaselineReport {
  private static final SolveOptions SAMPLES = SolveOptions.until(100).step(0.2);
  private static final int WARM_ROUNDS = 10;
  private static final int PROCESS_RUNS = 3;

  private final Baseline baseline;
  private final Path folder;

  BaselineReport(Path folder) throws IOException, InterruptedException {
    this.baseline = Baseline.build(folder);
    this.folder = folder;
  }

  /** Like the baseline, the timed work sets the solver up and samples every state 500 times. */
  void printWarm() throws IOException, InterruptedException {
    int classes = 10_000;
    MarkdownTable.start(
        "Solving star(10,000), warm",
        "ρ",
        "Fepa, s",
        "CVODE, s",
        "Times as fast",
        "Largest error",
        "Against CVODE");
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      Model model = Shape.STAR.model(2 * classes, rho);
      double fepa = Double.POSITIVE_INFINITY;
      double cvode = Double.POSITIVE_INFINITY;
      // In turns, so that a busy spell of the machine falls on both.
      for (int round = 0; round < WARM_ROUNDS; round++) {
        fepa = Math.min(fepa, Cost.best(3, () -> solve(model, rho)).seconds());
        cvode = Math.min(cvode, baseline.solve(classes, rho, SAMPLES.tolerance()).solveSeconds());
      }
      Trajectory solution = FluidOde.of(model, rho).solve(SAMPLES);
      Baseline.Result reference = baseline.solve(classes, rho, 1e-12);
      double gap =
          Math.max(
              Math.abs(solution.value("P0", 0.4) - reference.early()),
              Math.abs(solution.last("P0") - reference.last()));
      MarkdownTable.row(
          rho,
          fepa,
          cvode,
          cvode / fepa,
          largestError(model, rho, solution),
          gap / model.initialPopulation("P0"));
    }
  }

  private static double solve(Model model, Synchronisation rho) {
    double[] sum = {0};
    FluidOde.of(model, rho).stream(SAMPLES, (time, values) -> sum[0] += values[0]);
    return sum[0];
  }

  /** As a share of each atom's population, against a solve with a far tighter tolerance. */
  private static double largestError(Model model, Synchronisation rho, Trajectory solution) {
    Trajectory tight = FluidOde.of(model, rho).solve(SAMPLES.tolerance(1e-12));
    double largest = 0;
    for (String state : model.states()) {
      double gap = Norm.INFINITY.distance(solution.values(state), tight.values(state));
      largest = Math.max(largest, gap / model.atomOf(state).totalPopulation());
    }
    return largest;
  }

  void printProcesses(Path launcher) throws IOException, InterruptedException {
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
      double cvode = baseline.solve(classes, rho, SAMPLES.tolerance()).processSeconds();
      printProcess(launcher, Shape.STAR, classes, rho, cvode, "--only", "P0");
      printProcess(launcher, Shape.CLASSES, classes, rho, cvode, "--lump", "ofl");
    }
  }

  private void printProcess(
      Path launcher, Shape shape, int classes, Synchronisation rho, double cvode, String... option)
      throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("model.pepa"), shape.text(2 * classes, rho));
    List<String> command = new ArrayList<>(List.of(launcher.toString(), "solve", file.toString()));
    command.addAll(List.of("--until", "100", "--step", "0.2", "--sync", Baseline.spelling(rho)));
    command.addAll(List.of(option));
    double seconds = Double.POSITIVE_INFINITY;
    long resident = 0;
    for (int i = 0; i < PROCESS_RUNS; i++) {
      Processes.Run run = Processes.run(command);
      seconds = Math.min(seconds, run.seconds());
      resident = Math.max(resident, run.residentBytes());
    }
    MarkdownTable.row(
        "`solve " + String.join(" ", option) + "`",
        shape.label() + "(100,000)",
        rho,
        seconds,
        resident == 0 ? "unknown" : resident / 1e6,
        cvode,
        cvode / seconds);
  }
}
