package dev.fepa.examples.bench;

import com.google.common.primitives.Doubles;
import dev.fepa.ReactionNetwork;
import dev.fepa.examples.bench.NetworkBaseline.Method;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.Launcher;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The solve of a published reaction network, beside the faster of the two baselines. */
final class NetworkReport {
  /**
   * A file, its horizon, the baseline that is likely the faster, and how often to run each side.
   */
  record Subject(String file, double until, Method favourite, int rounds, int solvesPerRound) {}

  static final Subject EGFR = new Subject("egfr_net.net", 10, Method.GMRES, 20, 20);
  static final Subject BCR = new Subject("BCR.net", 10_000, Method.KLU, 2, 1);
  static final Subject FCERI = new Subject("fceri_gamma2.net", 150, Method.GMRES, 2, 2);

  private final Subject subject;
  private final Path file;
  private final ReactionNetwork network;
  private final SolveOptions options;
  private final NetworkBaseline baseline;

  NetworkReport(Subject subject, Path networks, Path folder)
      throws IOException, InterruptedException {
    this.subject = subject;
    file = networks.resolve(subject.file);
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " is missing. Name its folder with --networks");
    }
    network = NetworkFile.read(file).network();
    options = SolveOptions.until(subject.until).step(subject.until / 10);
    baseline = new NetworkBaseline(network, subject.until, options.tolerance(), folder);
  }

  /** Like the baseline, the timed work sets the solver up and samples every species 11 times. */
  void printWarm() throws IOException, InterruptedException {
    print(
        "Solving " + subject.file + ", warm",
        () -> Cost.best(subject.solvesPerRound, this::solve).seconds());
  }

  /** The timed work is a process that reads the file, lumps it and prints its observables. */
  void printLumped(Launcher launcher) throws IOException, InterruptedException {
    String arguments = "--lump forward --until " + subject.until + " --step " + subject.until / 10;
    print(
        "Reading, lumping and solving " + subject.file + ", whole process",
        () -> launcher.best(subject.solvesPerRound, "solve", file, arguments).seconds());
  }

  private interface Work {
    double seconds() throws IOException, InterruptedException;
  }

  private void print(String title, Work work) throws IOException, InterruptedException {
    MarkdownTable.start(
        title,
        "Fepa, s",
        subject.favourite + ", s",
        subject.favourite.other() + ", s",
        "Times as fast",
        "Largest gap");
    double fepa = Double.POSITIVE_INFINITY;
    double favourite = Double.POSITIVE_INFINITY;
    double other = Double.POSITIVE_INFINITY;
    double limit = 0;
    double gap = 0;
    for (int round = 0; round < subject.rounds; round++) {
      fepa = Math.min(fepa, work.seconds());
      NetworkBaseline.Result result =
          baseline.solve(subject.favourite, Double.POSITIVE_INFINITY).orElseThrow();
      favourite = Math.min(favourite, result.solveSeconds());
      // The other can take minutes, so it is stopped for good once it has lost.
      if (round == 0 || Double.isFinite(other)) {
        limit = result.processSeconds() + 1;
        Optional<NetworkBaseline.Result> rival = baseline.solve(subject.favourite.other(), limit);
        other = Math.min(other, rival.map(NetworkBaseline.Result::solveSeconds).orElse(other));
      }
      gap = round == 0 ? largestGap(result.rows()) : gap;
    }
    MarkdownTable.row(
        fepa,
        favourite,
        Double.isFinite(other) ? other : "over " + MarkdownTable.text(limit),
        Math.min(favourite, other) / fepa,
        gap);
  }

  private Trajectory solve() {
    ReactionOde ode = ReactionOde.of(network);
    return ode.solve(options.only(ode.speciesColumns()));
  }

  /** Between the two sides' full solves, in any observable, as a share of its largest value. */
  private double largestGap(List<double[]> rows) {
    ReactionOde ode = ReactionOde.of(network);
    Trajectory ours = ode.solve(options);
    Probe probe = Problem.of(ode).readout().probe(ode.columns(), List.of());
    List<double[]> theirs = rows.stream().map(row -> probe.readState(row).clone()).toList();
    double largest = 0;
    for (int c = 0; c < ours.columns().size(); c++) {
      double[] values = ours.values(ours.columns().get(c));
      double peak = Math.max(Doubles.max(values), Double.MIN_NORMAL);
      for (int i = 0; i < values.length; i++) {
        largest = Math.max(largest, Math.abs(values[i] - theirs.get(i)[c]) / peak);
      }
    }
    return largest;
  }
}
