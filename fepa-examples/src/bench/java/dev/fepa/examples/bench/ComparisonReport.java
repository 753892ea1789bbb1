package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.math.Quantiles;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.jar.JarFile;

/**
 * The warm times of this build beside another's. Each has a class loader of its own in one JVM, and
 * they take turns, so that a change in the machine's speed falls on both.
 */
final class ComparisonReport {
  private static final double WARM_UP_SECONDS = 4;
  private static final double MEASURED_SECONDS = 6;
  private static final int LEAST_TURNS = 3;

  private final Path other;
  private final Path networks;
  private final Path folder;

  ComparisonReport(Path other, Path networks, Path folder) throws IOException {
    // Without this, a wrong jar would leave this build to be compared with itself.
    try (JarFile jar = new JarFile(other.toFile())) {
      if (jar.getEntry("dev/fepa/examples/cli/Main.class") == null
          || jar.getEntry("dev/fepa/Model.class") == null) {
        throw new IOException("it holds no whole build");
      }
    } catch (IOException e) {
      throw new IOException(other + " is no fepa.jar", e);
    }
    this.other = other;
    this.networks = networks;
    this.folder = folder;
  }

  void print() throws IOException {
    MarkdownTable.start(
        "This build against " + other + ", warm",
        "Work",
        "This, least ms",
        "Other, least ms",
        "Ratio",
        "Median ratio of a turn",
        "Relative gap of the answers");
    row("star(10,000), min", "solveModel", Shape.STAR.text(20_000, MIN), false);
    row("star(10,000), mass action", "solveModel", Shape.STAR.text(20_000, MASS_ACTION), true);
    network("egfr_net.net", 10, 4);
    network("multistate.net", 20, 1);
    row("A sweep of star(12), 100 points", "sweep", Shape.STAR.text(24, MIN));
    row("A simulation of star(12), 4 runs", "simulate", Shape.STAR.text(24, MIN));
  }

  /** Where the published network is missing, a protein of about its size stands in. */
  private void network(String name, double until, int sites) throws IOException {
    Path file = networks.resolve(name);
    if (Files.isRegularFile(file)) {
      row(name, "solveNetwork", file, until);
    } else {
      Path protein = MultisiteFile.write(sites, folder.resolve("multisite.net"));
      row("multisite(" + sites + ")", "solveNetwork", protein, until);
    }
  }

  private void row(String title, String workload, Object... arguments) throws IOException {
    try (URLClassLoader ourBuild = loader(List.of());
        URLClassLoader theirBuild = loader(List.of(other))) {
      DoubleSupplier ours = prepare(ourBuild, workload, arguments);
      DoubleSupplier theirs = prepare(theirBuild, workload, arguments);
      double gap = Math.abs(ours.getAsDouble() / theirs.getAsDouble() - 1);
      takeTurns(ours, theirs, WARM_UP_SECONDS);
      List<Turn> turns = takeTurns(ours, theirs, MEASURED_SECONDS);
      double ourLeast = turns.stream().mapToDouble(Turn::ours).min().orElseThrow();
      double theirLeast = turns.stream().mapToDouble(Turn::theirs).min().orElseThrow();
      double median =
          Quantiles.median().compute(turns.stream().map(t -> t.ours() / t.theirs()).toList());
      MarkdownTable.row(
          title, 1e3 * ourLeast, 1e3 * theirLeast, ourLeast / theirLeast, median, gap);
    }
  }

  private record Turn(double ours, double theirs) {}

  private static List<Turn> takeTurns(DoubleSupplier ours, DoubleSupplier theirs, double seconds) {
    List<Turn> turns = new ArrayList<>();
    long start = System.nanoTime();
    while (turns.size() < LEAST_TURNS || (System.nanoTime() - start) * 1e-9 < seconds) {
      boolean oursFirst = turns.size() % 2 == 0;
      double first = Cost.of((oursFirst ? ours : theirs)::getAsDouble).seconds();
      double second = Cost.of((oursFirst ? theirs : ours)::getAsDouble).seconds();
      turns.add(oursFirst ? new Turn(first, second) : new Turn(second, first));
    }
    return turns;
  }

  /** Loads every class afresh: from the given jars if they have it, or else from this build. */
  private static URLClassLoader loader(List<Path> jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static DoubleSupplier prepare(ClassLoader build, String workload, Object... arguments)
      throws IOException {
    try {
      Method method =
          Arrays.stream(build.loadClass(Workloads.class.getName()).getMethods())
              .filter(candidate -> candidate.getName().equals(workload))
              .findAny()
              .orElseThrow();
      return (DoubleSupplier) method.invoke(null, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IOException(workload + " failed: " + Throwables.getRootCause(e), e);
    }
  }
}
