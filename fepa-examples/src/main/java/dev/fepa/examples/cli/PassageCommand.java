package dev.fepa.examples.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.fepa.chain.Caveat;
import dev.fepa.chain.Passage;
import dev.fepa.chain.PassageTime;
import dev.fepa.chain.SimulatedPassageTime;
import dev.fepa.examples.cli.analysis.Words;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.MethodOptions.Method;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.SweepAxis;
import dev.fepa.examples.cli.input.TimeOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Column;
import dev.fepa.examples.cli.output.Column.Companion;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.examples.cli.output.ResultCsv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints the distribution of the time that one agent stays in some states.",
    footer =
        "  ./fepa passage fepa-examples/models/clients.pepa --states 'Client*' --percentiles 50,95")
final class PassageCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(
      names = "--states",
      required = true,
      paramLabel = "NAME,...",
      description =
          "The stay lasts from entering these states to leaving them. * stands for any text.")
  List<String> states = new ArrayList<>();

  @Option(
      names = "--enter",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "The agent enters at this time, not in the steady state.")
  @Nullable Double enter;

  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "The longest stay to print. The default is about the 99.9th percentile.")
  @Nullable Double until;

  @Option(
      names = "--step",
      paramLabel = "H",
      converter = Arguments.Decimal.class,
      description = "The time between rows. The default is T/100.")
  @Nullable Double step;

  @Option(
      names = "--percentiles",
      paramLabel = "P",
      split = ",",
      converter = Arguments.Decimal.class,
      description = "Prints the time of each percentile, in place of the distribution.")
  List<Double> percentiles = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "NAME=V1,V2,...",
      description = "Repeats the rows for each value of a parameter, as in sweep. Repeatable.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "OUT",
      description = "Also draws the distribution, in a .png or .svg file.")
  @Nullable Path plot;

  @Option(
      names = "--lump",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description =
          "Lumps first, exactly, by ofl or forward, keeping the states apart from the rest.")
  @Nullable LumpingChoice kind;

  @Mixin TimeOptions time = new TimeOptions();
  @Mixin MethodOptions method = new MethodOptions();

  /** A distribution, with half the 95% interval at each time and of each percentile. */
  private record Stay(
      PassageTime time, DoubleUnaryOperator cdfCi, DoubleUnaryOperator percentileCi) {}

  @Override
  void run(Terminal terminal) throws IOException {
    checkCall();
    List<SweepAxis> axes = vary.stream().map(SweepAxis::parse).toList();
    FullSystem input = source.read(terminal);
    List<Sweep.Point> points = source.sweep(input, axes, terminal).points();
    List<Stay> stays = solve(input, points, terminal);

    String cell = percentiles.isEmpty() ? "cdf" : "t";
    List<String> first = new ArrayList<>(Lists.transform(axes, SweepAxis::name));
    first.add(percentiles.isEmpty() ? "t" : "percentile");
    Column column =
        new Column(cell, false, false, cell, simulates() ? List.of(Companion.INTERVAL) : List.of());
    ResultCsv csv =
        WrongCall.ifRefused("--vary", () -> new ResultCsv(terminal, first, List.of(column)));
    double[] times = percentiles.isEmpty() || plot != null ? times(stays) : new double[0];
    for (int p = 0; p < points.size(); p++) {
      for (double x : percentiles.isEmpty() ? Doubles.asList(times) : percentiles) {
        List<Double> place = new ArrayList<>(points.get(p).values());
        place.add(x);
        csv.row(place, Arrays.copyOf(valueAndInterval(stays.get(p), x), column.width()));
      }
    }
    if (plot != null) {
      Plot drawing =
          Plot.withAxes("length of stay", "share that has left")
              .title(source.file.getFileName() + ", " + String.join(",", states));
      for (int p = 0; p < points.size(); p++) {
        drawing.band(
            (simulates() ? "simulated" : "ODEs") + SweepAxis.legend(axes, points.get(p)),
            times,
            Arrays.stream(times).map(stays.get(p).time::cdf).toArray(),
            Arrays.stream(times).map(stays.get(p).cdfCi).toArray(),
            0,
            1);
      }
      terminal.finish();
      drawing.save(plot);
    }
  }

  private boolean simulates() {
    return method.method == Method.SIMULATE;
  }

  private double[] valueAndInterval(Stay stay, double x) {
    return percentiles.isEmpty()
        ? new double[] {stay.time.cdf(x), stay.cdfCi.applyAsDouble(x)}
        : new double[] {stay.time.percentile(x), stay.percentileCi.applyAsDouble(x)};
  }

  private double[] times(List<Stay> stays) {
    double end =
        until != null
            ? until
            : stays.stream().mapToDouble(PassageCommand::horizon).max().orElseThrow();
    return time.options(end, step, false).times();
  }

  private void checkCall() {
    method.check(enter == null);
    WrongCall.unless(
        time.tolerance == null, "--tolerance: a passage is solved to a fixed, tight tolerance");
    WrongCall.unless(
        method.method != Method.CHAIN, "--method chain gives no passage times. Use simulate");
    WrongCall.unless(
        enter != null || !time.areGiven(), "--at needs --enter: a steady state has no times");
    WrongCall.unless(
        kind == null || kind == LumpingChoice.OFL || kind == LumpingChoice.FORWARD,
        "--lump must be ofl or forward: only those hold for one agent's moves");
    WrongCall.unless(
        percentiles.stream().allMatch(p -> p > 0 && p < 100),
        "--percentiles must lie between 0 and 100");
    Arguments.checkPlot(plot);
  }

  private List<Stay> solve(FullSystem input, List<Sweep.Point> points, Terminal terminal) {
    List<Stay> stays = new ArrayList<>();
    List<List<String>> notes = new ArrayList<>();
    for (Sweep.Point point : points) {
      List<String> own = new ArrayList<>();
      notes.add(own);
      try {
        stays.add(stay(vary.isEmpty() ? input : input.with(point.parameters()), terminal, own));
      } catch (NoSteadyStateException | SolveException | IllegalArgumentException e) {
        throw vary.isEmpty()
            ? e
            : new CompletionException("The passage failed at " + point + ": " + e.getMessage(), e);
      }
    }
    PointNotes.report(points, notes, terminal);
    return stays;
  }

  private Stay stay(FullSystem input, Terminal terminal, List<String> notes) {
    List<String> chosen = WrongCall.ifRefused("--states", () -> input.statesMatching(states));
    // A stay has no end that is known in advance, so every change counts.
    SolveOptions changes = time.scheduled(SolveOptions.until(Double.MAX_VALUE), input);
    input.warnings(changes, List.of(), List.of()).forEach(text -> notes.add("warning: " + text));
    Double start = enter;
    Passage through = Passage.through(chosen).throughout(changes);
    Passage passage =
        start == null ? through : WrongCall.ifRefused("--enter", () -> through.enteringAt(start));
    FluidSystem system =
        kind == null
            ? input
            : Lumping.of(kind.lumping)
                .within(List.of(chosen))
                .throughout(changes)
                .progress(terminal)
                .lump(input);
    if (simulates()) {
      SimulatedPassageTime runs =
          passage.simulate(system, method.runs(enter == null, method.threads()), terminal);
      return new Stay(runs, runs::cdfCi, runs::percentileCi);
    }
    PassageTime stay = passage.solve(system, terminal);
    List<Caveat> caveats =
        enter == null ? Caveat.of(system, system.steadyState(terminal)) : Caveat.of(system);
    caveats.forEach(caveat -> notes.add(Words.caveat(caveat)));
    return new Stay(stay, length -> 0, percent -> 0);
  }

  private static double horizon(Stay stay) {
    double time = stay.time.percentile(99.9);
    WrongCall.unless(
        Double.isFinite(time),
        "Some agents never leave these states, so the distribution needs --until");
    return Double.parseDouble(Decimals.roundedUp(time, 2));
  }
}
