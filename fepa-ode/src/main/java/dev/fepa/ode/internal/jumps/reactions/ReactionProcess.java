package dev.fepa.ode.internal.jumps.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.jumps.Agents;
import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Jumps;
import dev.fepa.ode.internal.jumps.Populations;
import dev.fepa.ode.internal.jumps.RateLaws;
import dev.fepa.ode.internal.jumps.SystemNames;
import dev.fepa.ode.internal.jumps.Walker;
import dev.fepa.ode.internal.reactions.ReactionDynamics;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The chain of a reaction network, whose reactions fire at their {@link Propensities}. */
public final class ReactionProcess implements JumpProcess {
  /** How far above its start a species is first followed. */
  private static final int HEADROOM = 15;

  private final FlatReactions reactions;
  private final Propensities propensities;
  private final boolean[] counted;
  private final double[] initial;

  private final SystemNames names;
  private final ReactionDynamics dynamics;

  /** The chain of a network that has no negative rate and changes no signed species. */
  public ReactionProcess(SystemNames names, ReactionDynamics dynamics) {
    this.names = names;

    this.dynamics = dynamics;
    reactions = dynamics.network;
    initial = Populations.rounded(reactions.initial);
    propensities = new Propensities(reactions);
    counted = propensities.counted();
    for (int s = 0; s < counted.length; s++) {
      checkArgument(
          !counted[s] || !reactions.signed[s],
          "The Markov chain counts individuals, but %s may take any value, as it does under a differential equation, a rate rule or a stoichiometry that is not whole. Solve the ODEs",
          reactions.species[s]);
    }
    RateLaws laws = propensities.laws;
    for (int r = 0; r < reactions.rate.length; r++) {
      if (laws.constant[r] < 0 && (laws.isConstant() || laws.modulatorOf[r] < 0)) {
        throw new IllegalArgumentException(
            "A network with a negative rate has no Markov chain, and that of %s is %s"
                .formatted(reactions.equation(r), reactions.rate[r]));
      }
    }
  }

  @Override
  public SystemNames names() {
    return names;
  }

  @Override
  public double[] initial() {
    return initial;
  }

  @Override
  public Dynamics dynamics() {
    return dynamics;
  }

  @Override
  public RateLaws laws() {
    return propensities.laws;
  }

  @Override
  public Readout jumpReadout() {
    return new ReactionReadout(reactions, propensities::kinetics);
  }

  @Override
  public int size() {
    return reactions.species.length + reactions.rate.length;
  }

  @Override
  public Object structure() {
    return List.of(reactions.changes(), Ints.asList(propensities.first));
  }

  @Override
  public Walker walker() {
    return new ReactionWalker(propensities, initial);
  }

  @Override
  public Jumps jumps() {
    NetChanges changes = reactions.changes();
    RateLaws.Reader reader = laws().reader();
    return (state, sink) -> {
      double[] rates = reader.at(0, state);
      for (int r = 0; r < rates.length; r++) {
        double rate = propensities.of(r, rates[r], state);
        if (rate > 0) {
          for (int i = changes.first[r]; i < changes.first[r + 1]; i++) {
            if (state[changes.species[i]] + changes.amount[i] < 0) {
              throw propensities.overdrawn(r, changes.species[i]);
            }
          }
          sink.jump(rate, changes.species, changes.amount, changes.first[r], changes.first[r + 1]);
        }
      }
    };
  }

  @Override
  public Fluctuations fluctuations() {

    return new ReactionFluctuations(reactions, dynamics.kinetics());
  }

  @Override
  public Agents agents() {
    throw new IllegalArgumentException(
        "Reactions do not say which molecule becomes which, so a network has no stay to time");
  }

  @Override
  public double[] caps() {
    boolean[] changing = Propensities.changing(reactions);
    double[] caps = new double[initial.length];
    Arrays.setAll(caps, s -> changing[s] ? initial[s] + HEADROOM : 0);
    return caps;
  }

  @Override
  public double fewestStates() {
    return 1;
  }

  @Override
  public void checkWhole() {

    for (int s = 0; s < counted.length; s++) {
      if (counted[s]) {
        Populations.checkWhole(initial[s], reactions.species[s]);
      }
    }
  }

  @Override
  public boolean counts(int species) {
    return counted[species];
  }

  @Override
  public long fingerprint() {
    long numbers =
        Arrays.deepHashCode(
            new Object[] {
              reactions.initial,
              reactions.fixed,
              reactions.rate,
              reactions.firstReactant,
              reactions.reactant,
              reactions.firstProduct,
              reactions.product,
              reactions.termWeight
            });
    if (!reactions.hasLaws()) {
      return numbers;
    }
    List<Formula> laws =
        IntStream.range(0, reactions.rate.length).mapToObj(reactions::law).toList();
    return 31 * numbers
        + List.of(laws, reactions.laws.functions, reactions.parameters.values())
            .toString()
            .hashCode();
  }
}
