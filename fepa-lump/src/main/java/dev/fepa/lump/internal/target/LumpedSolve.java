package dev.fepa.lump.internal.target;

import com.google.common.base.Suppliers;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.internal.bounds.guarantee.Columns;
import dev.fepa.lump.internal.bounds.guarantee.Goal;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.lump.internal.bounds.guarantee.Guarantees;
import dev.fepa.lump.internal.bounds.guarantee.Output;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What one solve of a lumping reports, and the guarantee that suits it and its target. */
public final class LumpedSolve {
  public final Corrected system;

  /** Whether the columns are states of recovered classes, not the lumping's own. */
  public final boolean isForMembers;

  public final SolveOptions options;
  public final List<String> columns;
  public final List<Measure> measures;

  private final Columns meaning;
  private final Supplier<List<Output>> ofMeasures;
  private final Optional<ErrorTarget> target;

  public LumpedSolve(
      Corrected system,
      boolean isForMembers,
      SolveOptions options,
      List<String> columns,
      List<Measure> measures,
      Optional<ErrorTarget> target) {
    this.system = system;
    this.isForMembers = isForMembers;
    this.options = options;
    this.columns = columns;
    this.measures = List.copyOf(measures);
    this.target = target;
    meaning = new Columns(system.lumped, isForMembers);
    ofMeasures = Suppliers.memoize(() -> Output.of(system.lumped.full, this.measures));
  }

  /** The same solve with the default rows, unless it has them. */
  public Optional<LumpedSolve> atDefaultRows() {
    double[] times = SolveOptions.until(options.end()).times();
    return Arrays.equals(times, options.times())
        ? Optional.empty()
        : Optional.of(
            new LumpedSolve(
                system, isForMembers, options.step(times[1]), columns, measures, target));
  }

  /** The columns are numbered first, then the measures. */
  public Output output(int index) {
    if (index >= columns.size()) {
      return ofMeasures.get().get(index - columns.size());
    }
    return state(index) >= 0
        ? meaning.output(state(index))
        : Output.of(system.lumped.full, List.of(Measure.population(columns.get(index)))).get(0);
  }

  /** The state that names a column, or −1 for a measure or a sum over the classes of a table. */
  private int state(int index) {
    return index < columns.size() ? system.lumped.full.model.findState(columns.get(index)) : -1;
  }

  /** What an output's errors are shares of: the most that it can be, or else its peak. */
  public double scale(int index, Supplier<double[]> values) {
    return state(index) >= 0 ? meaning.population(state(index)) : output(index).scale(values.get());
  }

  /** As tight as is useful, and within the target for all that the target is about. */
  public Guarantee guarantee(IntFunction<double[]> valuesOfOutput) {
    checkProved(system.lumped.full, experiment());
    List<Output> outputs =
        IntStream.range(0, columns.size() + measures.size()).mapToObj(this::output).toList();
    double share = target.map(ErrorTarget::share).orElse(0.0);
    Goal goal = new Goal(outputs, valuesOfOutput, share, this::hasTarget, true);
    return Guarantees.find(system.lumped, isForMembers, options.times(), options, goal);
  }

  /** Whether a {@link #guarantee} is proved for this model and these options. */
  public boolean hasGuarantee() {
    return unproved(system.lumped.full, experiment()).isEmpty();
  }

  private Experiment experiment() {
    return Experiment.of(options).on(system::full);
  }

  /** Refuses a model or an experiment that the proofs for a lumping's errors do not cover. */
  public static void checkProved(Compilation full, Experiment experiment) {
    unproved(full, experiment)
        .ifPresent(
            reason -> {
              throw new NoGuaranteeException(reason);
            });
  }

  private static Optional<String> unproved(Compilation full, Experiment experiment) {
    if (!full.model.isClosedAndConstant()) {
      return Optional.of("the model has a rate law or a fixed state");
    }
    return experiment.isSchedule()
        ? Optional.empty()
        : Optional.of("the solve has a dose, a condition, a change by a formula or a steady start");
  }

  private boolean hasTarget(int index) {
    if (target.isEmpty() || options.end() > target.get().until()) {
      return false;
    }
    return index < columns.size()
        ? !target.get().isForMeasuresOnly() && (!isForMembers || target.get().isForMembers())
        : target.get().measures().contains(measures.get(index - columns.size()));
  }
}
