package dev.fepa.lump.internal.represent;

import dev.fepa.Parameter;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.FlowProblem;
import dev.fepa.ode.internal.problem.ModelProblem;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The counted atoms of a choice in one phase, with the columns of the classes that they stand for.
 *
 * <p>Any other class can be <i>observed</i>. It is then counted so few times that it acts on
 * nothing, and since it is linear in its own agents, dividing by that count gives its trajectory.
 */
record ChosenSystem(
    FullProblem full, Choice choice, BitSet observed, ModelProblem counted, Readout readout)
    implements FlowProblem {
  /** A billion classes of this count add less than a billionth of one. Dividing by it is exact. */
  private static final double OBSERVED = 0x1p-60;

  /** If any states are observed, they are the columns. */
  static ChosenSystem of(
      FullProblem full, Choice choice, BitSet observed, Map<Parameter, Double> values) {
    ClassSet classes = choice.chooser.classes;
    SortedMap<Integer, Double> counts = new TreeMap<>(choice.counts);
    observed.stream().forEach(state -> counts.putIfAbsent(classes.names().atomOf(state), OBSERVED));
    ModelProblem counted = choice.chooser.problem(counts, values);
    ClassReadout sums = new ClassReadout(classes, counts.keySet(), counted.readout());
    return new ChosenSystem(
        full,
        choice,
        observed,
        counted,
        observed.isEmpty() ? sums : new ObservedReadout(sums, observed, counts));
  }

  @Override
  public FlowSystem flows() {
    return counted.flows();
  }

  @Override
  public ModelReadout plainReadout() {
    return counted.readout();
  }

  @Override
  public ChosenSystem under(Map<Parameter, Double> values) {
    return of(full, choice, observed, values);
  }
}
