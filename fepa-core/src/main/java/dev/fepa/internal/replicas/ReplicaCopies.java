package dev.fepa.internal.replicas;

import dev.fepa.Model;
import dev.fepa.internal.Facades;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Replicas;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes out the replicas of a composition. */
public final class ReplicaCopies {
  /** No state takes less memory than this, with its name and its atom. */
  private static final int BYTES_OF_STATE = 100;

  private ReplicaCopies() {}

  /** Whether the memory that Java may use could hold that many states. */
  static boolean mayFit(double states) {
    return states * BYTES_OF_STATE <= Runtime.getRuntime().maxMemory();
  }

  /** Why something that needs every replica is refused. */
  static String refusal(double states) {
    return String.format(
        Locale.ROOT,
        "This needs every replica written out, and %,.0f states are too many for that. Only EFL keeps replicas as a count, and solves for their values and measures",
        states);
  }

  /** Makes the copies, and gives each state a name that is not taken. */
  public static Model of(Replicas replicas) {
    Model one = replicas.one();
    int count = replicas.count();
    double states = Facades.open(one).states * count;
    if (!mayFit(states)) {
      throw new IllegalArgumentException(
          refusal(states) + ". Use Lumping.exact().lump(FluidOde.of(model, synchronisation))");
    }
    FlatModel original = FlatModel.of(one);
    Set<String> taken = new HashSet<>(one.states());
    int[] lastNumber = new int[original.states.length];
    Arrays.fill(lastNumber, 1);
    UnaryOperator<String> nextName =
        state -> {
          String copy;
          do {
            copy = state + "#" + ++lastNumber[original.state(state)];
          } while (!taken.add(copy));
          return copy;
        };
    Model result = one;
    for (int copy = 1; copy < count; copy++) {
      result = result.par(one.renamed(nextName));
    }
    return result;
  }
}
