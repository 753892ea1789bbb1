package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Renaming;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fluid atom: a population of agents that all follow one sequential process. Its states are those
 * that were declared, in that order, whether or not the first one can reach them. Make one with
 * {@link Fepa#atom}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Atom extends Model {
  static {
    Facades.register(Atom.class, Atom::new);
  }

  private final AtomGraph graph = AtomGraph.of(this);

  private Atom(ModelParts parts) {
    super(parts);
  }

  /** The name of the first state. */
  public String name() {
    return graph.states[0];
  }

  /**
   * This atom with that many agents in its first state, and none in any other that is not fixed.
   */
  public Atom population(double agents) {
    double[] initial = onlyFixed();
    initial[0] = Checks.population(agents, name());
    return graph.withNumbers(graph.rate, initial).atom();
  }

  /**
   * This atom with the given agents in the given states, and none in any other that is not fixed.
   */
  public Atom population(Map<String, ? extends Number> agents) {
    FlatModel flat = flat();
    double[] initial = onlyFixed();
    agents.forEach(
        (state, n) -> initial[flat.state(state)] = Checks.population(n.doubleValue(), state));
    return graph.withNumbers(graph.rate, initial).atom();
  }

  private double[] onlyFixed() {
    double[] initial = new double[graph.states.length];
    graph.fixed.stream().forEach(s -> initial[s] = graph.initial[s]);
    return initial;
  }

  /** The number of agents in all states together, which changes only if a state is fixed. */
  public double totalPopulation() {
    return Arrays.stream(graph.initial).sum();
  }

  /**
   * The paper's ds(P): the states that this one can reach, itself included, in the atom's order.
   */
  public List<String> derivativeSet(String state) {
    return graph.reachableFrom(flat().state(state)).stream()
        .mapToObj(s -> graph.states[s])
        .collect(ImmutableList.toImmutableList());
  }

  /**
   * The paper's r<sub>α</sub>(P): the total rate at which one agent in the state performs the
   * action, self-loops included.
   *
   * @throws IllegalArgumentException if that rate follows a law
   */
  public double apparentRate(String action, String state) {
    int source = flat().state(state);
    int end = graph.firstTransition(source + 1);
    double total = 0;
    for (int k = graph.firstTransition(source); k < end; k++) {
      if (graph.action[k].equals(action)) {
        checkArgument(
            graph.laws.modulatorOf(k) < 0,
            "The rate of %s in %s follows a law, so it has no one value",
            action,
            state);
        total += graph.rate[k];
      }
    }
    if (Double.isInfinite(total)) {
      throw new ArithmeticException(
          "The apparent rate of " + action + " in " + state + " overflows");
    }
    return total;
  }

  @Override
  public Atom renamed(UnaryOperator<String> newName) {
    return (Atom) Renaming.of(this, newName);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom that && graph.equals(that.graph);
  }

  @Override
  public int hashCode() {
    return graph.hashCode();
  }
}
