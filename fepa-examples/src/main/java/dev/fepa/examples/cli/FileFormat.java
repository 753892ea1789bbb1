package dev.fepa.examples.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that Fepa writes, and the endings that name them. */
enum FileFormat {
  PEPA(".pepa"),
  ODE(".ode"),
  SBML(".xml", ".sbml");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  FileFormat(String... endings) {
    this.endings = List.of(endings);
  }

  /** The format that the path's ending names, in either case, if it names one. */
  static Optional<FileFormat> ofEnding(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.endings.stream().anyMatch(name::endsWith))
        .findFirst();
  }
}
