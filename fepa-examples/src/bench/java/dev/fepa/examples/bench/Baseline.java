package dev.fepa.examples.bench;

import dev.fepa.Synchronisation;
import dev.fepa.examples.bench.harness.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The star model written by hand in C for SUNDIALS CVODE. */
final class Baseline {
  /** The time that the program measured itself, the time of the process, and P0 at 0.4 and 100. */
  record Result(double solveSeconds, double processSeconds, double early, double last) {}

  private static final Pattern REPORT =
      Pattern.compile("P0\\(0\\.4\\)=(\\S+) P0\\(100\\)=(\\S+) seconds=(\\S+)");

  private final Path program;

  private Baseline(Path program) {
    this.program = program;
  }

  /** Compiles the program into the folder. */
  static Baseline build(Path folder) throws IOException, InterruptedException {
    return new Baseline(CvodeProgram.build("star_cvode", folder));
  }

  static String spelling(Synchronisation rho) {
    return rho.equals(Synchronisation.MIN) ? "min" : "mass-action";
  }

  Result solve(int classes, Synchronisation rho, double tolerance)
      throws IOException, InterruptedException {
    Processes.Run run =
        Processes.run(
            List.of(
                program.toString(),
                Integer.toString(classes),
                spelling(rho),
                Double.toString(tolerance)));
    Matcher report = REPORT.matcher(run.output());
    if (!report.find()) {
      throw new IOException("The baseline printed no result:\n" + run.output());
    }
    return new Result(
        Double.parseDouble(report.group(3)),
        run.seconds(),
        Double.parseDouble(report.group(1)),
        Double.parseDouble(report.group(2)));
  }
}
