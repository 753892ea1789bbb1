package dev.fepa.examples.cli;

import dev.fepa.examples.cli.analysis.AnalysisOptions;
import dev.fepa.examples.cli.analysis.Answers;
import dev.fepa.examples.cli.analysis.Question;
import dev.fepa.examples.cli.analysis.ReplicaChoice;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.ResultCsv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FullSystem;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Prints the steady state as CSV, or says why there is none.",
    footer = {
      "  ./fepa steady fepa-examples/models/clients.pepa --set servers=400 --throughput",
      LumpingChoice.HELP
    })
final class SteadyCommand extends Subcommand {
  @Mixin AnalysisOptions call = new AnalysisOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    call.check(true, false);
    FullSystem input = new ReplicaChoice(call).read(List.of(), false, terminal);
    Question question = new Question(call, input, Optional.empty(), terminal, terminal::reportOnce);
    WrongCall.ifRefused("--measure", () -> new ResultCsv(terminal, List.of(), question.columns()))
        .list(new Answers(question, call.method.threads()).steady(terminal));
  }
}
