package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How deep each block and context lies within replicas of composites.
 *
 * <p>The classes of a block that share all their contexts lie at depth 0, and are summed. Any other
 * block is followed through one <i>tagged</i> class, which stands for each of them in turn. A
 * context above it then adds up a number of replicas, which is that number times their mean.
 */
public final class Nesting {
  /** By variable, and by context of the system. */
  public final int[] depthOfVariable;

  public final int[] depthOfContext;

  /** Each variable but a pivot has a coordinate for its own error, then one for each mean. */
  public final int[] variableOfCoordinate;

  private Nesting(BlockSystem system, int[] depthOfVariable, int[] depthOfContext) {
    variableOfCoordinate =
        Arrays.stream(system.blocks)
            .flatMapToInt(block -> Arrays.stream(block.variables(), 0, block.coordinates()))
            .flatMap(v -> IntStream.rangeClosed(0, depthOfVariable[v]).map(depth -> v))
            .toArray();
    this.depthOfVariable = depthOfVariable;
    this.depthOfContext = depthOfContext;
  }

  /** Every block is summed. The contexts must be the network's own. */
  public static Nesting flat(BlockSystem system) {
    return new Nesting(system, new int[system.dimension()], new int[system.joins.contextCount()]);
  }

  /**
   * Empty unless the replicas form a tree, and none of them cooperates with its like or is empty.
   */
  public static Optional<Nesting> ofReplicas(
      BlockSystem system, Classes classes, ContextClasses contexts) {
    if (Arrays.stream(contexts.joins.copies).anyMatch(copies -> copies > 1)) {
      return Optional.empty();
    }
    boolean[] isTagged = new boolean[system.blocks.length];
    for (Channel channel : system.channels) {
      isTagged[system.blockOf[channel.source]] |= contexts.members[channel.context] > 1;
    }
    // The parts are the network's contexts, then its classes. Those outside all replicas are part
    // 0.
    int firstClass = contexts.classOf.length;
    int firstBlock = contexts.members.length;
    int[] kindOf = Arrays.copyOf(contexts.classOf, firstClass + classes.population.length);
    for (int state = 0; state < classes.classOf.length; state++) {
      int block = system.blockOf[classes.variableOf[state]];
      if (isTagged[block] && classes.unit(state) == 0) {
        return Optional.empty();
      }
      kindOf[firstClass + classes.classOf[state]] = isTagged[block] ? firstBlock + block : 0;
    }
    Arrays.setAll(kindOf, p -> p < firstClass && contexts.members[kindOf[p]] == 1 ? 0 : kindOf[p]);
    int kinds = firstBlock + system.blocks.length;
    return new ReplicaTree(kindOf, kinds, links(classes, firstClass))
        .depths()
        .map(
            depth ->
                new Nesting(
                    system,
                    Arrays.stream(system.blockOf).map(b -> depth[firstBlock + b]).toArray(),
                    Arrays.copyOf(depth, firstBlock)));
  }

  public boolean isTagged(int variable) {
    return depthOfVariable[variable] > 0;
  }

  /** Whether no block is tagged. */
  public boolean isFlat() {
    return Arrays.stream(depthOfVariable).allMatch(depth -> depth == 0);
  }

  /** Pairs of a part and a context that it adds to, or that it is joined to. */
  private static int[] links(Classes classes, int firstClass) {
    IntStream.Builder links = IntStream.builder();
    Flows flows = classes.network.flows;
    for (int k = 0; k < flows.count(); k++) {
      if (classes.unit(flows.source[k]) > 0) {
        links.add(firstClass + classes.classOf[flows.source[k]]).add(flows.context[k]);
      }
    }
    Joins joins = classes.network.joins;
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        links.add(c).add(c == joins.firstOperand[j] ? joins.parent[j] : joins.firstOperand[j]);
      }
    }
    return links.build().toArray();
  }
}
