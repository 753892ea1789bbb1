package dev.fepa.ode.internal.steady;

import dev.fepa.ode.internal.steady.Relaxation.Rest;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The limit of a solution, which can be asked if a neighbouring solution would stay near it. It
 * need not: a limit may rest on a tie, such as two equal rivals or an epidemic with no first case.
 */
public final class Limit {
  /** How long the solution was followed. */
  public final double time;

  private final Rest rest;
  private final Equilibria equilibria;

  /** By variable: whether the neighbour has differed in it. */
  private final boolean[] isMoved;

  Limit(Rest rest, double time, Equilibria equilibria) {
    this.rest = rest;
    this.time = time;
    this.equilibria = equilibria;

    isMoved = new boolean[rest.state().length];
  }

  public double[] state() {
    return rest.state();
  }

  /** Whether each variable of a state is within that share of its scale from the limit. */
  public boolean isNear(double[] state, double share) {
    return IntStream.range(0, isMoved.length)
        .allMatch(v -> equilibria.scales.share(v, state[v] - rest.state()[v]) <= share);
  }

  /** The fastest rate at which any disturbance grows, or 0 if the limit rests on no tie. */
  public double growth() {
    return equilibria.allModes(rest).growth();
  }

  /** Takes in the solution and its neighbour at one time. */
  public void noteNeighbour(double[] own, double[] neighbour) {
    equilibria.scales.note(neighbour);
    equilibria.symmetry.note(neighbour);
    for (int v = 0; v < isMoved.length; v++) {
      isMoved[v] |= neighbour[v] != own[v];
    }
  }

  /** Whether the neighbour has broken a tie in a way that grows. */
  public boolean repelsNeighbour() {
    return equilibria.repels(rest, v -> isMoved[v]);
  }

  /** Restores, in place, the symmetry that both solutions have kept. */
  public Consumer<double[]> symmetriser() {
    return equilibria.symmetry.symmetriser();
  }
}
