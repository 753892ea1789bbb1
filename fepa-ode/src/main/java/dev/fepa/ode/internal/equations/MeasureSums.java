package dev.fepa.ode.internal.equations;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.Measure;

/**
 * The sums that one measure is made of, over its states and its action. Only those that its kind
 * needs are asked for.
 */
public interface MeasureSums {
  /** How far the flows into and out of a set of states may differ for Little's law to apply. */
  double IMBALANCE = 1e-4;

  Observable population();

  /** The population of the whole of each atom that has one of the states. */
  Observable agents();

  Observable throughput();

  /** The apparent rate of the action in the states. */
  Observable capacity();

  /** The flow into the states from all others. */
  Observable inflow();

  Observable outflow();

  /** The measure itself. */
  default Observable combined(Measure measure) {
    return switch (MeasureSpec.ofPlain(measure).kind()) {
      case POPULATION -> population();
      case THROUGHPUT -> throughput();
      case UTILISATION -> population().over(agents()).within(0, 1);
      case LOAD -> throughput().over(capacity());
      case RESPONSE_TIME -> littlesLaw(measure);
      case FORMULA -> throw new AssertionError();
    };
  }

  private Observable littlesLaw(Measure measure) {
    Observable entering = inflow();
    Observable leaving = outflow();
    Observable time = population().over(leaving);
    return Observable.of(
        at -> {
          double flow = leaving.value(at);
          // States that drain hold only the solver's noise, which is not in balance.
          checkArgument(
              flow > 0 && Math.abs(entering.value(at) - flow) <= IMBALANCE * flow,
              "%s is undefined, because no steady flow enters and leaves these states",
              MeasureSpec.of(measure).brief());
          return time.value(at);
        },
        time::slope,
        time,
        entering);
  }
}
