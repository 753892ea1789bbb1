package dev.fepa.lump.internal.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.lump.internal.search.refine.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A system after some turns of forward and backward lumping. Columns and variables are numbered in
 * the order of their first states.
 */
public final class PartialLumping<S extends Lumpable<S>> {
  /** One turn: a system, its rule and the partition that was found. */
  public static final class Turn<S> {
    public final S before;
    public final boolean isForward;
    public final Rule rule;

    /** By node of the rule. */
    public final int[] cellOf;

    /** By variable of the system before. */
    public final int[] blockOf;

    Turn(S before, boolean isForward, Rule rule, int[] cellOf, int dimension) {
      this.before = before;
      this.isForward = isForward;
      this.rule = rule;
      this.cellOf = cellOf;
      blockOf = Arrays.copyOf(cellOf, dimension);
    }
  }

  public final int dimension;

  // By state of the original. A column is a sum of states that the variables determine.
  public final int[] variableOf;
  public final int[] columnOf;

  public final List<Turn<S>> turns;

  /** Only the stage that wins, and those that lead to it, need their quotients. */
  private final Supplier<S> system;

  private PartialLumping(
      Supplier<S> system, int[] variableOf, int[] columnOf, List<Turn<S>> turns) {
    this.system = Suppliers.memoize(system::get);
    this.variableOf = variableOf;
    this.columnOf = columnOf;
    this.turns = turns;
    dimension = Numbering.count(variableOf);
  }

  static <S extends Lumpable<S>> PartialLumping<S> of(S system) {
    int[] identity = Indices.range(system.dimension());
    return new PartialLumping<>(() -> system, identity, identity, List.of());
  }

  public S system() {
    return system.get();
  }

  /**
   * Takes one more turn. The colours and {@linkplain Request#sumClassOf classes} are by state of
   * the original.
   */
  PartialLumping<S> lump(
      boolean forward, int[] colourOfState, int[] sumClassOf, Function<Rule, int[]> refiner) {
    S before = system();
    int[] colourOf = Indices.select(colourOfState, Numbering.firstMembers(variableOf));
    if (forward && Numbering.count(sumClassOf) > 1) {
      colourOf = PairTable.meet(colourOf, SumClasses.ofBlocks(sumClassOf, variableOf));
    }
    Rule rule =
        forward ? before.forward(colourOf, variableOf) : before.backward(colourOf, variableOf);
    Turn<S> turn = new Turn<>(before, forward, rule, refiner.apply(rule), dimension);
    return new PartialLumping<>(
        () ->
            forward
                ? before.forwardQuotient(turn.blockOf)
                : before.backwardQuotient(turn.blockOf, turn.cellOf),
        Indices.select(turn.blockOf, variableOf),
        forward ? summedColumns(turn.blockOf) : columnOf,
        ImmutableList.<Turn<S>>builder().addAll(turns).add(turn).build());
  }

  /** The turns that led here. */
  public TurnPlan plan() {
    boolean[] isForward = new boolean[turns.size()];
    int[][] after = new int[turns.size()][];
    for (int i = 0; i < after.length; i++) {
      isForward[i] = turns.get(i).isForward;
      after[i] = i == 0 ? turns.get(i).blockOf : Indices.select(turns.get(i).blockOf, after[i - 1]);
    }
    return new TurnPlan(isForward, after);
  }

  /** All the columns of the variables that are merged become one column. */
  private int[] summedColumns(int[] blockOf) {
    int[] size = Numbering.sizes(blockOf);
    int[] labels = new int[variableOf.length];
    Arrays.setAll(
        labels,
        state -> {
          int block = blockOf[variableOf[state]];
          return size[block] > 1 ? block : size.length + columnOf[state];
        });
    return Numbering.canonical(labels);
  }
}
