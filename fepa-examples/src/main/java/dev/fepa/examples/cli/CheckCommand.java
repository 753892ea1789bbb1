package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.WellPosedness;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FluidOde;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Reads a model, and prints its size and any faults.",
    footer = "  ./fepa check fepa-examples/models/clients.pepa --equations")
final class CheckCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(names = "--equations", description = "Also prints the ODEs.")
  boolean equations;

  @Override
  void run(Terminal terminal) throws IOException {
    Model model = source.read(terminal);
    FluidOde ode = FluidOde.of(model, source.synchronisation);
    for (WellPosedness.Violation violation : WellPosedness.violations(model)) {
      terminal.report(source.file + ": warning: " + violation);
    }
    terminal.say(
        source.file
            + ": "
            + String.join(
                ", ",
                Words.count(model.atoms().size(), "atom"),
                Words.count(model.actions().size(), "action"),
                Words.count(model.rates().length, "transition"),
                Words.count(ode.getDimension(), "ODE")));
    if (equations) {
      ode.equations().lines().forEach(terminal::say);
    }
  }
}
