package dev.fepa.examples.bench;

import com.google.common.base.Splitter;
import dev.fepa.ReactionNetwork;
import dev.fepa.examples.bench.harness.Processes;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One reaction network, solved from flat arrays in C by SUNDIALS CVODE. */
final class NetworkBaseline {
  /** How CVODE solves its linear equations. */
  enum Method {
    KLU,
    GMRES;

    Method other() {
      return this == KLU ? GMRES : KLU;
    }
  }

  /** The time after reading, the time of the process, and the species at tenths of the horizon. */
  record Result(double solveSeconds, double processSeconds, List<double[]> rows) {}

  private static final String SECONDS = "seconds=";

  private final Path program;
  private final Path numbers;
  private final double until;
  private final double tolerance;

  /** The tolerance serves as the relative and as the absolute one. */
  NetworkBaseline(ReactionNetwork network, double until, double tolerance, Path folder)
      throws IOException, InterruptedException {
    program = CvodeProgram.build("network_cvode", folder);
    numbers = Files.writeString(folder.resolve("numbers.txt"), numbers(FlatReactions.of(network)));
    this.until = until;
    this.tolerance = tolerance;
  }

  /** The input that the program's first comment describes. */
  private static CharSequence numbers(FlatReactions network) {
    StringBuilder text = new StringBuilder(network.species.length + " " + network.rate.length);
    for (double value : network.initial) {
      text.append(' ').append(value);
    }
    NetChanges changes = network.changes();
    int[] first = network.firstReactant;
    for (int r = 0; r < network.rate.length; r++) {
      text.append('\n').append(network.rate[r]).append(' ').append(first[r + 1] - first[r]);
      for (int p = first[r]; p < first[r + 1]; p++) {
        text.append(' ').append(network.reactant[p]);
      }
      text.append(' ').append(changes.first[r + 1] - changes.first[r]);
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        text.append(' ').append(changes.species[c]).append(' ').append(changes.amount[c]);
      }
    }
    return text;
  }

  /** Gives nothing if the process had to be stopped after that many seconds. */
  Optional<Result> solve(Method method, double limit) throws IOException, InterruptedException {
    List<String> command =
        List.of(
            program.toString(),
            method.name().toLowerCase(Locale.ROOT),
            Double.toString(until),
            Double.toString(tolerance),
            Double.toString(tolerance));
    return Processes.runWithin(limit, new ProcessBuilder(command).redirectInput(numbers.toFile()))
        .map(NetworkBaseline::read);
  }

  static Result read(Processes.Run run) {
    int end = run.output().lastIndexOf(SECONDS);
    return new Result(
        Double.parseDouble(run.output().substring(end + SECONDS.length())),
        run.seconds(),
        run.output()
            .substring(0, end)
            .lines()
            .filter(line -> line.matches("-?\\d.*"))
            .map(NetworkBaseline::row)
            .toList());
  }

  private static double[] row(String line) {
    return Splitter.on(' ').splitToStream(line).mapToDouble(Double::parseDouble).toArray();
  }
}
