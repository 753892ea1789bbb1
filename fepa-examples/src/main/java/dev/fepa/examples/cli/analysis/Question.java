package dev.fepa.examples.cli.analysis;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.chain.Caveat;
import dev.fepa.examples.cli.input.ColumnOptions;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.MethodOptions.Method;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Column;
import dev.fepa.examples.cli.output.Column.Companion;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.Uncertainty;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Peak;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call's options applied to its input: the system to solve, and the columns to print. */
public final class Question {
  final AnalysisOptions call;
  final Consumer<String> notes;
  final FullSystem input;
  final @Nullable LumpedOde lumped;

  /** Full or lumped, or the classes that were recovered. */
  public final FluidSystem system;

  public final List<String> states;

  /** Those of --throughput, which have no guaranteed error, and then those of --measure. */
  public final List<Measure> measures;

  final List<Measure> chosenMeasures;
  final Map<String, Parameter> parameters;
  final @Nullable Uncertainty uncertainty;
  private final Map<String, List<String>> sums;

  /**
   * Lumps the input, if the call asks for that.
   *
   * @param time empty for a steady state
   * @param notes hears what the user should be told
   */
  public Question(
      AnalysisOptions call,
      FullSystem given,
      Optional<SolveOptions> time,
      ProgressListener progress,
      Consumer<String> notes) {
    this.call = call;
    this.notes = notes;

    ColumnOptions columns = call.columns;
    WrongCall.unless(
        !columns.species || given.atoms().isEmpty(), "--species needs a reaction network");
    chosenMeasures = columns.measures(given);
    measures = Stream.concat(otherThroughputs(given), chosenMeasures.stream()).toList();
    List<String> chosen = columns.only(given);
    input = new ReplicaChoice(call).toSolve(given, chosen, measures);
    parameters = columns.sensitivities(input);
    uncertainty = call.uncertain.isGiven() ? call.uncertain.of(input) : null;

    input
        .warnings(
            time.orElse(SolveOptions.until(0)), chosenMeasures, List.copyOf(parameters.values()))
        .forEach(this::warn);
    lumped = call.kind == null ? null : lump(call.kind, time, progress);
    if (lumped != null && call.recovers()) {
      sums = Map.of();
      states =
          chosen.isEmpty()
              ? input.states()
              : chosen.stream().flatMap(name -> input.statesOf(name).stream()).distinct().toList();
      system = lumped.recover(states);
    } else {
      sums = lumped == null || call.source.hasClasses() ? Map.of() : lumped.sums();
      system = lumped == null ? input : lumped;
      states =
          !chosen.isEmpty()
              ? asColumns(chosen)
              : given.counts().isEmpty() ? allColumns() : List.of();
    }
    noteSums();
  }

  void warn(String warning) {
    notes.accept("warning: " + warning);
  }

  private Stream<Measure> otherThroughputs(FullSystem given) {
    Set<String> taken = chosenMeasures.stream().map(Measure::toString).collect(Collectors.toSet());
    return call.columns.throughput
        ? given.throughputs().stream().filter(measure -> !taken.contains(measure.toString()))
        : Stream.empty();
  }

  private LumpedOde lump(
      LumpingChoice kind, Optional<SolveOptions> time, ProgressListener progress) {
    Optional<ErrorTarget> target =
        time.flatMap(options -> call.lumping.target(share -> target(share, options.end())));
    Lumping lumping =
        call.lumping
            .estimating(call.lumping.lumping(kind, input, target, true), time, measures)
            .progress(progress);
    if (call.source.hasClasses() && !call.lumping.represents() && !kind.keepsEveryState()) {
      // The sums over the classes stay the columns.
      lumping = lumping.within(input.columns().stream().map(List::of).toList());
    }
    LumpedOde result = time.map(lumping::throughout).orElse(lumping).lump(input);

    if (!result.isExact()) {
      notes.accept(
          "note: "
              + Words.reduction(result, call.lumping.isRelative())
              + hint(result, time.isEmpty()));
    }
    Words.warnings(result).forEach(this::warn);
    return result;
  }

  private ErrorTarget target(double share, double until) {
    ErrorTarget asked =
        call.recovers() ? ErrorTarget.members(share, until) : ErrorTarget.columns(share, until);
    ErrorTarget ofStates = call.columns.bounds ? asked : asked.forOneSolve();
    return chosenMeasures.isEmpty()
        ? ofStates
        : WrongCall.ifRefused("--max-error", () -> ofStates.and(chosenMeasures));
  }

  private String hint(LumpedOde result, boolean steady) {
    if (steady) {
      return ". A steady state has no guaranteed error"
          + (call.columns.estimate ? "" : "; --estimate prints an estimated one");
    }
    if (call.columns.bounds || call.columns.estimate || call.uncertain.isGiven()) {
      return "";
    }
    return result.hasGuarantee()
        ? ". --bounds prints the guaranteed errors"
        : ". --estimate prints the estimated errors";
  }

  private List<String> allColumns() {
    if (call.source.hasClasses() && !call.columns.members) {
      return input.columns();
    }
    if (!call.columns.species) {
      return system.columns();
    }
    return lumped == null ? input.stateColumns() : lumped.stateColumns();
  }

  /** Where all the states of a sum are chosen, its column stands for them. */
  private List<String> asColumns(List<String> chosen) {
    Set<String> remaining = new LinkedHashSet<>(chosen);
    for (List<String> block : sums.values()) {
      if (remaining.containsAll(block)) {
        block.subList(1, block.size()).forEach(remaining::remove);
      }
    }
    List<String> names = List.copyOf(remaining);
    if (call.columns.species) {
      // An observable may have taken a species' name.
      Set<String> species = new HashSet<>(allColumns());
      names =
          names.stream()
              .map(
                  name ->
                      !species.contains(name) && species.contains("population(" + name + ")")
                          ? "population(" + name + ")"
                          : name)
              .toList();
    }
    SolveOptions only = SolveOptions.until(0).only(names);
    return WrongCall.ifRefused("--only", () -> system.columns(only));
  }

  private void noteSums() {
    List<String> shown = states.stream().filter(sums::containsKey).toList();
    if (!shown.isEmpty()) {
      List<String> block = statesOf(shown.get(0));
      String others =
          shown.size() == 1
              ? ""
              : ". These are sums too: " + Words.abridged(shown.subList(1, shown.size()));
      notes.accept(
          "note: %s is the sum of %s states: %s%s"
              .formatted(shown.get(0), block.size(), Words.abridged(block), others));
    }
  }

  /**
   * The options for just the states that are printed. If only measures are, a solve still has one.
   */
  public SolveOptions printing(SolveOptions options) {
    return options.only(states.isEmpty() ? system.columns().subList(0, 1) : states);
  }

  /**
   * The measures under names that no state or column has. Results are read by name, so a LABEL that
   * is also a state's would find that state.
   */
  List<Measure> measuresApart() {
    if (measures.isEmpty()) {
      return measures;
    }
    Set<String> taken = new HashSet<>(states);
    taken.addAll(system.columns());
    List<Measure> apart = new ArrayList<>();
    for (Measure measure : measures) {
      Measure named = measure;
      while (!taken.add(named.toString())) {
        named = named.named(named + " (not the state)");
      }
      apart.add(named);
    }
    return apart;
  }

  /** The peak of each state, and then of each measure. */
  public List<Peak> peaks(SolveOptions options) {
    List<Peak> peaks = system.peaks(printing(options), measures);
    return peaks.subList(peaks.size() - states.size() - measures.size(), peaks.size());
  }

  /** The states that a column adds up. */
  public List<String> statesOf(String column) {
    return sums.getOrDefault(column, List.of(column));
  }

  /** The states and then the measures, each with what the call adds to it. */
  public List<Column> columns() {
    List<Companion> all = companions(true);
    List<Column> columns = new ArrayList<>();
    Map<String, String> labels = input.labels();
    Multiset<String> uses =
        HashMultiset.create(Lists.transform(states, state -> labels.getOrDefault(state, state)));
    for (String state : states) {
      String label = labels.getOrDefault(state, state);
      String legend =
          uses.count(label) == 1 || label.equals(state) ? label : label + " (" + state + ")";
      columns.add(
          new Column(
              state,
              true,
              labels.containsKey(state),
              Words.sum(legend, statesOf(state).size()),
              all));
    }
    for (Measure measure : measures) {
      columns.add(
          new Column(
              measure.toString(),
              false,
              false,
              measure.toString(),
              companions(chosenMeasures.contains(measure))));
    }
    return columns;
  }

  private List<Companion> companions(boolean mayBeBounded) {
    List<Companion> companions = new ArrayList<>();
    if (call.columns.bounds && mayBeBounded) {
      companions.add(Companion.GUARANTEE);
    }
    if (call.uncertain.isGiven()) {
      companions.addAll(
          call.columns.estimate
              ? List.of(Companion.LOWEST, Companion.HIGHEST)
              : List.of(Companion.LOW, Companion.HIGH));
    } else if (call.columns.estimate) {
      companions.add(Companion.ESTIMATE);
    }
    if (call.method.method == Method.SIMULATE) {
      companions.add(Companion.INTERVAL);
    }
    if (call.columns.sd) {
      companions.add(Companion.DEVIATION);
    }
    parameters.keySet().forEach(name -> companions.add(Companion.derivative(name)));
    return companions;
  }

  /** Tells of reasons to doubt the ODEs, unless the call is about the chain anyway. */
  public void noteCaveats(Optional<SteadyState> steady) {
    FluidSystem solved = lumped == null ? system : lumped;
    if (call.method.method == Method.FLUID) {
      List<Caveat> caveats =
          steady.isPresent() && !call.recovers()
              ? Caveat.of(solved, steady.get())
              : Caveat.of(solved);
      caveats.forEach(caveat -> notes.accept(Words.caveat(caveat)));
    }
  }
}
