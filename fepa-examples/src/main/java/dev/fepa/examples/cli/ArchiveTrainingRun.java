package dev.fepa.examples.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.fepa.examples.cli.output.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Runs some typical commands in silence. The launcher has the JVM archive the classes that they
 * load, which then start much sooner.
 */
final class ArchiveTrainingRun {
  /** The example models include no file of BioNetGen. */
  private static final String NET =
      """
      begin parameters
        1 k 0.5
        2 twice 2*k
      end parameters
      begin species
        1 A(b) 10
        2 A(b!1).A(b!1) 0
        3 A(c!1).A(c!1) 0
      end species
      begin reactions
        1 1,1 2 0.5*k
        2 2 1,1 twice
        3 1,1 3 k
        4 3 1,1 twice
      end reactions
      begin groups
        1 Bound 2*2,2*3
      end groups
      """;

  private ArchiveTrainingRun() {}

  /** Takes the folder of the example models. */
  public static void main(String[] arguments) throws IOException {
    System.exit(run(Path.of(arguments[0])));
  }

  /** The highest exit code of any of the commands. */
  static int run(Path models) throws IOException {
    Path scratch = Files.createTempDirectory("fepa");
    try {
      OutputStream nowhere = OutputStream.nullOutputStream();
      Terminal terminal = new Terminal(nowhere, nowhere, false, System::nanoTime);
      return commands(models, scratch).stream()
          .mapToInt(command -> Main.run(terminal, command.toArray(String[]::new)))
          .max()
          .orElseThrow();
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static List<List<String>> commands(Path models, Path scratch) throws IOException {
    UnaryOperator<String> example = name -> models.resolve(name).toString();
    String model = example.apply("clients.pepa");
    String network = example.apply("enzyme.ode");
    String tenants = "--classes=Think=" + example.apply("tenants.csv");
    String arrivals = "--follow=arrivals=" + example.apply("day.csv");
    String sbml = scratch.resolve("service.xml").toString();
    String net = Files.writeString(scratch.resolve("dimer.net"), NET).toString();
    return List.of(
        List.of("solve", model, "--only=Busy", "--until=10", "--step=0.5", "--sync=min"),
        List.of("solve", model, "--lump=ofl", "--epsilon=5%"),
        List.of("lump", model, "--kind=smallest", "--sync=mass-action"),
        List.of("lump", model, "--kind=backward"),
        List.of("steady", model),
        List.of("solve", example.apply("tenants.pepa"), tenants, "--max-estimate=1%"),
        List.of("solve", example.apply("service.pepa"), arrivals),
        List.of("convert", example.apply("service.pepa"), sbml),
        List.of("solve", sbml, "--until=1"),
        List.of("solve", network, "--lump=smallest"),
        List.of("solve", net, "--lump=forward"),
        List.of("lump", example.apply("receptor.ode"), "--kind=linear"));
  }
}
