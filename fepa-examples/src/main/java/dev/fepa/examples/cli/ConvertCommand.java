package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.Input;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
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
    Input input = source.read(terminal);
    checkConvertible(input, format);
    if (input instanceof Input.OfModel process) {
      switch (format) {
        case PEPA -> savePepa(process.model(), terminal);
        case ODE -> NetworkFile.write(ReactionNetwork.of(process.model()), out);
        case SBML -> SbmlFile.write(process.system(), out);
      }
    } else if (format == FileFormat.ODE) {
      NetworkFile.write(((Input.OfNetwork) input).network(), out);
    } else {
      SbmlFile.write(((Input.OfNetwork) input).network(), out);
    }
  }

  private void savePepa(Model model, Terminal terminal) throws IOException {
    ModelFile.write(model, out);
    if (!model.parameters().isEmpty() && ModelFile.parse(model.toString()).parameters().isEmpty()) {
      terminal.report("warning: " + out + " has no parameters. Its first comment says why");
    }
  }

  private static void checkConvertible(Input input, FileFormat format) {
    if (input instanceof Input.OfModel process) {
      WrongCall.unless(
          format != FileFormat.ODE || process.rho().equals(Synchronisation.MASS_ACTION),
          "An .ode file holds mass-action reactions, so it needs --sync mass-action. SBML can hold min");
    } else {
      WrongCall.unless(
          format != FileFormat.PEPA,
          "A reaction network is no PEPA model. Name an .ode or .xml file");
    }
  }
}
