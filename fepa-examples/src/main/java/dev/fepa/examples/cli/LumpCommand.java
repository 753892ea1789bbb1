package dev.fepa.examples.cli;

import com.google.common.util.concurrent.UncheckedTimeoutException;
import dev.fepa.ProgressListener;
import dev.fepa.examples.cli.analysis.Words;
import dev.fepa.examples.cli.input.Arguments;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.LumpingOptions;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SbmlFile;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Finds what can be merged, and at what cost.",
    footer =
        "  ./fepa lump fepa-examples/models/clients.pepa --kind ofl --epsilon 5%% --until 100%n"
            + LumpingChoice.HELP)
final class LumpCommand extends Subcommand {
  /** Past this many ODEs, advice would take seconds that the user has not asked for. */
  private static final int MOST_ADVISED = 20_000;

  /** How long advice may search for a linear lumping. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  @Mixin ModelOptions source = new ModelOptions();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description =
          "One of " + LumpingChoice.CHOICES + ". Without it, all but linear are compared.")
  @Nullable LumpingChoice kind;

  @Mixin LumpingOptions lumping = new LumpingOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "Adds the values at T with their errors, and the theorem's bound.")
  @Nullable Double until;

  @Option(
      names = "--advise",
      description = "Tells how the size falls as --epsilon grows, however large the model.")
  boolean advice;

  @Option(names = "--json", description = "Prints one JSON object in place of the summary.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "OUT",
      description =
          "Saves the lumped system in the format of its ending, as convert does, or else as PEPA. That implies --kind ofl.")
  @Nullable Path out;

  @Override
  void run(Terminal terminal) throws IOException {
    FileFormat named = out == null ? null : FileFormat.ofEnding(out).orElse(FileFormat.PEPA);
    checkCall(named);
    Optional<SolveOptions> horizon =
        WrongCall.ifRefused("--until", () -> Optional.ofNullable(until).map(SolveOptions::until));
    Optional<ErrorTarget> target =
        horizon
            .flatMap(options -> lumping.target(p -> ErrorTarget.columns(p, options.end())))
            .map(each -> out == null ? each.forOneSolve() : each);

    FullSystem input = source.read(terminal);
    WrongCall.unless(
        input.counts().isEmpty(),
        "The replicas are too many to write out, so their blocks cannot be listed or saved. solve, steady and sweep keep them as a count with --lump efl, and check gives the sizes");
    FileFormat format = possible(named, input, terminal);
    List<LumpingChoice> kinds = kinds(input, format);
    // When all are compared, each takes the options that apply to it.
    lumping.checkFor("--kind", kinds);
    Function<LumpingChoice, Lumping> search =
        each ->
            lumping
                .estimating(lumping.lumping(each, input, target, out == null), horizon, List.of())
                .progress(terminal);
    List<LumpedOde> found = kinds.stream().map(each -> search.apply(each).lump(input)).toList();
    LumpedOde best = best(found);
    Words.warnings(best).forEach(terminal::warn);
    if (json) {
      terminal.println(LumpJson.of(best, found, horizon, lumping.isRelative()));
    } else {
      LumpSummary summary = new LumpSummary(terminal);
      if (kinds.size() > 1) {
        summary.compare(found);
      }
      summary.describe(best, lumping.isRelative());
      if (advice || advises(best)) {
        LumpedOde advised = found.get(found.size() - 1);
        summary.advise(
            advised,
            best.getDimension(),
            search.apply(LumpingChoice.of(advised)).sizesByEpsilon(input));
      }
      if (kind == null && input.atoms().isEmpty() && input.getDimension() <= MOST_ADVISED) {
        linearSize(search.apply(LumpingChoice.LINEAR), input)
            .filter(size -> size < best.getDimension())
            .ifPresent(summary::adviseLinear);
      }
      horizon.ifPresent(options -> summary.solve(best, options.progress(terminal)));
    }
    if (out != null && format != null) {
      // The file is replaced last, when nothing else can fail.
      terminal.finish();
      save(best, format, out, terminal);
      best.savingWarnings().forEach(terminal::warn);
    }
  }

  private void checkCall(@Nullable FileFormat format) {
    lumping.checkFor("--kind", kind == null ? LumpingChoice.COMPARED : List.of(kind));
    WrongCall.unless(!advice || !json, "--advise is part of the summary, which --json replaces");
    WrongCall.unless(
        !advice || kind != LumpingChoice.LINEAR,
        "--advise tells of --epsilon, which does not apply to linear");
    WrongCall.unless(lumping.maxError == null || until != null, "--max-error needs --until");
    WrongCall.unless(lumping.maxEstimate == null || until != null, "--max-estimate needs --until");
    if (out != null) {
      WrongCall.unless(
          lumping.order == null || lumping.order == 0,
          "--out needs --order 0: a corrected lumping is no model");
      WrongCall.unless(
          format != FileFormat.PEPA || kind == null || kind == LumpingChoice.OFL,
          "--out needs --kind ofl: only that lumping is a model. Any kind can be saved as SBML, in an .xml file");
      Arguments.checkWritable("--out", out);
    }
  }

  /** A model can be saved under any name, even one that promises reactions that it has not. */
  private static @Nullable FileFormat possible(
      @Nullable FileFormat named, FullSystem input, Terminal terminal) {
    if (named == FileFormat.ODE && !named.holds(input)) {
      terminal.report("warning: --out writes PEPA, since a model under min is no reaction network");
      return FileFormat.PEPA;
    }
    return named;
  }

  private List<LumpingChoice> kinds(FullSystem input, @Nullable FileFormat format) {
    WrongCall.unless(
        format == null || format.holds(input),
        "--out: a reaction network is no PEPA model. Name an .ode or .xml file");
    if (input.atoms().isEmpty()) {
      return kind != null
          ? List.of(kind)
          : LumpingChoice.COMPARED.stream().filter(each -> !each.mergesAtoms()).toList();
    }
    if (format == FileFormat.PEPA || format == FileFormat.ODE || lumping.represents()) {
      WrongCall.unless(
          kind == null || kind == LumpingChoice.OFL,
          "--out needs --kind ofl: only that lumping is a model");
      return List.of(LumpingChoice.OFL);
    }
    return kind == null ? LumpingChoice.COMPARED : List.of(kind);
  }

  /** Advice takes several lumpings, so a call that names its kind gets it only if that failed. */
  private boolean advises(LumpedOde best) {
    return best.originalDimension() <= MOST_ADVISED
        && lumping.maxError == null
        && !lumping.represents()
        && kind != LumpingChoice.LINEAR
        && (kind == null ? out == null : best.getDimension() == best.originalDimension());
  }

  /** The size of the linear lumping, unless it is slow to find or there is none. */
  private static Optional<Integer> linearSize(Lumping linear, FullSystem input) {
    long start = System.nanoTime();
    ProgressListener impatient =
        (task, share) -> {
          if (System.nanoTime() - start > PATIENCE.toNanos()) {
            throw new UncheckedTimeoutException();
          }
        };
    try {
      return Optional.of(linear.progress(impatient).lump(input).getDimension());
    } catch (UncheckedTimeoutException | ArithmeticException | IllegalArgumentException noAdvice) {
      return Optional.empty();
    }
  }

  private static void save(LumpedOde lumped, FileFormat format, Path file, Terminal terminal)
      throws IOException {
    switch (format) {
      case PEPA -> ModelFile.write(lumped.lumpedModel(), lumped.synchronisation(), file);
      case ODE -> FileFormat.saveNetwork(lumped.lumpedNetwork(), file, terminal);
      case SBML -> SbmlFile.write(lumped, file);
    }
  }

  /** The fewest ODEs. A tie goes to an exact lumping, then to one that keeps every state. */
  private static LumpedOde best(List<LumpedOde> found) {
    return Collections.min(
        found,
        Comparator.<LumpedOde>comparingInt(LumpedOde::getDimension)
            .thenComparing(each -> !each.isExact())
            .thenComparing(each -> !LumpingChoice.of(each).keepsEveryState()));
  }
}
