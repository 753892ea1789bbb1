package dev.fepa.chain.internal.exact;

import dev.fepa.chain.internal.AgentProcess;
import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.ReactionProcess;

/** Lists the jumps out of a state. One thread may use it. */
interface Jumps {
  /** Takes one jump. */
  @FunctionalInterface
  interface Sink {
    /**
     * At a rate above 0, each {@code variable[i]} changes by {@code amount[i]} for i in a range.
     */
    void jump(double rate, int[] variable, int[] amount, int from, int to);
  }

  static Jumps of(JumpProcess process) {
    return process instanceof AgentProcess agents
        ? new AgentJumps(agents.network)
        : ofReactions((ReactionProcess) process);
  }

  /** A variable can be listed twice in a jump, and two jumps can have one effect, or none. */
  void list(double[] state, Sink sink);

  private static Jumps ofReactions(ReactionProcess process) {
    var changes = process.reactions.changes();
    return (state, sink) -> {
      for (int r = 0; r < process.rates().length; r++) {
        double rate = process.propensity(r, state);
        if (rate > 0) {
          sink.jump(rate, changes.species, changes.amount, changes.first[r], changes.first[r + 1]);
        }
      }
    };
  }
}
