package dev.fepa.examples.cli;

import com.google.common.base.Enums;
import com.google.common.collect.Multimaps;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.NameAndValue;
import dev.fepa.examples.cli.input.Range;
import dev.fepa.examples.cli.input.TimeOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Csv;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.plot.Plot;
import dev.fepa.fit.Data;
import dev.fepa.fit.Estimate;
import dev.fepa.fit.Fit;
import dev.fepa.fit.FitResult;
import dev.fepa.fit.Noise;
import dev.fepa.fit.Series;
import dev.fepa.internal.Checks;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Fits parameters to measurements, and prints them with 95%% intervals. FILE may also be the .yaml file of a PEtab problem, with no DATA.",
    footer =
        "  ./fepa fit fepa-examples/models/drug.ode fepa-examples/models/blood.csv --free ka=0.1..20log")
final class FitCommand extends Subcommand {

  @Mixin ModelOptions source = new ModelOptions();

  @Parameters(
      index = "1..*",
      paramLabel = "DATA",
      description =
          "A table with a column t, where inf is the steady state, and one for each column or measure that was observed. sd(NAME) gives a column's noise. A column named after a parameter sets it for its row.")
  List<Path> tables = new ArrayList<>();

  @Option(
      names = "--free",
      paramLabel = "NAME=LOW..HIGH",
      description =
          "A parameter to fit, and its range. LOW..HIGHlog searches on a log scale. Repeatable.")
  List<String> free = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "LABEL=M",
      description = "A measure or a formula that a column of DATA is named after. Repeatable.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--noise",
      paramLabel = "COLUMN=LAW",
      description =
          "normal (the default), log-normal, log10-normal, laplace, log-laplace or log10-laplace. Repeatable.")
  List<String> noises = new ArrayList<>();

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Starts from N random points, in place of the model's values.")
  @Nullable Integer starts;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description =
          "With --starts: the seed, which gives the same fit on any number of threads. The default is 0.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. The default is one for each processor.")
  int threads = Integer.MAX_VALUE;

  @Option(
      names = "--evaluate",
      description = "Fits nothing, and prints the log-likelihood at the given values.")
  boolean evaluate;

  @Option(
      names = "--profile",
      description = "Takes the intervals from the profile likelihood, in place of the curvature.")
  boolean profile;

  @Option(
      names = "--lump",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description =
          "Searches on a lumping that holds at all values of the free parameters: ofl for a process model, and linear, forward, backward or smallest for a network.")
  @Nullable LumpingChoice lump;

  @Option(
      names = "--plot",
      paramLabel = "OUT",
      description = "Also draws the data and the fit, in a .png or .svg file.")
  @Nullable Path plot;

  @Option(
      names = "--out",
      paramLabel = "OUT",
      description = "Saves the fitted model as .pepa, .ode, or .xml or .sbml for SBML.")
  @Nullable Path out;

  @Mixin TimeOptions time = new TimeOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    WrongCall.unless(
        !evaluate || (starts == null && !profile),
        "--evaluate fits nothing, so it takes no --starts or --profile");
    WrongCall.unless(seed == null || starts != null, "--seed needs --starts");
    Arguments.checkPlot(plot);
    Optional<Destination> saved =
        Optional.ofNullable(out).map(file -> Destination.of("--out", file));
    Fit fit =
        searching(
            source.file.toString().matches("(?is).*\\.ya?ml") ? petab() : plain(terminal),
            terminal);
    if (saved.isPresent()) {
      saved.get().checkHolds(fit.system());
    }
    if (lump != null) {
      Fit lumped = Lumping.of(lump.lumping).progress(terminal).lump(fit);
      int dimension = WrongCall.ifRefused("--lump", lumped::dimension);
      terminal.report(
          dimension == fit.dimension()
              ? "note: Nothing can be lumped, so the fit solves the full system"
              : "note: The fit lumps %s ODEs to %s".formatted(fit.dimension(), dimension));
      fit = lumped;
    }
    FitResult result = evaluate ? fit.evaluate() : fit.run();
    print(result, terminal);
    terminal.finish();
    if (saved.isPresent()) {
      saved.get().save(result.system(), terminal);
    }
    if (plot != null) {
      draw(result.series(), plot, terminal);
    }
  }

  private Fit petab() throws IOException {

    WrongCall.unless(
        tables.isEmpty()
            && measures.isEmpty()
            && noises.isEmpty()
            && !source.reshapes()
            && !time.makeChanges(),
        "A PEtab problem has its own data and experiments, so it takes no DATA, --measure, --noise, --at, --when, --from-steady, --sync, --classes or --follow");
    Fit fit = Fit.readPetab(source.file);

    for (Map.Entry<String, Double> value : source.overrides().entrySet()) {
      Fit before = fit;
      fit = WrongCall.ifRefused("--set", () -> before.with(value.getKey(), value.getValue()));
    }
    return fit;
  }

  private Fit plain(Terminal terminal) throws IOException {
    WrongCall.unless(
        !tables.isEmpty(),
        "Name a table of measurements after FILE, or give the .yaml file of a PEtab problem");
    WrongCall.unless(
        evaluate || !free.isEmpty(),
        "Name a parameter to fit, as with --free k=0.01..100log, or give --evaluate");
    FullSystem system = source.read(terminal);
    SolveOptions experiment = time.scheduled(SolveOptions.until(0), system);
    List<Data> all = new ArrayList<>();
    for (Path table : tables) {
      Data data = Data.read(table).during(experiment);
      for (String text : measures) {
        data = data.measure(WrongCall.ifRefused("--measure", () -> system.parseMeasure(text)));
      }
      for (String text : noises) {
        data = withNoise(data, text);
      }
      all.add(data);
    }
    return WrongCall.ifRefused(
        "--noise", () -> Fit.of(system, all.get(0), all.stream().skip(1).toArray(Data[]::new)));
  }

  private static Data withNoise(Data data, String text) {
    Supplier<WrongCall> malformed =
        WrongCall.isNot("--noise", text, "COLUMN=LAW, such as Blood=log-normal or Blood=laplace");
    NameAndValue noise = NameAndValue.of(text).orElseThrow(malformed);
    String law = noise.value().toUpperCase(Locale.ROOT).replace('-', '_');
    return data.noise(
        noise.name(), Enums.getIfPresent(Noise.class, law).toJavaUtil().orElseThrow(malformed));
  }

  private Fit freeing(Fit start) {
    Fit fit = start;
    Set<String> names = new HashSet<>();
    for (String text : free) {
      Supplier<WrongCall> malformed =
          WrongCall.isNot("--free", text, "NAME=LOW..HIGH, such as k=0..5 or k=0.01..100log");
      NameAndValue given = NameAndValue.of(text).orElseThrow(malformed);
      Range range = Range.read("--free", given.value(), Range.Ending.SCALE).orElseThrow(malformed);
      String name = given.name().strip();
      WrongCall.unless(names.add(name), "--free: " + name + " is given twice");
      fit =
          range.isLog()
              ? fit.freeLog(name, range.low(), range.high())
              : fit.free(name, range.low(), range.high());
    }
    return fit;
  }

  private Fit searching(Fit start, Terminal terminal) {
    Fit threaded = WrongCall.ifRefused("--threads", () -> start.threads(threads));
    Fit fit = WrongCall.ifRefused("--free", () -> freeing(threaded)).progress(terminal);
    if (starts != null) {
      WrongCall.unless(starts >= 1, "--starts must be at least 1");
      fit = fit.starts(starts).seed(seed == null ? 0 : seed);
    }
    fit = fit.tolerance(time.options(0, null, false).tolerance());
    return profile ? fit.profile() : fit;
  }

  private void print(FitResult result, Terminal terminal) {
    Csv csv = new Csv(terminal);
    csv.header(List.of("name", "value", "low", "high"));
    for (Estimate each : result.estimates()) {
      csv.text(each.name()).number(each.value()).number(each.low()).number(each.high()).endRow();
    }
    csv.text("logLikelihood")
        .number(result.logLikelihood())
        .number(Double.NaN)
        .number(Double.NaN)
        .endRow();
    result.warnings().forEach(warning -> source.report(warning, terminal));
    if (result.logPrior() != 0) {
      terminal.report(
          "note: The priors have the log-density "
              + Decimals.format(result.logPrior())
              + ". A fit counts that, and logLikelihood does not");
    }
    if (starts != null) {
      terminal.report(
          "note: %s of %s starts found this optimum, and %s failed"
              .formatted(result.agreeingStarts(), starts, result.failedStarts()));
    }
  }

  /** One picture has one axis, so it is that of most measurements. */
  private static void draw(List<Series> series, Path file, Terminal terminal) throws IOException {
    List<Series> most =
        List.copyOf(
            Collections.max(
                Multimaps.index(series, Series::axis).asMap().values(),
                Comparator.comparingInt(
                    group -> group.stream().mapToInt(each -> each.measured().size()).sum())));
    if (most.size() < series.size()) {
      terminal.warn(
          "--plot shows the measurements against %s, and leaves out %s"
              .formatted(
                  most.get(0).axis(),
                  Checks.brief(
                      series.stream()
                          .filter(each -> !most.contains(each))
                          .map(Series::name)
                          .toList())));
    }
    Plot.of(most).save(file);
  }
}
