package dev.fepa.examples.cli;

import dev.fepa.examples.cli.analysis.AnalysisOptions;
import dev.fepa.examples.cli.analysis.Answers;
import dev.fepa.examples.cli.analysis.Question;
import dev.fepa.examples.cli.analysis.ReplicaChoice;
import dev.fepa.examples.cli.analysis.ResultPlot;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.TimeOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.ResultCsv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints the populations over time as CSV.",
    footer = {
      "  ./fepa solve fepa-examples/models/clients.pepa --until 10 --lump ofl --epsilon 5%% --bounds",
      LumpingChoice.HELP
    })
final class SolveCommand extends Subcommand {
  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "The time of the last row. The default is 100.")
  @Nullable Double until;

  @Option(
      names = "--step",
      paramLabel = "H",
      converter = Arguments.Decimal.class,
      description = "The time between rows, which does not affect accuracy. The default is T/100.")
  @Nullable Double step;

  @Option(names = "--times", paramLabel = "T1,T2,...", description = TimeOptions.TIMES_HELP)
  @Nullable String rowTimes;

  @Option(
      names = "--plot",
      paramLabel = "OUT",
      description = "Also draws the columns, in a .png or .svg file.")
  @Nullable Path plot;

  @Option(
      names = "--peak",
      description = "Prints each column's largest value and its time, in place of the rows.")
  boolean peak;

  @Mixin TimeOptions time = new TimeOptions();
  @Mixin AnalysisOptions call = new AnalysisOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    call.check(false, time.fromSteady);
    WrongCall.unless(
        !peak || !call.uncertain.isGiven(),
        "--uncertain gives a band at each row, and --peak prints no rows. For the worst peak, use sweep --until T --peak --vary NAME=LOW..HIGH/COUNT, or drop --peak and take the band's highest row");
    WrongCall.unless(
        !peak || (call.isPlain() && plot == null && step == null),
        "--peak prints no rows, so it takes no --step, --plot, --method, --bounds, --estimate, --sd or --sensitivity. For those, solve --until the time of the peak");
    WrongCall.unless(
        rowTimes == null || (until == null && step == null && !peak),
        "--times gives the rows and the end, so it takes no --until, --step or --peak");
    Arguments.checkPlot(plot);
    boolean hasTarget = call.lumping.maxError != null;
    SolveOptions times =
        (rowTimes == null
                ? time.options(Objects.requireNonNullElse(until, 100.0), step, hasTarget)
                : time.options(rowTimes, hasTarget))
            .threads(call.method.threads())
            .progress(terminal);

    FullSystem input = new ReplicaChoice(call).read(List.of(), time.makeChanges(), terminal);
    SolveOptions options = time.scheduled(times, input);
    Question question =
        new Question(call, input, Optional.of(options), terminal, terminal::reportOnce);
    ResultCsv csv =
        WrongCall.ifRefused(
            "--measure", () -> new ResultCsv(terminal, List.of("t"), question.columns()));
    if (peak) {
      question.noteCaveats(Optional.empty());
      csv.peaks(question.peaks(options));
      return;
    }
    if (call.isPlain() && plot == null && !question.states.isEmpty()) {
      question.noteCaveats(Optional.empty());
      question.system.stream(options.only(question.states), question.measures, csv);
      return;
    }
    double[] x = options.times();
    double[][] rows = new Answers(question, call.method.threads()).overTime(options);
    for (int row = 0; row < rows.length; row++) {
      csv.row(x[row], rows[row]);
    }
    if (plot != null) {
      ResultPlot drawing = new ResultPlot(question, "time");
      drawing.add("", x, rows);
      if (call.method.method != MethodOptions.Method.FLUID) {
        drawing.addFluid(options);
      }
      // The file is replaced last, when nothing else can fail.
      terminal.finish();
      drawing.save(plot);
    }
  }
}
