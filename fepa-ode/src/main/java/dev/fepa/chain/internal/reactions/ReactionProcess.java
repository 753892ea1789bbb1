package dev.fepa.chain.internal.reactions;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.Agents;
import dev.fepa.chain.internal.Fluctuations;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.Jumps;
import dev.fepa.chain.internal.Populations;
import dev.fepa.chain.internal.Walker;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Arrays;

/** The chain of a reaction network, whose reactions fire at their {@link Propensities}. */
public final class ReactionProcess implements JumpProcess {
  /** How far above its start a species is first followed. */
  private static final int HEADROOM = 15;

  private final FlatReactions reactions;
  private final double[] initial;

  private final Problem system;
  private final ReactionReadout readout;

  /** The chain of a network that is not lumped and has no negative rate. */
  public ReactionProcess(Problem system, ReactionReadout readout) {
    readout.original.refuseLaws("The Markov chain");
    checkArgument(
        !readout.isLumped(),
        "A lumping of a reaction network holds for its ODEs, and not in general for its Markov"
            + " chain. Use the full network");
    this.system = system;
    this.readout = readout;
    reactions = readout.original;
    initial = Populations.rounded(reactions.initial);
    for (int r = 0; r < reactions.rate.length; r++) {
      if (reactions.rate[r] < 0) {
        throw new IllegalArgumentException(
            "A network with a negative rate has no Markov chain, and that of %s is %s"
                .formatted(reactions.equation(r), reactions.rate[r]));
      }
    }
  }

  @Override
  public double[] initial() {
    return initial;
  }

  @Override
  public Dynamics dynamics() {
    return system.dynamics();
  }

  @Override
  public ReactionReadout readout() {
    return readout;
  }

  @Override
  public double[] rates() {
    return reactions.rate;
  }

  @Override
  public Readout jumpReadout() {
    return new ReactionReadout(reactions, () -> new Propensities(reactions));
  }

  @Override
  public int size() {
    return reactions.species.length + reactions.rate.length;
  }

  @Override
  public Object structure() {
    return reactions.changes();
  }

  @Override
  public Walker walker() {
    return new ReactionWalker(reactions, initial);
  }

  @Override
  public Jumps jumps() {
    NetChanges changes = reactions.changes();
    return (state, sink) -> {
      for (int r = 0; r < reactions.rate.length; r++) {
        double rate = Propensities.of(reactions, r, state);
        if (rate > 0) {
          sink.jump(rate, changes.species, changes.amount, changes.first[r], changes.first[r + 1]);
        }
      }
    };
  }

  @Override
  public Fluctuations fluctuations() {
    return new ReactionFluctuations(reactions, system.kinetics());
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
    boolean[] counted = Propensities.counted(reactions);
    for (int s = 0; s < counted.length; s++) {
      if (counted[s]) {
        Populations.checkWhole(initial[s], reactions.species[s]);
      }
    }
  }

  @Override
  public long fingerprint() {
    return Arrays.deepHashCode(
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
  }
}
