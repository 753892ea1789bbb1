package dev.fepa.examples.cli;

import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FullSystem;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Reads a model or a network, and prints its size and any faults.",
    footer = "  ./fepa check fepa-examples/models/clients.pepa --equations")
final class CheckCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(names = "--equations", description = "Also prints the ODEs.")
  boolean equations;

  @Override
  void run(Terminal terminal) throws IOException {
    FullSystem system = source.read(terminal);
    system.violations().forEach(fault -> terminal.report(source.file + ": warning: " + fault));
    terminal.say(source.file + ": " + system.sizes());
    if (equations) {
      system.equations().lines().forEach(terminal::say);
    }
  }
}
