package dev.fepa.examples.bench;

import com.google.common.io.Resources;
import dev.fepa.examples.bench.harness.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Builds the baselines: programs in C for SUNDIALS CVODE, with optimised vector operations. */
final class CvodeProgram {
  private CvodeProgram() {}

  /**
   * Compiles the program of this name into the folder, unless it is there. SUNDIALS_HOME chooses
   * the library.
   */
  static Path build(String name, Path folder) throws IOException, InterruptedException {
    Path program = folder.resolve(name);
    if (Files.exists(program)) {
      return program;
    }
    for (String file : List.of(name + ".c", "fast_vectors.h")) {
      Files.write(
          folder.resolve(file),
          Resources.toByteArray(Resources.getResource(CvodeProgram.class, file)));
    }
    List<String> command =
        new ArrayList<>(
            List.of("gcc", "-O3", "-march=native", program + ".c", "-o", program.toString()));
    String home = Objects.requireNonNullElse(System.getenv("SUNDIALS_HOME"), "/usr");
    command.addAll(
        List.of(
            "-I" + home + "/include",
            "-I" + home + "/include/suitesparse",
            "-L" + home + "/lib",
            "-Wl,-rpath," + home + "/lib"));
    command.addAll(List.of("-lsundials_cvode", "-lsundials_sunlinsolklu", "-lklu", "-lm"));
    if (Files.exists(Path.of(home, "lib", "libsundials_core.so"))) {
      command.add("-lsundials_core");
    }
    try {
      Processes.run(command);
    } catch (IOException e) {
      throw new IOException(
          e.getMessage()
              + "\nThe baseline needs a C compiler, SUNDIALS and SuiteSparse. On Debian:\n"
              + "  apt-get install gcc libsundials-dev libsuitesparse-dev",
          e);
    }
    return program;
  }
}
