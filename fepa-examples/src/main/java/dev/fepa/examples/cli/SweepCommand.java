package dev.fepa.examples.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.fepa.ProgressListener;
import dev.fepa.examples.cli.analysis.AnalysisOptions;
import dev.fepa.examples.cli.analysis.Answers;
import dev.fepa.examples.cli.analysis.Question;
import dev.fepa.examples.cli.analysis.ReplicaChoice;
import dev.fepa.examples.cli.analysis.ResultPlot;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.SweepAxis;
import dev.fepa.examples.cli.input.TimeOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Column;
import dev.fepa.examples.cli.output.ResultCsv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints a row of CSV for each combination of some parameters' values.",
    footer = {
      "  ./fepa sweep fepa-examples/models/clients.pepa --vary servers=200..1000/5 --only Busy",
      LumpingChoice.HELP
    })
final class SweepCommand extends Subcommand {

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=V1,V2,...",
      description =
          "A parameter and its values, or LOW..HIGH/COUNT in equal steps, or LOW..HIGH/COUNTlog in equal ratios. Repeatable: the last changes fastest.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "Prints the values at T, in place of the steady state.")
  @Nullable Double until;

  @Option(
      names = "--times",
      paramLabel = "T1,T2,...",
      description = "Prints a row for each of these times, in place of the steady state.")
  @Nullable String rowTimes;

  @Option(
      names = "--peak",
      description =
          "Prints each column's largest value up to --until, and the time of that as t(NAME).")
  boolean peak;

  @Option(
      names = "--plot",
      paramLabel = "OUT",
      description = "Also draws the columns against the last parameter, in a .png or .svg file.")
  @Nullable Path plot;

  @Mixin TimeOptions time = new TimeOptions();
  @Mixin AnalysisOptions call = new AnalysisOptions();

  /** What one point gave. Only the first keeps its question, which holds a whole system. */
  private static final class Outcome {
    final List<String> notes = new ArrayList<>();
    List<List<String>> sums = List.of();
    double[][] rows = {};
    @Nullable Question question;
  }

  @Override
  void run(Terminal terminal) throws IOException {
    boolean isSteady = until == null && rowTimes == null;
    call.check(isSteady, time.fromSteady);
    WrongCall.unless(
        !isSteady || !time.areGiven(),
        "--at and --tolerance need --until, as do --when and --from-steady");
    WrongCall.unless(
        rowTimes == null || (until == null && plot == null),
        "--times gives the rows and the end, so it takes no --until or --plot");
    WrongCall.unless(
        !peak || (until != null && call.isPlain()),
        "--peak needs --until, and takes no --method, --uncertain, --bounds, --estimate, --sd or --sensitivity");
    boolean hasTarget = call.lumping.maxError != null;
    Arguments.checkPlot(plot);
    List<SweepAxis> axes = vary.stream().map(SweepAxis::parse).toList();
    List<Double> last = axes.get(axes.size() - 1).values();
    WrongCall.unless(
        plot == null || Comparators.isInStrictOrder(last, Comparator.<Double>naturalOrder()),
        "--plot needs the values of the last --vary in rising order");
    Optional<SolveOptions> times =
        Optional.ofNullable(until)
            .map(end -> time.options(end, end > 0 ? end : null, hasTarget))
            .or(() -> Optional.ofNullable(rowTimes).map(list -> time.options(list, hasTarget)));

    FullSystem input = new ReplicaChoice(call).read(axes, time.makeChanges(), terminal);
    Optional<SolveOptions> options = times.map(each -> time.scheduled(each, input));
    Sweep sweep =
        call.source.sweep(input, axes, terminal).threads(call.method.threads()).progress(terminal);
    List<Sweep.Point> points = sweep.points();
    // The first point is analysed here, so that a wrong call is refused before the rest is begun.
    List<Outcome> outcomes = new ArrayList<>(List.of(analyse(input, points.get(0), options, true)));
    if (points.size() > 1) {
      outcomes.addAll(sweep.run(1, points.size(), point -> analyse(input, point, options, false)));
    }
    Question question = Objects.requireNonNull(outcomes.get(0).question);
    List<String> names = new ArrayList<>(Lists.transform(axes, SweepAxis::name));
    if (rowTimes != null) {
      names.add("t");
    }
    List<Column> columns =
        peak ? Lists.transform(question.columns(), SweepCommand::withTime) : question.columns();
    ResultCsv csv = WrongCall.ifRefused("--measure", () -> new ResultCsv(terminal, names, columns));
    for (int p = 0; p < points.size(); p++) {
      checkArgument(
          outcomes.get(p).sums.equals(outcomes.get(0).sums),
          "The lumping at %s adds up other states than at %s, so the columns differ. Choose columns with --only and --keep them",
          points.get(p),
          points.get(0));
    }
    for (int p = 0; p < points.size(); p++) {
      for (int row = 0; row < outcomes.get(p).rows.length; row++) {
        List<Double> first = new ArrayList<>(points.get(p).values());
        if (rowTimes != null) {
          first.add(options.orElseThrow().times()[row]);
        }
        csv.row(first, outcomes.get(p).rows[row]);
      }
    }
    PointNotes.report(points, Lists.transform(outcomes, outcome -> outcome.notes), terminal);
    if (plot != null) {
      ResultPlot drawing = draw(question, axes, points, outcomes);
      terminal.finish();
      drawing.save(plot);
    }
  }

  private Outcome analyse(
      FullSystem input, Sweep.Point point, Optional<SolveOptions> options, boolean isFirst) {
    Outcome outcome = new Outcome();
    try {
      Question question =
          new Question(
              call,
              input.with(point.parameters()),
              options,
              ProgressListener.NONE,
              outcome.notes::add);
      Answers answers = new Answers(question, isFirst ? call.method.threads() : 1);
      outcome.question = isFirst ? question : null;
      outcome.sums =
          question.states.stream()
              .map(question::statesOf)
              .filter(states -> states.size() > 1)
              .toList();
      if (options.isEmpty()) {
        outcome.rows = new double[][] {answers.steady(ProgressListener.NONE)};
      } else if (peak) {
        outcome.rows = new double[][] {peaks(question, options.get())};
      } else {
        double[][] rows = answers.overTime(options.get());
        outcome.rows = rowTimes == null ? new double[][] {rows[rows.length - 1]} : rows;
      }
    } catch (NoSteadyStateException | SolveException e) {
      throw isFirst
          ? new CompletionException("The sweep failed at " + point + ": " + e.getMessage(), e)
          : e;
    }
    return outcome;
  }

  /** A line for each column and each combination of the other axes. */
  private ResultPlot draw(
      Question question, List<SweepAxis> axes, List<Sweep.Point> points, List<Outcome> outcomes) {
    SweepAxis last = axes.get(axes.size() - 1);
    int length = last.values().size();
    ResultPlot drawing = new ResultPlot(question, last.name());
    if (last.isLogarithmic()) {
      drawing.logX();
    }
    for (int from = 0; from < points.size(); from += length) {
      String suffix = SweepAxis.legend(axes.subList(0, axes.size() - 1), points.get(from));
      double[][] rows =
          outcomes.subList(from, from + length).stream()
              .map(outcome -> peak ? withoutTimes(outcome.rows[0]) : outcome.rows[0])
              .toArray(double[][]::new);
      drawing.add(suffix, Doubles.toArray(last.values()), rows);
    }
    return drawing;
  }

  /** Each column's peak, and then the time of that. */
  private static double[] peaks(Question question, SolveOptions options) {
    question.noteCaveats(Optional.empty());
    return question.peaks(options).stream()
        .flatMapToDouble(peak -> DoubleStream.of(peak.value(), peak.time()))
        .toArray();
  }

  private static double[] withoutTimes(double[] peaks) {
    return IntStream.range(0, peaks.length / 2).mapToDouble(c -> peaks[2 * c]).toArray();
  }

  private static Column withTime(Column column) {
    return new Column(
        column.name(),
        column.isState(),
        column.isSymbol(),
        column.legend(),
        List.of(new Column.Companion("t", "")));
  }
}
