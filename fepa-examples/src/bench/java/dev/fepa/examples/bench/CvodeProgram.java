package dev.fepa.examples.bench;

import com.google.common.io.Resources;
import dev.fepa.examples.bench.harness.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds the baselines: programs in C for SUNDIALS CVODE, with optimised vector operations. */
final class CvodeProgram {
  private CvodeProgram() {}

  /** Compiles the program of this name into the folder, unless it is there. */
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
    try {
      Processes.run(
          List.of(
              "gcc",
              "-O3",
              "-march=native",
              "-I/usr/include/suitesparse",
              program + ".c",
              "-o",
              program.toString(),
              "-lsundials_cvode",
              "-lsundials_sunlinsolklu",
              "-lklu",
              "-lm"));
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
