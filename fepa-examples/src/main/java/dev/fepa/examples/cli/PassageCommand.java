package dev.fepa.examples.cli;

import dev.fepa.chain.Caveat;
import dev.fepa.chain.Passage;
import dev.fepa.chain.PassageTime;
import dev.fepa.chain.SimulatedPassageTime;
import dev.fepa.examples.cli.analysis.LumpingResult;
import dev.fepa.examples.cli.analysis.Words;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.Input;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.MethodOptions.Method;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.NameLists;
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
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
      paramLabel = "P,...",
      split = ",",
      converter = Arguments.Decimal.class,
      description = "Prints the time of each percentile, in place of the distribution.")
  List<Double> percentiles = new ArrayList<>();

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

  @Override
  void run(Terminal terminal) throws IOException {
    checkCall();
    Input input = source.read(terminal);
    PassageTime stay = solve(input, terminal);
    SimulatedPassageTime simulated = stay instanceof SimulatedPassageTime runs ? runs : null;
    List<Companion> interval = simulated == null ? List.of() : List.of(Companion.INTERVAL);
    if (!percentiles.isEmpty()) {
      ResultCsv csv =
          new ResultCsv(
              terminal, List.of("percentile"), List.of(new Column("t", false, "t", interval)));
      for (double p : percentiles) {
        csv.row(
            p,
            simulated == null
                ? new double[] {stay.percentile(p)}
                : new double[] {stay.percentile(p), simulated.percentileCi(p)});
      }
      if (plot == null) {
        return;
      }
    }
    double[] times = time.options(until == null ? horizon(stay) : until, step, false).times();
    double[] cdf = Arrays.stream(times).map(stay::cdf).toArray();
    double[] ci =
        Arrays.stream(times).map(t -> simulated == null ? 0 : simulated.cdfCi(t)).toArray();
    if (percentiles.isEmpty()) {
      ResultCsv csv =
          new ResultCsv(terminal, List.of("t"), List.of(new Column("cdf", false, "cdf", interval)));
      for (int row = 0; row < times.length; row++) {
        csv.row(
            times[row],
            simulated == null ? new double[] {cdf[row]} : new double[] {cdf[row], ci[row]});
      }
    }
    if (plot != null) {
      terminal.finish();
      Plot.withAxes("length of stay", "share that has left")
          .title(source.file.getFileName() + ", " + String.join(",", states))
          .band(simulated == null ? "ODEs" : "simulated", times, cdf, ci, 0, 1)
          .save(plot);
    }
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

  private PassageTime solve(Input input, Terminal terminal) {
    List<String> chosen = NameLists.select("--states", states, input.states(), input);
    Double start = enter;
    Passage passage =
        start == null
            ? Passage.through(chosen)
            : time.scheduled(
                WrongCall.ifRefused("--enter", () -> Passage.through(chosen).enteringAt(start)),
                Passage::at,
                input);
    FluidSystem system =
        kind == null
            ? input.system()
            : LumpingResult.of(
                    kind,
                    Lumping.of(kind.lumping).within(List.of(chosen)).progress(terminal),
                    input)
                .system();
    if (method.method == Method.SIMULATE) {
      return passage.simulate(system, method.runs(enter == null, method.threads()), terminal);
    }
    PassageTime stay = passage.solve(system, terminal);
    List<Caveat> caveats =
        enter == null ? Caveat.of(system, system.steadyState(terminal)) : Caveat.of(system);
    caveats.forEach(caveat -> terminal.report(Words.caveat(caveat)));
    return stay;
  }

  private static double horizon(PassageTime stay) {
    double time = stay.percentile(99.9);
    WrongCall.unless(
        Double.isFinite(time),
        "Some agents never leave these states, so the distribution needs --until");
    return Double.parseDouble(Decimals.roundedUp(time, 2));
  }
}
