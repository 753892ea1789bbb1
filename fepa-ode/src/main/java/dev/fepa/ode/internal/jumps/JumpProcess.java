package dev.fepa.ode.internal.jumps;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The Markov chain behind a system's ODEs, under one set of rates. A state gives each variable of
 * the system a whole number. It is immutable. An analysis asks it for the tool that it needs, so
 * none depends on the kind of system.
 */
public interface JumpProcess {

  /** A walker for each phase. Those with one structure share one. */
  static <W extends Walker> List<W> walkers(
      Timeline<JumpProcess> phases, Function<JumpProcess, W> maker) {
    Map<Object, W> made = new HashMap<>();
    return phases
        .map(chain -> made.computeIfAbsent(chain.structure(), key -> maker.apply(chain)))
        .values();
  }

  /** Those of the system that it is the chain of. */
  SystemNames names();

  /** The ODEs that the chain tends to as its populations grow. */
  Dynamics dynamics();

  /** Reads columns and measures as the ODEs do. */
  default Readout readout() {
    return names().readout();
  }

  /** The rate of each flow or reaction. */
  RateLaws laws();

  /** Reads them from a state of the chain, where a flux is the rate of its jumps. */
  default Readout jumpReadout() {
    return readout();
  }

  /** Roughly the operations that it takes to read a measure. */
  int size();

  /** Equal for chains that differ only in their numbers, so that one walker serves them all. */
  Object structure();

  /** A walker in the initial state, with the constants of the {@link #laws} as its rates. */
  Walker walker();

  /** Lists the jumps out of any state, for the exact chain. */
  Jumps jumps();

  /** The linearised jumps, for linear noise. */
  Fluctuations fluctuations();

  /**
   * The agents, for timing a passage.
   *
   * @throws IllegalArgumentException if a jump does not say which individual goes where
   */
  Agents agents();

  /**
   * A new array with a first guess at the most that each variable will be. It is 0 for a variable
   * that never changes and need not be whole.
   */
  double[] caps();

  /** A quick lower bound on the states that the chain reaches. */
  double fewestStates();

  /** Refuses an initial population that is not a whole number, by its name. */
  void checkWhole();

  /** Whether a variable must be a whole number. */
  boolean counts(int variable);

  /** A hash of the structure and the numbers, the same in every JVM. */
  long fingerprint();

  /** The state at time 0. The array must not be written. */
  double[] initial();
}
