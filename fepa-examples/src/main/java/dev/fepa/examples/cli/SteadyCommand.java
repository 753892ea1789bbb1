package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.output.Csv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SteadyState;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints the steady state as CSV, or says why there is none.",
    footer = "  ./fepa steady fepa-examples/models/clients.pepa --set servers=400 --throughput")
final class SteadyCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(names = "--throughput", description = "Adds a row throughput(ACTION) for each action.")
  boolean throughput;

  @Option(
      names = "--lump",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description = "Lumps first, by " + LumpingChoice.CHOICES + ".")
  @Nullable LumpingChoice kind;

  @Mixin LumpingOptions lumping = new LumpingOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    WrongCall.unless(
        lumping.maxError == null,
        "--max-error holds until a time T, which a steady state lacks. Use solve, or --epsilon");
    lumping.checkFor("--lump", kind);
    Model model = source.read(terminal);
    SteadyState steady = system(model, terminal).steadyState(terminal);
    Csv csv = new Csv(terminal);
    csv.header(List.of("name", "value"));
    for (String column : steady.columns()) {
      csv.text(column).number(steady.value(column)).endRow();
    }
    if (throughput) {
      List<Measure> measures = model.actions().stream().map(Measure::throughput).toList();
      double[] values = steady.values(measures);
      for (int i = 0; i < values.length; i++) {
        csv.text(measures.get(i).toString()).number(values[i]).endRow();
      }
    }
  }

  private FluidSystem system(Model model, Terminal terminal) {
    if (kind == null) {
      return FluidOde.of(model, source.synchronisation);
    }
    LumpedSystem lumped =
        lumping
            .lumping(kind, model, Optional.empty())
            .progress(terminal)
            .lump(model, source.synchronisation);
    if (!lumped.isExact()) {
      terminal.report(
          "note: " + Words.reduction(kind, lumped) + ". A steady state has no guaranteed error");
    }
    return lumped;
  }
}
