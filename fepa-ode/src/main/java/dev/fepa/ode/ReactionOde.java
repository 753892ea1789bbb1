package dev.fepa.ode;

import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.problem.ReactionProblem;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The full initial value problem of a reaction network, with one ODE for each species, in the
 * network's order.
 *
 * <pre>{@code
 * ReactionOde ode = ReactionOde.of(network);
 * double cases = ode.solve(60).last("cases");
 * Trajectory all = ode.solve(SolveOptions.until(60).only(ode.speciesColumns()));
 * double turnover = ode.steadyState().value(Measure.throughput("infect"));
 * }</pre>
 *
 * <p>Its {@link #columns()} are the network's observables, or its species if it has none. A species
 * can always be asked for by name, with {@link SolveOptions#only(String...)} or {@link
 * SteadyState#value(String)}. In a {@link Measure}, states are species, and an action is the name
 * of some reactions or their two sides, as in {@code "S + I -> 2 I"}.
 *
 * <p>The error of each species is relative to its own size, whatever the units and however large
 * the other species are.
 */
public final class ReactionOde extends FullSystem {
  private final ReactionProblem problem;

  private ReactionOde(ReactionProblem problem, @Nullable List<String> fileWarnings) {
    super(problem, fileWarnings);
    this.problem = problem;
  }

  /** Compiles the network, in time and memory linear in its size. */
  public static ReactionOde of(ReactionNetwork network) {
    return of(network, null);
  }

  static ReactionOde of(ReactionNetwork network, @Nullable List<String> fileWarnings) {
    return new ReactionOde(new ReactionProblem(FlatReactions.of(network)), fileWarnings);
  }

  /**
   * The column of each species. That is its name, or {@code population(NAME)} where an observable
   * with another value has that name.
   */
  public List<String> speciesColumns() {
    return problem.readout().speciesColumns();
  }

  /** The ODEs of {@link ReactionNetwork#withRates}, without analysing the structure again. */
  public ReactionOde withRates(double[] rates) {
    return withNumbersOf(network().withRates(rates));
  }

  /**
   * The ODEs of {@link ReactionNetwork#withInitialPopulations}, without analysing the structure
   * again.
   */
  public ReactionOde withInitialPopulations(double[] populations) {
    return withNumbersOf(network().withInitialPopulations(populations));
  }

  /** The ODEs of a network that differs from this one only in its numbers. */
  private ReactionOde withNumbersOf(ReactionNetwork other) {
    return new ReactionOde(problem.withNumbersOf(FlatReactions.of(other)), fileWarnings);
  }

  /** The network that these are the ODEs of, with its parameters. */
  @Override
  public ReactionNetwork network() {
    return problem.network().network();
  }

  @Override
  public ReactionOde with(Map<Parameter, ? extends Number> values) {
    return withNumbersOf(network().with(values));
  }

  @Override
  ReactionOde withSameStructure(Map<Parameter, Double> values) {
    return with(values);
  }

  @Override
  ReactionNetwork networkAt(Map<Parameter, Double> values) {
    return network().with(values);
  }

  @Override
  public List<String> stateColumns() {
    return speciesColumns();
  }

  @Override
  public List<String> observables() {
    return network().observables();
  }

  @Override
  public List<Measure> throughputs() {
    FlatReactions flat = problem.network();
    return IntStream.range(0, flat.rate.length)
        .mapToObj(r -> flat.reactionName(r).isEmpty() ? flat.equation(r) : flat.reactionName(r))
        .distinct()
        .map(Measure::throughput)
        .toList();
  }

  @Override
  public String sizes() {
    return String.join(
        ", ",
        Spelling.count(network().reactions().size(), "reaction"),
        Spelling.count(observables().size(), "observable"),
        Spelling.count(getDimension(), "ODE"));
  }

  @Override
  String missingState() {
    return "The network has no species";
  }

  @Override
  public List<String> warnings() {
    return fileWarnings == null
        ? warningsOfValues()
        : Stream.concat(fileWarnings.stream(), warningsOfValues().stream()).toList();
  }

  @Override
  List<String> warningsOfValues() {
    return network().warnings();
  }

  @Override
  ReactionOde compileFollowing(
      String parameter, double[] times, double[] values, @Nullable List<String> warnings) {
    return of(network().following(parameter, times, values), warnings);
  }
}
