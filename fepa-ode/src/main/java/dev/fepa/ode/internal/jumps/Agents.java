package dev.fepa.ode.internal.jumps;

import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.Collection;
import java.util.SplittableRandom;

/** The agents of a chain, any one of which can be followed from state to state. */
public interface Agents {
  /** A walker that tells who has moved. */
  interface Tracer extends Walker {
    /** Makes a jump given that this flow, whose present rate is above 0, takes part in it. */
    void jumpThrough(int flow, SplittableRandom random);

    /** How many agents took part in the last jump. No two of them came from one state. */
    int moves();

    int sourceOf(int move);

    int targetOf(int move);
  }

  /** The flows that move them. All its sizes, weights and copies are 1. */
  FlowSystem network();

  /** Some of their states. A set that cuts through a lumped sum is refused. */
  StateSet select(Collection<String> states);

  /** A walker in the initial state. */
  Tracer walker();
}
