package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Members;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints the populations over time as CSV.",
    footer = {
      "  ./fepa solve fepa-examples/models/clients.pepa --until 10 --lump ofl --epsilon 5%% --bounds"
    })
final class SolveCommand extends Subcommand {
  @Mixin ModelOptions source = new ModelOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description = "The time of the last row. The default is 100.")
  double until = 100;

  @Option(
      names = "--step",
      paramLabel = "H",
      converter = Arguments.Decimal.class,
      description = "The time between rows, which does not affect accuracy. The default is T/100.")
  @Nullable Double step;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      converter = Arguments.Decimal.class,
      description =
          "The solver's error in each step. The default is 1e-8, and with --max-error it is never more.")
  @Nullable Double tolerance;

  @Option(names = "--only", paramLabel = "NAME,...", description = "Prints just these states.")
  List<String> only = new ArrayList<>();

  @Option(names = "--throughput", description = "Adds a column throughput(ACTION) for each action.")
  boolean throughput;

  @Option(
      names = "--plot",
      paramLabel = "OUT",
      description = "Also draws the states, in a .png or .svg file.")
  @Nullable Path plot;

  @Option(
      names = "--lump",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description = "Lumps first, by " + LumpingChoice.CHOICES + ".")
  @Nullable LumpingChoice kind;

  @Option(names = "--members", description = "With ofl: recovers each class, in place of the sums.")
  boolean members;

  @Option(
      names = "--bounds",
      description = "With --lump: adds err(NAME), the guaranteed absolute error, after each state.")
  boolean bounds;

  @Mixin LumpingOptions lumping = new LumpingOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    checkCall();
    SolveOptions allColumns = options().progress(terminal);
    Model model = source.read(terminal);
    List<String> chosen = Arguments.states("--only", only, model);
    SolveOptions options = chosen.isEmpty() ? allColumns : allColumns.only(chosen);
    List<Measure> measures =
        throughput ? model.actions().stream().map(Measure::throughput).toList() : List.of();
    FluidSystem system =
        kind == null ? FluidOde.of(model, source.synchronisation) : lump(kind, model, terminal);
    Members classes = recovers() ? ((LumpedSystem) system).members() : null;
    List<String> columns =
        WrongCall.ifRefused(
            "--only", () -> classes == null ? system.columns(options) : classes.columns(options));
    SolutionCsv csv = new SolutionCsv(terminal, columns, measures, bounds);

    // Rows are streamed wherever one solve gives all that is wanted of them.
    if (bounds || plot != null || (classes != null && throughput)) {
      List<Trajectory> measured =
          measures.isEmpty() ? List.of() : List.of(system.measure(allColumns, measures));
      present(
          classes == null ? system.solve(options) : classes.solve(options),
          measured,
          csv,
          terminal);
    } else if (classes == null) {
      system.stream(options, measures, csv);
    } else {
      classes.stream(options, csv);
    }
  }

  private void present(
      Trajectory states, List<Trajectory> measured, SolutionCsv csv, Terminal terminal)
      throws IOException {
    LumpedTrajectory bounded = bounds ? (LumpedTrajectory) states : null;
    List<double[]> values = new ArrayList<>();
    for (String column : states.columns()) {
      values.add(states.values(column));
      if (bounded != null) {
        values.add(bounded.errors(column));
      }
    }
    measured.forEach(each -> each.columns().forEach(column -> values.add(each.values(column))));
    if (bounded != null) {
      terminal.report("note: " + Words.guarantee(bounded));
    }
    csv.rows(states.times(), values);
    if (plot != null) {
      // The file is replaced last, when nothing else can fail.
      terminal.finish();
      Plot drawing = bounded == null ? Plot.of(states) : Plot.of(states, bounded::errors);
      String lumped = kind == null ? "" : ", lumped by " + kind;
      String bands = bounds ? ", with guaranteed errors" : "";
      drawing.title(source.file.getFileName() + lumped + bands).save(plot);
    }
  }

  /** After efl and backward every class has its columns anyway. */
  private boolean recovers() {
    return members && kind == LumpingChoice.OFL;
  }

  private void checkCall() {
    lumping.checkFor("--lump", kind);
    WrongCall.unless(!bounds || kind != null, "--bounds needs --lump");
    WrongCall.unless(
        !members || (kind != null && (kind == LumpingChoice.OFL || kind.keepsEveryState())),
        "--members needs --lump ofl");
    if (plot != null) {
      WrongCall.unless(Plot.hasFormat(plot), "--plot: " + plot + " must end in .png or .svg");
      Arguments.checkWritable("--plot", plot);
    }
  }

  private SolveOptions options() {
    SolveOptions timed = WrongCall.ifRefused("--until", () -> SolveOptions.until(until));
    SolveOptions stepped =
        WrongCall.ifRefused("--step", () -> step == null ? timed : timed.step(step));
    SolveOptions asked =
        WrongCall.ifRefused(
            "--tolerance", () -> tolerance == null ? stepped : stepped.tolerance(tolerance));
    // The search for a lumping allows for the solver's error at the default tolerance only.
    return lumping.maxError != null && asked.tolerance() > stepped.tolerance() ? stepped : asked;
  }

  private LumpedSystem lump(LumpingChoice kind, Model model, Terminal terminal) {
    Optional<ErrorTarget> target =
        lumping.target(
            p -> recovers() ? ErrorTarget.members(p, until) : ErrorTarget.columns(p, until));
    LumpedSystem lumped =
        lumping.lumping(kind, model, target).progress(terminal).lump(model, source.synchronisation);
    if (!lumped.isExact()) {
      String hint = bounds ? "" : ". --bounds prints the guaranteed errors";
      terminal.report("note: " + Words.reduction(kind, lumped) + hint);
    }
    return lumped;
  }
}
