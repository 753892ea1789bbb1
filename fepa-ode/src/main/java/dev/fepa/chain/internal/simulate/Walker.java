package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.AgentProcess;
import dev.fepa.chain.internal.ChainPhase;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.ReactionProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A state of a chain that draws its own jumps. It knows nothing of time, and serves one thread. */
public interface Walker {
  /** A walker in the initial state. */
  static Walker of(JumpProcess process) {
    return process instanceof AgentProcess agents
        ? new AgentWalker(agents.network)
        : new ReactionWalker(((ReactionProcess) process).reactions);
  }

  /** A walker for each phase. Those with one structure share one. */
  static List<Walker> of(List<ChainPhase> phases) {
    List<Walker> walkers = new ArrayList<>();
    for (ChainPhase phase : phases) {
      JumpProcess process = phase.process();
      walkers.add(
          walkers.stream().filter(w -> w.serves(process)).findFirst().orElseGet(() -> of(process)));
    }
    return walkers;
  }

  /** Whether a chain is known to differ from this walker's only in its numbers. */
  boolean serves(JumpProcess process);

  /** Goes on from this state, with these {@link JumpProcess#rates}. It takes linear time. */
  void restart(double[] state, double[] rates);

  /** The present state, which changes in place and must not be written. */
  double[] state();

  /** The sum of the rates of all jumps. */
  double totalRate();

  /** Makes one jump, in proportion to its rate. The total must be above 0 and finite. */
  void jump(SplittableRandom random);
}
