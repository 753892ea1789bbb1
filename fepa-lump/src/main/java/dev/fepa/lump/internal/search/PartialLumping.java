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
  /**
   * One turn: a system, its rule and the partition that was found.
   *
   * @param cellOf by node of the rule
   * @param blockOf by variable of the system before
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Turn<S>(S before, boolean isForward, Rule rule, int[] cellOf, int[] blockOf) {}

  public final int dimension;

  // By state of the original. A column is a sum of states that the variables determine.
  public final int[] variableOf;
  public final int[] columnOf;

  public final List<Turn<S>> turns;

  /** Only the lumping that wins, and those that lead to it, need their quotients. */
  private final Supplier<S> system;

  private final int[] sumClassOf;
  private final Function<Rule, int[]> refiner;

  /**
   * A system before any turn.
   *
   * @param sumClassOf see {@link Request#sumClassOf}
   * @param refiner gives the cell of each node of a rule
   */
  public PartialLumping(S whole, int[] sumClassOf, Function<Rule, int[]> refiner) {
    this.sumClassOf = sumClassOf;
    this.refiner = refiner;
    system = () -> whole;
    dimension = whole.dimension();
    variableOf = Indices.range(dimension);
    columnOf = variableOf;
    turns = List.of();
  }

  private PartialLumping(PartialLumping<S> previous, Turn<S> turn) {
    sumClassOf = previous.sumClassOf;
    refiner = previous.refiner;
    system =
        Suppliers.memoize(
            () ->
                turn.isForward
                    ? turn.before.forwardQuotient(turn.blockOf)
                    : turn.before.backwardQuotient(turn.blockOf, turn.cellOf));
    variableOf = Indices.select(turn.blockOf, previous.variableOf);
    dimension = Numbering.count(variableOf);
    columnOf = turn.isForward ? previous.summedColumns(turn.blockOf) : previous.columnOf;
    turns = ImmutableList.<Turn<S>>builder().addAll(previous.turns).add(turn).build();
  }

  public S system() {
    return system.get();
  }

  /** Takes one more turn. The colours are by state of the original. */
  PartialLumping<S> lump(boolean forward, int[] colourOfState) {
    S before = system();
    int[] colourOf = Indices.select(colourOfState, Numbering.firstMembers(variableOf));
    if (forward && Numbering.count(sumClassOf) > 1) {
      colourOf = PairTable.meet(colourOf, SumClasses.ofBlocks(sumClassOf, variableOf));
    }
    Rule rule =
        forward ? before.forward(colourOf, variableOf) : before.backward(colourOf, variableOf);
    int[] cellOf = refiner.apply(rule);
    return new PartialLumping<>(
        this, new Turn<>(before, forward, rule, cellOf, Arrays.copyOf(cellOf, dimension)));
  }

  /** Takes turns of the two kinds, until one of them merges nothing. */
  PartialLumping<S> alternate(boolean forwardFirst, int[] colourOfState) {
    PartialLumping<S> current = this;
    for (boolean forward = forwardFirst; ; forward = !forward) {
      PartialLumping<S> next = current.lump(forward, colourOfState);
      if (next.dimension == current.dimension) {
        return current;
      }
      current = next;
    }
  }

  /** Takes the turns of a plan, and merges no more than they did. */
  public PartialLumping<S> repeat(TurnPlan plan) {
    PartialLumping<S> current = this;
    for (int i = 0; i < plan.isForward().length; i++) {
      current = current.lump(plan.isForward()[i], plan.variableOf()[i]);
    }
    return current;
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
