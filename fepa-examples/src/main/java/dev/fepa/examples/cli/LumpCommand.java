package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Finds what can be merged, and at what cost.",
    footer = "  ./fepa lump fepa-examples/models/clients.pepa --kind ofl --epsilon 5%% --until 100")
final class LumpCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description = "One of " + LumpingChoice.CHOICES + ". Without it, all are compared.")
  @Nullable LumpingChoice kind;

  @Mixin LumpingOptions lumping = new LumpingOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description =
          "Adds the theorem's bound until T, and to the summary the values at T with their guaranteed errors.")
  @Nullable Double until;

  @Option(names = "--json", description = "Prints one JSON object in place of the summary.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "OUT.pepa",
      description = "Saves the lumped model. It implies --kind ofl.")
  @Nullable Path out;

  @Override
  void run(Terminal terminal) throws IOException {
    List<LumpingChoice> kinds = kinds();
    // When all are compared, each takes the options that apply to it, and efl takes them all.
    lumping.checkFor("--kind", kinds.size() == 1 ? kinds.get(0) : LumpingChoice.EFL);
    WrongCall.unless(lumping.maxError == null || until != null, "--max-error needs --until");
    Optional<SolveOptions> horizon =
        WrongCall.ifRefused("--until", () -> Optional.ofNullable(until).map(SolveOptions::until));
    Optional<ErrorTarget> target =
        horizon.flatMap(options -> lumping.target(p -> ErrorTarget.columns(p, options.end())));

    Model model = source.read(terminal);
    Map<LumpingChoice, LumpedSystem> found = new EnumMap<>(LumpingChoice.class);
    for (LumpingChoice each : kinds) {
      found.put(
          each,
          lumping
              .lumping(each, model, target)
              .progress(terminal)
              .lump(model, source.synchronisation));
    }
    Map.Entry<LumpingChoice, LumpedSystem> best = best(found);
    if (json) {
      terminal.println(LumpJson.of(best.getKey(), best.getValue(), found, horizon));
    } else {
      LumpSummary summary = new LumpSummary(terminal);
      if (kinds.size() > 1) {
        summary.compare(model, found);
      }
      summary.describe(best.getKey(), best.getValue());
      horizon.ifPresent(options -> summary.solve(best.getValue(), options.progress(terminal)));
    }
    if (out != null) {
      // The file is replaced last, when nothing else can fail.
      terminal.finish();
      ModelFile.write(best.getValue().lumpedModel(), out);
    }
  }

  private List<LumpingChoice> kinds() {
    if (out == null) {
      return kind == null ? List.of(LumpingChoice.values()) : List.of(kind);
    }
    WrongCall.unless(
        kind == null || kind == LumpingChoice.OFL,
        "--out needs --kind ofl: only that lumping is a model");
    Arguments.checkWritable("--out", out);
    return List.of(LumpingChoice.OFL);
  }

  /** The fewest ODEs. A tie goes to an exact lumping, then to one that keeps every state. */
  private static Map.Entry<LumpingChoice, LumpedSystem> best(
      Map<LumpingChoice, LumpedSystem> found) {
    return Collections.min(
        found.entrySet(),
        Comparator.<Map.Entry<LumpingChoice, LumpedSystem>>comparingInt(
                e -> e.getValue().getDimension())
            .thenComparing(e -> !e.getValue().isExact())
            .thenComparing(e -> !e.getKey().keepsEveryState()));
  }
}
