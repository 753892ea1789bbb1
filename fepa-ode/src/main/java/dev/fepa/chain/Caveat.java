package dev.fepa.chain;

import dev.fepa.internal.Checks;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.problem.Problem;
import java.util.List;
import java.util.stream.Stream;

/**
 * A reason why a system's ODEs may be far from the mean of its {@link MarkovChain}. Caveats are
 * rules of thumb that take linear time: one may be a false alarm, and their absence proves nothing.
 *
 * <pre>{@code
 * Caveat.of(system, system.steadyState()).forEach(System.err::println);
 * }</pre>
 */
public final class Caveat {
  /** What was noticed. */
  public enum Cause {
    /**
     * Fewer than 100 agents on one side of a synchronisation, or molecules of a kind that meets.
     */
    SMALL_POPULATION,

    /** The sides of a min lie within about three standard deviations in the steady state. */
    NEAR_KINK
  }

  private final Cause cause;
  private final List<String> states;

  private Caveat(Cause cause, List<String> states) {
    this.cause = cause;
    this.states = states;
  }

  /**
   * What shows without a solve. A network in which a species that changes does not start whole is
   * taken to hold concentrations, and has no caveats.
   */
  public static List<Caveat> of(FluidSystem system) {
    return ifAny(Cause.SMALL_POPULATION, Problem.of(system).risks().few()).toList();
  }

  /** What bears on a steady state of the system. */
  public static List<Caveat> of(FluidSystem system, SteadyState steady) {
    Problem problem = Problem.of(system);
    FluidRisks risks = problem.risks();
    double[] values =
        risks.columns().stream()
            .map(problem.readout()::nameOfPlainColumn)
            .mapToDouble(steady::value)
            .toArray();
    return Stream.concat(
            ifAny(Cause.SMALL_POPULATION, risks.few(values)),
            ifAny(Cause.NEAR_KINK, risks.nearKinks(values)))
        .toList();
  }

  private static Stream<Caveat> ifAny(Cause cause, List<String> states) {
    return states.isEmpty() ? Stream.empty() : Stream.of(new Caveat(cause, states));
  }

  /** What was noticed. */
  public Cause cause() {
    return cause;
  }

  /** The states or species that it was noticed in. */
  public List<String> states() {
    return states;
  }

  /** A sentence for people, without a full stop. */
  @Override
  public String toString() {
    return switch (cause) {
      case SMALL_POPULATION ->
          "Fewer than %s individuals interact in %s, so the ODEs may be far from the Markov chain's mean"
              .formatted(FluidRisks.FEW, Checks.brief(states));
      case NEAR_KINK ->
          "The steady state is near saturation between %s, so the ODEs may miss the queue that chance builds"
              .formatted(Checks.brief(states));
    };
  }
}
