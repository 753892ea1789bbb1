package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SbmlFile;
import java.io.IOException;
import java.nio.file.Path;

/** A file to save a model or a network in, whose ending names the format. */
record Destination(Path file, FileFormat format) {
  /** Refuses a file that cannot be written, before any long work is done for it. */
  static Destination of(String option, Path file) {
    FileFormat format =
        FileFormat.ofEnding(file)
            .orElseThrow(() -> new WrongCall(file + " must end in .pepa, .ode, .xml or .sbml"));
    Arguments.checkWritable(option, file);
    return new Destination(file, format);
  }

  void checkHolds(FullSystem system) {
    WrongCall.unless(
        format.holds(system),
        format == FileFormat.ODE
            ? "An .ode file holds mass-action reactions, so it needs --sync mass-action. SBML can hold min"
            : "A reaction network is no PEPA model. Name an .ode or .xml file");
  }

  void save(FullSystem system, Terminal terminal) throws IOException {
    checkHolds(system);
    switch (format) {
      case PEPA -> savePepa(system.model(), terminal);
      case ODE -> FileFormat.saveNetwork(system.network(), file, terminal);
      case SBML -> SbmlFile.write(system, file);
    }
  }

  private void savePepa(Model model, Terminal terminal) throws IOException {
    ModelFile.write(model, file);
    if (!model.parameters().isEmpty() && ModelFile.parse(model.toString()).parameters().isEmpty()) {
      terminal.report("warning: " + file + " has no parameters. Its first comment says why");
    }
  }
}
