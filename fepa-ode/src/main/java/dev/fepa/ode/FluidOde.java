package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkState;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.WellPosedness;
import dev.fepa.internal.Facades;
import dev.fepa.internal.classes.TabledModel;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.io.ClassTable;
import dev.fepa.io.internal.Limit;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The full initial value problem of a model, with one ODE for each state, in the model's order.
 *
 * <pre>{@code
 * Trajectory trajectory = FluidOde.of(model, Synchronisation.MIN).solve(100);
 * double idle = trajectory.last("Idle");
 * }</pre>
 */
public sealed class FluidOde extends FullSystem permits ReplicatedOde, TabledOde {
  private final Supplier<ModelProblem> compiled;

  private FluidOde(ModelProblem problem, @Nullable List<String> fileWarnings) {
    this(problem, () -> problem, fileWarnings);
  }

  FluidOde(
      FullProblem problem, Supplier<ModelProblem> compiled, @Nullable List<String> fileWarnings) {
    super(problem, fileWarnings);
    this.compiled = compiled;
  }

  /**
   * Compiles the model, in time and memory linear in its size. Its replicas {@linkplain #counts()
   * stay a count} if a count has a name, or if they make more states than a file may have.
   */
  public static FluidOde of(Model model, Synchronisation synchronisation) {
    ModelParts parts = Facades.open(model);
    return parts.hasNamedCount || (parts.hasReplicas && parts.states > Limit.STATES.most)
        ? new ReplicatedOde(CountedModel.of(model), synchronisation, null)
        : of(model, synchronisation, null);
  }

  static FluidOde of(Model model, Synchronisation rho, @Nullable List<String> fileWarnings) {
    return new FluidOde(ModelProblem.of(model, rho), fileWarnings);
  }

  /** The ODEs of {@link Model#withRates}, without analysing the structure again. */
  public FluidOde withRates(double[] rates) {
    return new FluidOde(compiled.get().withRates(rates), fileWarnings);
  }

  /** The ODEs of {@link Model#withInitialPopulations}, without analysing the structure again. */
  public FluidOde withInitialPopulations(double[] populations) {
    return new FluidOde(compiled.get().withInitial(populations), fileWarnings);
  }

  @Override
  FluidOde withSameStructure(Map<Parameter, Double> values) {
    return new FluidOde(compiled.get().with(values), fileWarnings);
  }

  /**
   * The paper's parameterised apparent rate r<sub>α</sub>(M, V): how often the model performs the
   * action. It is 0 for an action that is blocked or that no state performs.
   *
   * @param populations V: one value for each of the {@link #variables()}
   */
  public double apparentRate(String action, double[] populations) {
    return rate(Measure.throughput(action), populations);
  }

  /**
   * The paper's parameterised component rate R<sub>α</sub>(M, V, P): how often agents in the state
   * perform the action, once its synchronisations are taken into account. 0/0 is 0.
   *
   * @param populations V: one value for each of the {@link #variables()}
   * @throws IllegalArgumentException if the model has no such state
   */
  public double componentRate(String action, double[] populations, String state) {
    compiled.get().readout().model.state(state);
    return rate(Measure.throughput(action, List.of(state)), populations);
  }

  private double rate(Measure throughput, double[] populations) {
    double[] checked = compiled.get().readout().model.checkedPopulations(populations);
    boolean performed =
        compiled.get().readout().model.findAction(MeasureSpec.of(throughput).action()) >= 0;
    return performed
        ? compiled.get().readout().probe(List.of(), List.of(throughput)).readState(checked)[0]
        : 0;
  }

  @Override
  public FluidOde with(Map<Parameter, ? extends Number> values) {
    return of(model().with(values), synchronisation(), fileWarnings);
  }

  @Override
  public FluidOde withClasses(String state, ClassTable table) {
    return TabledOde.repeating(
        TabledModel.of(model()), state, table, synchronisation(), warnings());
  }

  @Override
  public Model model() {
    return compiled.get().model();
  }

  @Override
  public ReactionNetwork network() {
    checkState(
        synchronisation().equals(Synchronisation.MASS_ACTION),
        "Only under mass action is a model a reaction network");
    return ReactionNetwork.of(model());
  }

  @Override
  public List<Atom> atoms() {
    return model().atoms();
  }

  @Override
  public List<Measure> throughputs() {
    return model().declaredActions().stream().map(Measure::throughput).toList();
  }

  @Override
  public double ceiling(Measure measure) {
    return MeasureSpec.of(measure).kind() == MeasureKind.POPULATION
        ? statesMatching(MeasureSpec.of(measure).states()).stream()
            .flatMap(sum -> statesOf(sum).stream())
            .map(model()::atomOf)
            .distinct()
            .mapToDouble(FluidOde::mostAgents)
            .sum()
        : super.ceiling(measure);
  }

  static double mostAgents(Atom atom) {
    return AtomGraph.of(atom).fixed.isEmpty() ? atom.totalPopulation() : Double.POSITIVE_INFINITY;
  }

  @Override
  final FluidOde odeAt(Map<Parameter, Double> values) {
    return withSameStructure(values);
  }

  @Override
  Model modelAt(Map<Parameter, Double> values) {
    return model().with(values);
  }

  @Override
  public String sizes() {
    return String.join(
        ", ",
        Spelling.count(atoms().size(), "atom"),
        Spelling.count(model().actions().size(), "action"),
        Spelling.count(model().rates().length, "transition"),
        Spelling.count(getDimension(), "ODE"));
  }

  @Override
  String missingState() {
    return "The model has no state";
  }

  @Override
  public List<WellPosedness.Violation> violations() {
    return WellPosedness.violations(model());
  }

  @Override
  public List<String> warnings() {
    return fileWarnings == null
        ? model().warnings(synchronisation())
        : Stream.concat(fileWarnings.stream(), warningsOfValues().stream()).toList();
  }

  @Override
  List<String> warningsOfValues() {
    return Effects.warnings(model());
  }

  @Override
  FluidOde compileFollowing(
      String parameter, double[] times, double[] values, @Nullable List<String> warnings) {
    return of(model().following(parameter, times, values), synchronisation(), warnings);
  }
}
