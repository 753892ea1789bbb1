package dev.fepa.ode.internal.jumps;

/** Lists the jumps out of a state. One thread may use it. */
public interface Jumps {
  /** Takes one jump. */
  @FunctionalInterface
  interface Sink {
    /**
     * At a rate above 0, each {@code variable[i]} changes by {@code amount[i]} for i in a range.
     */
    void jump(double rate, int[] variable, int[] amount, int from, int to);
  }

  /** Two jumps can have one effect, or none. */
  void list(double[] state, Sink sink);
}
