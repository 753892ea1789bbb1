package dev.fepa.examples.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.fepa.examples.bench.harness.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark command. It prints Markdown tables. */
@Command(
    name = "fepa bench",
    description = "Measures speed and memory. Run it on an idle machine.",
    footer = "Example: ./fepa bench warm process")
public final class Benchmarks implements Callable<Integer> {
  enum Part {
    FIELD,
    ALLOCATION,
    WARM,
    LAWS,
    EGFR,
    BCR,
    FCERI,
    PROCESS,
    LUMPED_FCERI,
    CLASSES,
    MULTISITE,
    REPEAT,
    SENSITIVITY,
    SIMULATION,
    BOUNDS,
    TARGET,
    GROWTH,
    NEAR_GROWTH
  }

  @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}; all by default.")
  private Part[] parts = {};

  @Option(
      names = "--against",
      paramLabel = "JAR",
      description = "Compares this build with another's fepa.jar. Then no part runs by default.")
  private @Nullable Path against;

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      description = "For GROWTH, any of ${COMPLETION-CANDIDATES}; all by default.")
  private Shape[] shapes = Shape.values();

  @Option(
      names = "--networks",
      paramLabel = "FOLDER",
      description = {
        "Holds egfr_net.net, BCR.net, fceri_gamma2.net and multistate.net.",
        "By default the property fepa.networks, or else the present folder."
      })
  private Path networks = Path.of(System.getProperty("fepa.networks", "."));

  @Option(
      names = "--biomodels",
      paramLabel = "ZIP",
      description = "For LAWS: SBML files, with an index.tsv of their names and horizons.")
  private Path biomodels = Path.of("biomodels.zip");

  @Option(names = "--help", usageHelp = true, description = "Shows this text.")
  boolean help;

  private Benchmarks() {}

  /** Runs the parts named in the arguments. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    System.out.printf(
        "Java %s on %s, %d cores%n",
        Runtime.version(),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Path folder = Files.createTempDirectory("fepa-bench");
    try {
      int status = 0;
      if (against != null) {
        try {
          new ComparisonReport(against, networks, folder).print();
        } catch (IOException e) {
          System.err.println("The builds could not be compared: " + e.getMessage());
          status = 1;
        }
      }
      for (Part part : parts.length == 0 && against == null ? Part.values() : parts) {
        try {
          run(part, folder);
        } catch (IOException e) {
          System.err.println(part + " could not be measured: " + e.getMessage());
          status = 1;
        }
      }
      return status;
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private void run(Part part, Path folder)
      throws IOException, InterruptedException, RunnerException {
    Launcher launcher = new Launcher(Path.of(System.getProperty("fepa.home", "."), "fepa"));
    switch (part) {
      case FIELD -> FieldReport.print();
      case ALLOCATION -> AllocationReport.print();
      case WARM -> new BaselineReport(folder).printWarm();
      case EGFR -> new NetworkReport(NetworkReport.EGFR, networks, folder).printWarm();
      case LAWS -> LawReport.print(biomodels, folder);
      case BCR -> new NetworkReport(NetworkReport.BCR, networks, folder).printWarm();
      case FCERI -> new NetworkReport(NetworkReport.FCERI, networks, folder).printWarm();
      case PROCESS -> new BaselineReport(folder).printProcesses(launcher);
      case LUMPED_FCERI ->
          new NetworkReport(NetworkReport.FCERI, networks, folder).printLumped(launcher);
      case CLASSES -> new LumpingReport(launcher, folder).printClasses();
      case MULTISITE -> new LumpingReport(launcher, folder).printMultisite();
      case REPEAT -> RepeatReport.print();
      case SENSITIVITY -> SensitivityReport.print();
      case SIMULATION -> SimulationReport.print();
      case BOUNDS -> BoundsReport.print(Baseline.build(folder));
      case TARGET -> TargetReport.print(launcher, folder);
      case GROWTH -> GrowthReport.print(List.of(shapes));
      case NEAR_GROWTH -> NearGrowthReport.print();
    }
  }
}
