package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.VectorField;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Reads measures from the state of a network that stands for the model. One evaluation of the
 * network serves them all. One thread may use it at a time.
 */
public final class MeasureEvaluator {
  /** How far the flows into and out of a set of states may differ for Little's law to apply. */
  private static final double IMBALANCE = 1e-4;

  private final Network.Flows flows;
  private final VectorField field;
  private final List<MeasureTerms> measures;
  private final List<ToDoubleFunction<double[]>> readings;

  /** The functions turn states and flows of the model into variables and flows of the network. */
  public MeasureEvaluator(
      Network network,
      List<MeasureTerms> measures,
      Function<int[], WeightedSum> ofStates,
      Function<int[], WeightedSum> ofFlows) {
    this.measures = measures;
    flows = network.flows;
    field = new VectorField(network);
    readings =
        measures.stream()
            .map(
                terms ->
                    reading(
                        terms,
                        ofStates.apply(terms.states),
                        ofFlows.apply(terms.flows),
                        ofFlows.apply(terms.entering)))
            .toList();
  }

  /** Writes the value of each measure at this state into the last entries of the row. */
  public void read(double[] state, double[] row) {
    field.synchronise(state);
    for (int i = 0; i < readings.size(); i++) {
      double value = readings.get(i).applyAsDouble(state);
      if (!Double.isFinite(value)) {
        throw new ArithmeticException(
            measures.get(i).measure.brief() + " overflows. Scale the model's units");
      }
      row[row.length - readings.size() + i] = value;
    }
  }

  private ToDoubleFunction<double[]> reading(
      MeasureTerms terms, WeightedSum states, WeightedSum chosen, WeightedSum entering) {
    return switch (terms.measure.kind()) {
      case THROUGHPUT -> x -> flow(chosen, x);
      case POPULATION -> x -> states.over(s -> x[s]);
      case UTILISATION -> x -> Math.min(1, states.over(s -> x[s]) / terms.agents);
      case RESPONSE_TIME ->
          x -> {
            double flow = flow(chosen, x);
            // States that drain hold only the solver's noise, which is not in balance.
            checkArgument(
                flow > 0 && Math.abs(flow(entering, x) - flow) <= IMBALANCE * flow,
                "%s is undefined, because no steady flow of agents enters and leaves these states",
                terms.measure.brief());
            return states.over(s -> x[s]) / flow;
          };
    };
  }

  private double flow(WeightedSum chosen, double[] x) {
    return chosen.over(k -> flows.rate[k] * x[flows.source[k]] * field.factor(flows.context[k]));
  }
}
