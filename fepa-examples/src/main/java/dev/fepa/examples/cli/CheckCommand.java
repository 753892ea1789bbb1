package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.WellPosedness;
import dev.fepa.examples.cli.analysis.Words;
import dev.fepa.examples.cli.input.Input;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FluidSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    Input input = source.read(terminal);
    FluidSystem ode = input.system();
    List<String> sizes = new ArrayList<>();
    if (input instanceof Input.OfModel process) {
      Model model = process.model();
      for (WellPosedness.Violation violation : WellPosedness.violations(model)) {
        terminal.report(source.file + ": warning: " + violation);
      }
      sizes.add(Words.count(model.atoms().size(), "atom"));
      sizes.add(Words.count(model.actions().size(), "action"));
      sizes.add(Words.count(model.rates().length, "transition"));
    } else {
      ReactionNetwork network = ((Input.OfNetwork) input).network();
      sizes.add(Words.count(network.reactions().size(), "reaction"));
      sizes.add(Words.count(network.observables().size(), "observable"));
    }
    sizes.add(Words.count(ode.getDimension(), "ODE"));
    terminal.say(source.file + ": " + String.join(", ", sizes));
    if (equations) {
      ode.equations().lines().forEach(terminal::say);
    }
  }
}
