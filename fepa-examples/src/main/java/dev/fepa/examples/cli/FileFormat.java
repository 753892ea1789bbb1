package dev.fepa.examples.cli;

import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FullSystem;
import java.io.IOException;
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

  /** Whether the format can hold the system, or some lumping of it. */
  boolean holds(FullSystem system) {
    return switch (this) {
      case PEPA -> !system.atoms().isEmpty();
      case ODE -> system.synchronisation().equals(Synchronisation.MASS_ACTION);
      case SBML -> true;
    };
  }

  /** Saves an .ode file, and tells of what other tools will not read in it. */
  static void saveNetwork(ReactionNetwork network, Path file, Terminal terminal)
      throws IOException {
    NetworkFile.write(network, file);
    NetworkFile.warningsOnWriting(network).forEach(terminal::warn);
  }
}
