package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SbmlFile;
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
    FileFormat format =
        FileFormat.ofEnding(out)
            .orElseThrow(() -> new WrongCall(out + " must end in .pepa, .ode, .xml or .sbml"));
    Arguments.checkWritable("OUT", out);
    FullSystem system = source.read(terminal);
    WrongCall.unless(
        format.holds(system),
        format == FileFormat.ODE
            ? "An .ode file holds mass-action reactions, so it needs --sync mass-action. SBML can hold min"
            : "A reaction network is no PEPA model. Name an .ode or .xml file");
    switch (format) {
      case PEPA -> savePepa(system.model(), terminal);
      case ODE -> FileFormat.saveNetwork(system.network(), out, terminal);
      case SBML -> SbmlFile.write(system, out);
    }
  }

  private void savePepa(Model model, Terminal terminal) throws IOException {
    ModelFile.write(model, out);
    if (!model.parameters().isEmpty() && ModelFile.parse(model.toString()).parameters().isEmpty()) {
      terminal.report("warning: " + out + " has no parameters. Its first comment says why");
    }
  }
}
