package dev.fepa.examples.bench;

import dev.fepa.examples.bench.harness.MarkdownTable;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link FieldBenchmark} under JMH. */
final class FieldReport {
  private FieldReport() {}

  static void print() throws RunnerException {
    MarkdownTable.start(
        "The vector field",
        "Model",
        "ρ",
        "Compiled, µs",
        "By hand, µs",
        "Ratio",
        "Bytes allocated per call");
    for (String classes : new String[] {"1000", "100000"}) {
      for (boolean massAction : new boolean[] {false, true}) {
        RunResult compiled = run("compiled", classes, massAction);
        double time = compiled.getPrimaryResult().getScore();
        double byHand = run("byHand", classes, massAction).getPrimaryResult().getScore();
        double bytes =
            Objects.requireNonNull(compiled.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        MarkdownTable.row(
            "star(" + classes + ")",
            massAction ? "mass action" : "min",
            time,
            byHand,
            time / byHand,
            Math.round(bytes));
      }
    }
  }

  private static RunResult run(String method, String classes, boolean massAction)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(FieldBenchmark.class.getName() + "." + method)
                .param("classes", classes)
                .param("massAction", Boolean.toString(massAction))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(1))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }
}
