package dev.fepa.chain.internal;

import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.measure.Readout;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The Markov chain behind a system's ODEs, under one set of rates. A state gives each variable of
 * the system a whole number. It is immutable.
 */
public sealed interface JumpProcess permits AgentProcess, ReactionProcess {
  /** The chain of a system, unless that is lumped in a way that does not hold for the chain. */
  static JumpProcess of(Dynamics dynamics, Readout readout) {
    if (readout instanceof ModelReadout model) {
      return new AgentProcess(model);
    }
    if (readout instanceof ReactionReadout network) {
      return new ReactionProcess(dynamics, network);
    }
    throw new IllegalArgumentException(
        "This system is derived from a lumping, and has no Markov chain. Use the full system");
  }

  /** The ODEs that the chain tends to as its populations grow. */
  Dynamics dynamics();

  Readout readout();

  /** The rate of each flow or reaction. The array must not be written. */
  double[] rates();

  /**
   * Reads the columns and then the measures from a state, into an array that is used again. One
   * thread may use it.
   */
  UnaryOperator<double[]> reader(List<String> columns, List<Measure> measures);

  /** Reads the rate at which individuals leave these states. One thread may use it. */
  ToDoubleFunction<double[]> outflow(Collection<String> states);

  /** Roughly the operations that it takes to read a measure. */
  int size();

  /** Refuses an initial population that is not a whole number, by its name. */
  void checkWhole();

  /** A hash of the structure and the numbers, the same in every JVM. */
  long fingerprint();

  /** The state at time 0. The array must not be written. */
  default double[] initial() {
    return dynamics().initial();
  }
}
