package dev.fepa.examples.cli;

import com.google.common.collect.Maps;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.cli.output.TextTable;
import dev.fepa.ode.FullSystem;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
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
    listIdentifiers(system, terminal);
    if (equations) {
      system.equations().lines().forEach(terminal::say);
    }
  }

  /** What an SBML file lets one set. Nothing else shows the names of its local parameters. */
  private static void listIdentifiers(FullSystem system, Terminal terminal) {
    Map<String, Double> values = system.parameters();
    Map<String, String> labels = Maps.filterKeys(system.labels(), values::containsKey);
    if (!labels.isEmpty()) {
      TextTable table = new TextTable("lrl").row("identifier", "value", "name");
      labels.forEach(
          (id, label) ->
              table.row(
                  id,
                  Decimals.format(Objects.requireNonNull(values.get(id))),
                  label.equals(id) ? "" : label));
      table.print(terminal);
    }
  }
}
