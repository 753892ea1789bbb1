package dev.fepa.examples.cli.analysis;

import dev.fepa.examples.cli.input.ColumnOptions;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.SweepAxis;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.Counts;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** When a call keeps replicas as a count, and what it may then ask for. */
public final class ReplicaChoice {
  /** With fewer states, writing out the replicas takes little time. */
  private static final int MANY_STATES = 20_000;

  private final AnalysisOptions call;

  public ReplicaChoice(AnalysisOptions call) {
    this.call = call;
  }

  /**
   * Reads the input. Its replicas stay a count if they are too many to write out, if an axis varies
   * their number, or if that gives the same answer sooner.
   *
   * @param makesChanges whether anything is changed during a solve
   */
  public FullSystem read(List<SweepAxis> axes, boolean makesChanges, Terminal terminal)
      throws IOException {
    boolean mayBeSooner = solvesCounts() && !call.columns.only.isEmpty() && !makesChanges;
    if (call.source.hasClasses() || (axes.isEmpty() && !mayBeSooner)) {
      return call.source.read(terminal);
    }
    return call.source.read(
        terminal,
        system -> {
          Counts counts = system.counts().orElseThrow();
          return axes.stream().map(SweepAxis::name).anyMatch(counts.names()::containsKey)
              || (mayBeSooner && counts.states() > MANY_STATES && answers(system, axes));
        });
  }

  /** Whether the call asks for no more than the values of an exact EFL lumping. */
  private boolean solvesCounts() {
    ColumnOptions columns = call.columns;
    return call.kind == LumpingChoice.EFL
        && call.lumping.mergeOnlyEquals()
        && call.method.method == MethodOptions.Method.FLUID
        && !call.uncertain.isGiven()
        && !columns.bounds
        && !columns.sd
        && columns.sensitivity.isEmpty();
  }

  /** Whether the columns, the measures, the axes and the laws treat the replicas alike. */
  private boolean answers(FullSystem system, List<SweepAxis> axes) {
    try {
      axes.forEach(
          axis -> system.check(Map.of(system.parseParameter(axis.name()), axis.values().get(0))));
      List<String> chosen = call.columns.only(system);
      Lumping.exact()
          .lump(system)
          .solve(SolveOptions.until(0).only(chosen), call.columns.measures(system));
      return system.columns().containsAll(chosen);
    } catch (IllegalArgumentException | SolveException | WrongCall needsEveryReplica) {
      return false;
    }
  }

  /** The system to lump or solve, which has every replica unless the counts are enough. */
  FullSystem toSolve(FullSystem input, List<String> chosen, List<Measure> measures) {
    if (input.counts().isEmpty()) {
      return input;
    }
    Counts counts = input.counts().get();
    String size =
        String.format(
            Locale.ROOT,
            "The replicas have %,.0f states, which is too many to write out",
            counts.states());
    WrongCall.unless(
        counts.isExpandable() || solvesCounts(),
        call.kind == LumpingChoice.EFL
            ? size
                + ". They can stay a count, but not with --method, --sd, --bounds, --uncertain, --sensitivity, --epsilon, --delta, --max-error or --keep"
            : size
                + ". Use --lump efl, which keeps them as a count, and choose columns with --only or --measure");
    String first = input.columns().get(0);
    WrongCall.unless(
        !chosen.isEmpty() || (!measures.isEmpty() && !call.recovers()),
        "%s, so choose the columns: --only %2$s for one replica, or --measure 'population(%2$s*)' for their sum"
            .formatted(
                counts.isExpandable()
                    ? "The number of replicas varies"
                    : "There are too many replicas to print",
                first));
    WrongCall.check("--only", () -> chosen.forEach(input::statesOf));
    return solvesCounts() ? input : FluidOde.of(input.model(), input.synchronisation());
  }
}
