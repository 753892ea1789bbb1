package dev.fepa.ode.internal.models;

import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.stream.IntStream;

/**
 * A network, and what its variables say about the states of a model.
 *
 * <p>The states are split into <i>columns</i>, which are the reported values: a column is the sum
 * of its states. Each column equals one variable, and variable v stands for {@code network.size[v]}
 * columns. So OFL and forward lumping merge states into a column, and EFL and backward lumping give
 * several columns one variable. Columns and variables are numbered in the order of their first
 * states, which also name them.
 */
public final class Reduction {
  public final FlowSystem network;

  /** By state. */
  public final int[] columnOf;

  /** By state. */
  public final int[] variableOf;

  public Reduction(FlowSystem network, int[] columnOf, int[] variableOf) {
    this.network = network;
    this.columnOf = columnOf;
    this.variableOf = variableOf;
  }

  /** Each variable is a state and a column of its own. */
  public static Reduction identity(FlowSystem network) {
    int[] identity = IntStream.range(0, network.dimension()).toArray();
    return new Reduction(network, identity, identity);
  }
}
