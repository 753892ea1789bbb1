package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs some typical commands in silence. The launcher has the JVM archive the classes that they
 * load, which then start much sooner.
 */
final class ArchiveTrainingRun {
  private ArchiveTrainingRun() {}

  /** Takes the folder of the example models. */
  public static void main(String[] arguments) {
    System.exit(run(Path.of(arguments[0])));
  }

  /** The highest exit code of any of the commands. */
  static int run(Path models) {
    String model = models.resolve("clients.pepa").toString();
    String network = models.resolve("enzyme.ode").toString();
    List<List<String>> commands =
        List.of(
            List.of("solve", model, "--lump", "ofl", "--epsilon", "5%"),
            List.of("lump", model, "--kind", "smallest", "--sync", "mass-action"),
            List.of("steady", model),
            List.of("solve", network, "--lump", "smallest"));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(nowhere, nowhere, false, System::nanoTime);
    return commands.stream()
        .mapToInt(command -> Main.run(terminal, command.toArray(String[]::new)))
        .max()
        .orElseThrow();
  }
}
