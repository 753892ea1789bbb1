package dev.fepa.examples.bench;

import com.google.common.base.Splitter;
import com.google.common.math.StatsAccumulator;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.examples.bench.harness.Processes;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.problem.Problem;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Warm solves of SBML models with rate laws, beside CVODE on C that is generated from them. */
final class LawReport {
  private static final double TOLERANCE = 1e-8;

  /** The CPU time that each side has for each method and model, and the JVM again to warm up. */
  private static final double SECONDS = 0.3;

  /** A baseline that errs by this share of a species' peak has not solved the model. */
  private static final double WRONG = 1e-3;

  /** A species that stays below this share of the largest holds only noise. */
  private static final double NOISE = 1e-15;

  private static final int WARM_UPS = 3;

  private record Subject(String name, ReactionOde ode, SolveOptions options) {
    Trajectory solve() {
      return ode.solve(options);
    }

    /** The least CPU time of the solves that fit into the allowance. */
    double seconds() {
      double least = Double.POSITIVE_INFINITY;
      for (double spent = 0; spent < SECONDS; ) {
        double seconds = Cost.ofCpu(this::solve).seconds();
        least = Math.min(least, seconds);
        spent += seconds;
      }
      return least;
    }
  }

  private record Run(String method, double seconds, double error) {}

  private LawReport() {}

  /** Takes every tenth model of an archive, whose index.tsv has each file's name and horizon. */
  static void print(Path archive, Path folder) throws IOException, InterruptedException {
    List<Subject> subjects = new ArrayList<>();
    try (FileSystem files = FileSystems.newFileSystem(archive)) {
      List<String> index = Files.readAllLines(files.getPath("index.tsv"));
      for (int line = 1; line < index.size(); line += 10) {
        List<String> cells = Splitter.on('\t').splitToList(index.get(line));
        ReactionOde ode = ReactionOde.of(NetworkFile.read(files.getPath(cells.get(0))).network());
        subjects.add(
            new Subject(
                cells.get(0),
                ode,
                SolveOptions.until(Double.parseDouble(cells.get(1))).tolerance(TOLERANCE)));
      }
    }
    for (int round = 0; round < WARM_UPS; round++) {
      subjects.forEach(Subject::seconds);
    }
    MarkdownTable.start(
        "Solving with rate laws, warm",
        "Model",
        "ODEs",
        "Fepa, ms",
        "CVODE, ms",
        "By",
        "Times as fast",
        "Fepa's error",
        "CVODE's error");
    StatsAccumulator logarithms = new StatsAccumulator();
    for (Subject subject : subjects) {
      List<double[]> truth = states(subject, 1e-12);
      Run rival =
          fastestBaseline(subject, truth, Files.createDirectory(folder.resolve(subject.name)))
              .orElse(null);
      double seconds = subject.seconds();
      if (rival == null) {
        MarkdownTable.row(
            subject.name, subject.ode.getDimension(), 1e3 * seconds, "fails", "", "", "", "");
        continue;
      }
      logarithms.add(Math.log(rival.seconds / seconds));
      MarkdownTable.row(
          subject.name,
          subject.ode.getDimension(),
          1e3 * seconds,
          1e3 * rival.seconds,
          rival.method,
          rival.seconds / seconds,
          error(states(subject, TOLERANCE), truth),
          rival.error);
    }
    MarkdownTable.row("Geometric mean", "", "", "", "", Math.exp(logarithms.mean()), "", "");
  }

  private static List<double[]> states(Subject subject, double tolerance) {
    List<double[]> rows = new ArrayList<>();
    List<Measure> amounts = subject.ode.variables().stream().map(Measure::population).toList();
    subject.ode.stream(
        subject.options.tolerance(tolerance).only(subject.ode.columns().get(0)),
        amounts,
        (time, row) -> rows.add(Arrays.copyOfRange(row, 1, row.length)));
    return rows;
  }

  /** The baseline is given the absolute tolerances that Fepa chooses for itself. */
  private static Optional<Run> fastestBaseline(Subject subject, List<double[]> truth, Path folder)
      throws IOException, InterruptedException {
    double until = subject.options.end();
    double[] errors =
        Arrays.stream(Problem.of(subject.ode).dynamics().errorFloors(until))
            .map(floor -> Math.max(TOLERANCE * floor, 1e-100))
            .toArray();
    Files.writeString(
        folder.resolve("model.h"), LawSource.of(FlatReactions.of(subject.ode.network()), errors));
    Path program = CvodeProgram.build("laws_cvode", folder);
    List<Run> runs = new ArrayList<>();
    for (String method : List.of("dense", "klu", "gmres")) {
      try {
        Processes.runWithin(
                10,
                new ProcessBuilder(
                    program.toString(), method, "" + until, "" + TOLERANCE, "" + SECONDS))
            .map(NetworkBaseline::read)
            .ifPresent(
                result ->
                    runs.add(new Run(method, result.solveSeconds(), error(result.rows(), truth))));
      } catch (IOException failed) {
        // One method may fail where another does not.
      }
    }
    return runs.stream()
        .filter(run -> run.error < WRONG)
        .min(Comparator.comparingDouble(Run::seconds));
  }

  /** The largest in any species, as a share of its largest value. */
  private static double error(List<double[]> rows, List<double[]> truth) {
    double least =
        NOISE * truth.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    double largest = 0;
    for (int s = 0; s < truth.get(0).length; s++) {
      double peak = least + Double.MIN_NORMAL;
      double gap = 0;
      for (int i = 0; i < truth.size(); i++) {
        peak = Math.max(peak, Math.abs(truth.get(i)[s]));
        gap = Math.max(gap, Math.abs(rows.get(i)[s] - truth.get(i)[s]));
      }
      largest = Math.max(largest, gap / peak);
    }
    return largest;
  }
}
