package dev.fepa.chain;

import dev.fepa.chain.internal.noise.FluidRisks;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.Arrays;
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
   * What shows without a solve. A network whose initial values are not all whole is taken to hold
   * concentrations, and has no caveats.
   */
  public static List<Caveat> of(FluidSystem system) {
    List<String> few = List.of();
    if (system.readout() instanceof ModelReadout model) {
      few = new FluidRisks(model).fewAgents();
    } else if (system.readout() instanceof ReactionReadout network && counts(network.original)) {
      few = FluidRisks.fewMolecules(network.original, network.original.initial);
    }
    return ifAny(Cause.SMALL_POPULATION, few).toList();
  }

  /** What bears on a steady state of the system. */
  public static List<Caveat> of(FluidSystem system, SteadyState steady) {
    if (system.readout() instanceof ModelReadout model) {
      FluidRisks risks = new FluidRisks(model);
      double[] variables = model.variables().stream().mapToDouble(steady::value).toArray();
      return Stream.concat(
              ifAny(Cause.SMALL_POPULATION, risks.fewAgents()),
              ifAny(Cause.NEAR_KINK, risks.nearKinks(variables)))
          .toList();
    }
    if (system.readout() instanceof ReactionReadout network
        && counts(network.original)
        && !network.isLumped()) {
      FlatReactions reactions = network.original;
      double[] state = network.speciesColumns().stream().mapToDouble(steady::value).toArray();
      Stream<String> few =
          Stream.of(reactions.initial, state)
              .flatMap(amounts -> FluidRisks.fewMolecules(reactions, amounts).stream());
      return ifAny(Cause.SMALL_POPULATION, few.distinct().toList()).toList();
    }
    return of(system);
  }

  private static boolean counts(FlatReactions network) {
    return Arrays.stream(network.initial).allMatch(amount -> amount == Math.rint(amount));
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
