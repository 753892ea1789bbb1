package dev.fepa.examples.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs other programs and measures them from outside. */
public final class Processes {
  /** The resident size is 0 on a system without /proc. */
  public record Run(double seconds, long residentBytes, String output) {}

  private Processes() {}

  /** Runs a command to its end. A failure is an exception that holds what it printed. */
  public static Run run(List<String> command) throws IOException, InterruptedException {
    return runWithin(Double.POSITIVE_INFINITY, new ProcessBuilder(command)).orElseThrow();
  }

  /** The same, but gives nothing if the command had to be stopped after that many seconds. */
  public static Optional<Run> runWithin(double limit, ProcessBuilder command)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("fepa-bench", ".txt");
    try {
      long start = System.nanoTime();
      Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
      long resident = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        resident = Math.max(resident, peakResidentBytes(process));
        if ((System.nanoTime() - start) * 1e-9 > limit) {
          process.destroyForcibly().waitFor();
          return Optional.empty();
        }
      }
      Run run = new Run((System.nanoTime() - start) * 1e-9, resident, Files.readString(output));
      if (process.exitValue() != 0) {
        throw new IOException(command.command().get(0) + " failed:\n" + run.output());
      }
      return Optional.of(run);
    } finally {
      Files.delete(output);
    }
  }

  private static long peakResidentBytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException endedOrNoProc) {
      return 0;
    }
  }
}
