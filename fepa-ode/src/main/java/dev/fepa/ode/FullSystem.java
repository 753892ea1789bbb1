package dev.fepa.ode;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.WellPosedness;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.io.ClassTable;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.table.Table;
import dev.fepa.io.internal.table.Timetables;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.measure.SolveWarnings;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ODEs of a model or a reaction network, with no lumping. Code that takes one need not know
 * which of the two it has.
 *
 * <pre>{@code
 * FullSystem system = FullSystem.read(Path.of("clients.pepa"), Synchronisation.MIN);
 * system.warnings().forEach(System.err::println);
 * Trajectory busier = system.with(Parameter.named("servers"), 400).solve(100);
 * }</pre>
 */
public abstract sealed class FullSystem extends FluidSystem permits FluidOde, ReactionOde {
  private final FullProblem problem;

  /** What its file had to say under this ρ, or null if it was not read from one. */
  final @Nullable List<String> fileWarnings;

  FullSystem(FullProblem problem, @Nullable List<String> fileWarnings) {
    super(problem);
    this.problem = problem;
    this.fileWarnings = fileWarnings;
  }

  /**
   * Reads a file of any format, which its content shows, and compiles it.
   *
   * @param synchronisation ρ for a process model. A network always follows mass action
   * @throws ModelFileException if the file holds no model or network that can be solved
   */
  public static FullSystem read(Path path, Synchronisation synchronisation) throws IOException {
    return read(path, synchronisation, Map.of());
  }

  /**
   * {@linkplain #read(Path, Synchronisation) Reads} a file with other values for some parameters,
   * spelled as for {@link #parseParameter}. A name may also be one that shapes the model, such as a
   * number of replicas.
   *
   * @throws IllegalArgumentException if there is no such parameter, or it cannot have its value
   */
  public static FullSystem read(
      Path path, Synchronisation synchronisation, Map<String, Double> values) throws IOException {
    return SystemReader.read(path, synchronisation, values);
  }

  /**
   * {@linkplain #read(Path, Synchronisation, Map) Reads} a file, and keeps its replicas as {@link
   * #counts()} however few they are. Reading does that anyway if they are too many to write out.
   */
  public static FullSystem readCounted(
      Path path, Synchronisation synchronisation, Map<String, Double> values) throws IOException {
    return SystemReader.readCounted(path, synchronisation, values);
  }

  /**
   * Present if this system keeps replicas as a count. The names of the counts are then among its
   * {@link #parameters()}, and its {@link #columns()} are the states of the first replicas. In a
   * measure or a parameter, {@code P*} means P in every replica. EFL solves it at the cost of one
   * replica. All else writes the replicas out, or refuses if they are too many.
   */
  public Optional<Counts> counts() {
    return Optional.empty();
  }

  /**
   * The process model that these are the ODEs of.
   *
   * @throws IllegalStateException if there are no {@link #atoms()}
   */
  public Model model() {
    throw new IllegalStateException("A reaction network is no process model");
  }

  /**
   * The reaction network that has these ODEs.
   *
   * @throws IllegalStateException unless ρ is mass action
   */
  public abstract ReactionNetwork network();

  /**
   * These ODEs with the atom of a state repeated for each row of a table. {@code Think[acme]} is
   * then a state of one class, and {@code Think} its sum over all. The {@link #columns()} stay as
   * they are. No class is written out until something needs them all, as a full solve does.
   *
   * @throws IllegalArgumentException if there is no such state, or its atom has a table already. A
   *     row that makes a rate or a population negative is named, in a file by a {@link
   *     ModelFileException}
   */
  public FluidOde withClasses(String state, ClassTable table) {
    throw new IllegalArgumentException("A table repeats an atom, and a reaction network has none");
  }

  /** The states or species. */
  public final List<String> states() {
    return variables();
  }

  /** The states that a text may name, which are known without writing out any replica. */
  List<String> knownStates() {
    return states();
  }

  /** The column of each of the {@link #states()}. */
  public List<String> stateColumns() {
    return columns();
  }

  /** The atoms of a process model. A network has none. */
  public List<Atom> atoms() {
    return List.of();
  }

  /** The observables of a network. A process model has none. */
  public List<String> observables() {
    return List.of();
  }

  /** The throughput of each action or reaction, even one at the rate 0. */
  public abstract List<Measure> throughputs();

  /** The most that a measure can ever be, or infinity where no such limit is known. */
  public double ceiling(Measure measure) {
    return switch (MeasureSpec.of(measure).kind()) {
      case UTILISATION -> 1;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /** Such as "13 atoms, 3 actions, 26 transitions, 26 ODEs". */
  public abstract String sizes();

  /**
   * The states or species that some lists give, each once. A list has commas between its entries,
   * and in an entry {@code *} stands for any text.
   *
   * @throws IllegalArgumentException if an entry fits none
   */
  public List<String> statesMatching(Collection<String> lists) {
    return NamePatterns.matching(lists, states(), missingState());
  }

  /** See {@link ReactionNetwork#labels()}. A process model has none. */
  public final Map<String, String> labels() {
    return problem.legend().labels();
  }

  /**
   * As {@link #statesMatching}, among the {@link #observables()}, the states and the named
   * functions. An entry may also be one of the {@link #labels()}, or {@code amount(S)} or {@code
   * concentration(S)} for such a species.
   */
  public final List<String> namesMatching(Collection<String> lists) {
    Legend legend = problem.legend();
    if (observables().isEmpty() && problem.functions().isEmpty() && legend.isEmpty()) {
      return statesMatching(lists);
    }
    Set<String> names = new LinkedHashSet<>(legend.columns());
    names.addAll(observables());
    names.addAll(states());
    names.addAll(problem.functions().keySet());
    lists.stream()
        .flatMap(list -> NamePatterns.split(list, List.of()).stream())
        .filter(entry -> legend.meaning(entry) != null)
        .forEach(names::add);
    return NamePatterns.matching(lists, List.copyOf(names), missingState());
  }

  /** How the refusal of an unknown state begins. */
  abstract String missingState();

  /** Where these parameters can be checked. */
  final Variation variation(Collection<Parameter> parameters) {
    return problem.variation(parameters);
  }

  /** Refuses the axis of a sweep, which is the last of all those that it varies. */
  void checkAxis(Parameter parameter, double[] values, List<Parameter> all) {
    Arrays.stream(values).forEach(value -> variation(List.of(parameter)).check(parameter, value));
    variation(all).checkApart(all);
  }

  /** The numbers that have names, with their values. */
  public Map<String, Double> parameters() {
    return variation(List.of()).parameters();
  }

  /**
   * The parameter that a text means here: one of the {@link #parameters()}, or else what {@link
   * Parameter#parse} makes of it. A scale is {@linkplain Parameter#absolute() absolute}.
   *
   * @throws IllegalArgumentException if the text is malformed, or names a state that is not there
   */
  public final Parameter parseParameter(String text) {
    Parameter parsed =
        parameters().containsKey(text)
            ? Parameter.named(text)
            : Parameter.parse(text, knownStates());
    ParameterSpec spec = ParameterSpec.of(parsed);
    return Facades.wrap(Parameter.class, spec.withStates(statesMatching(spec.states()))).absolute();
  }

  /**
   * What {@link Measure#parse} makes of a text. Without a label, the text itself is its name.
   *
   * @throws IllegalArgumentException if the text is malformed, or names a state that is not there
   */
  public final Measure parseMeasure(String text) {
    Measure parsed = Measure.parse(text, knownStates());
    return parsed
        .withStates(statesMatching(MeasureSpec.of(parsed).states()))
        .named(parsed.label.isEmpty() ? text : parsed.label);
  }

  /**
   * The change that {@code NAME=FORMULA} or {@code NAME+=FORMULA} means here. The name is a state,
   * a species, or what {@link #parseParameter} reads.
   *
   * @throws IllegalArgumentException if the text is malformed, or the target is not there or cannot
   *     have the number that it is given
   */
  public final Change parseChange(String text) {
    Change change =
        Change.parse(
            text,
            name -> parameters().containsKey(name) || knownStates().contains(name),
            name ->
                knownStates().contains(name) && !parameters().containsKey(name)
                    ? Parameter.population(name)
                    : parseParameter(name));
    Event.Change own = change.inside();
    if (own.adds() || !own.value().isConstant()) {
      variation(List.of(own.target())).check(own.target(), 0);
    } else {
      check(Map.of(own.target(), own.value().value(name -> 0)));
    }
    return change;
  }

  /**
   * This system with a parameter that follows a table over time: straight between its rows, and
   * constant beyond its ends. Whatever is defined in terms of the parameter follows too.
   *
   * @throws IllegalArgumentException as {@link Model#following} and {@link
   *     ReactionNetwork#following} do
   */
  public final FullSystem following(String parameter, double[] times, double[] values) {
    return following(parameter, times, values, List.of());
  }

  /**
   * The same for a CSV file with a header. The times are in its column {@code t} or {@code time},
   * or else its first. The values are in the other column, or in the one named like the parameter.
   *
   * @throws ModelFileException if the file is no such table
   */
  public final FullSystem following(String parameter, Path file) throws IOException {
    Table table = Table.read(file);
    return following(
        parameter,
        Timetables.times(table, parameter),
        Timetables.values(table, parameter),
        table.warnings());
  }

  private FullSystem following(
      String parameter, double[] times, double[] values, List<String> warnings) {
    List<String> all =
        fileWarnings == null && warnings.isEmpty()
            ? null
            : Stream.concat(warnings().stream(), warnings.stream()).toList();
    return compileFollowing(parameter, times, values, all);
  }

  abstract FullSystem compileFollowing(
      String parameter, double[] times, double[] values, @Nullable List<String> warnings);

  /**
   * The value that a parameter has.
   *
   * @throws IllegalArgumentException as {@link Model#value} does
   */
  public double value(Parameter parameter) {
    return variation(List.of(parameter)).value(parameter);
  }

  /** This system {@link #with(Map) with} another value for one parameter. */
  public final FullSystem with(Parameter parameter, double value) {
    return with(Map.of(parameter, value));
  }

  /**
   * The ODEs of {@link Model#with(Map)} or {@link ReactionNetwork#with(Map)}.
   *
   * @throws IllegalArgumentException as those do
   */
  public abstract FullSystem with(Map<Parameter, ? extends Number> values);

  /** As {@link #with(Map)}, but sooner, since a transition that stops keeps its place. */
  abstract FullSystem withSameStructure(Map<Parameter, Double> values);

  /** {@link #withSameStructure}, for a point of a sweep that is asked for a model's ODEs. */
  FluidOde odeAt(Map<Parameter, Double> values) {
    throw new IllegalStateException("This is a sweep of a network. Use system() or network()");
  }

  /** The model at a point of a sweep, which need not be compiled. */
  Model modelAt(Map<Parameter, Double> values) {
    return odeAt(values).model();
  }

  /** The network at a point of a sweep. */
  ReactionNetwork networkAt(Map<Parameter, Double> values) {
    throw new IllegalStateException("This is a sweep of a process model. Use model()");
  }

  /**
   * Refuses values that {@link #with(Map)} would refuse.
   *
   * @throws IllegalArgumentException if there is no such parameter, or it cannot have its value
   */
  public void check(Map<Parameter, ? extends Number> values) {
    problem.variation().numbers(values);
  }

  /** Where a process model is not {@linkplain WellPosedness well posed}. A network always is. */
  public List<WellPosedness.Violation> violations() {
    return List.of();
  }

  /**
   * What looks wrong with the model or network, and with the values that it was given. Those of a
   * file come first, as {@code file:line:column: text}.
   */
  public abstract List<String> warnings();

  /**
   * What looks wrong with solving this system, or a lumping of it, in this way: a value or a change
   * that has no effect or makes a rate negative, and a measure or a sensitivity that says nothing.
   */
  public final List<String> warnings(
      SolveOptions options, List<Measure> measures, List<Parameter> sensitivities) {
    List<String> warnings = new ArrayList<>(warningsOfValues());
    Experiment experiment = Experiment.of(options).on(problem);
    warnings.addAll(
        SolveWarnings.of(
            problem,
            experiment.scheduled(),
            measures,
            SolveWarnings.unread(sensitivities, experiment, measures)));
    for (Experiment.Timed timed : experiment.changes()) {
      if (timed.time() > options.end()) {
        warnings.add(
            SolveWarnings.ofChange(
                timed.change().target(), timed.time(), "it comes after the end"));
      }
    }
    return List.copyOf(warnings);
  }

  abstract List<String> warningsOfValues();
}
