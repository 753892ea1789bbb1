package dev.fepa.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that Fepa writes, and the endings that name them. */
public enum FileFormat {
  /** A process model, ending in {@code .pepa}. {@link ModelFile#write} writes it. */
  PEPA(".pepa"),

  /** A reaction network, ending in {@code .ode}. {@link NetworkFile#write} writes it. */
  ODE(".ode"),

  /**
   * Any system, ending in {@code .xml} or {@code .sbml}. {@code SbmlFile} in fepa-ode writes it.
   */
  SBML(".xml", ".sbml");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  FileFormat(String... endings) {
    this.endings = List.of(endings);
  }

  /** The format that the path's ending names, in either case, if it names one. */
  public static Optional<FileFormat> ofEnding(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.endings.stream().anyMatch(name::endsWith))
        .findFirst();
  }
}
