package dev.fepa.lump;

import dev.fepa.ReactionNetwork;
import dev.fepa.ode.internal.problem.CountedProblem;
import dev.fepa.ode.internal.problem.ReplicatedProblem;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The EFL lumping of a system whose replicas are a count. It merges them, and nothing else. */
final class CountedLumping extends LumpedOde {
  private final double states;

  CountedLumping(ReplicatedProblem full) {
    super(new CountedProblem(full));
    states = full.model.states();
  }

  @Override
  public LumpingKind kind() {
    return LumpingKind.EFL;
  }

  /** It stops at the largest int. */
  @Override
  public int originalDimension() {
    return (int) states;
  }

  @Override
  public Partition partition() {
    throw new IllegalStateException(
        "A partition names every replica, and these are kept as a count. Lump the system's model(), if it is small enough");
  }

  @Override
  public Map<String, List<String>> sums() {
    return Map.of();
  }

  @Override
  public TheoremBound theoremBound(double until) {
    throw new IllegalStateException(
        "The paper's theorem is about numbers that move, and counting replicas moves none");
  }

  @Override
  public ReactionNetwork lumpedNetwork() {
    throw new IllegalStateException("Only an OFL lumping is a model, and this one is EFL");
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "EFL lumping of %.0f ODEs to %d, exact", states, getDimension());
  }
}
