package dev.fepa.examples.cli;

import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Saves a model or a network in another format.",
    footer = "  ./fepa convert fepa-examples/models/clients.pepa clients.xml")
final class ConvertCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "Ends in .pepa, .ode, or .xml or .sbml for SBML.")
  Path out = Path.of("");

  @Override
  void run(Terminal terminal) throws IOException {
    Destination.of("OUT", out).save(source.read(terminal), terminal);
  }
}
