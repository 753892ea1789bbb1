package dev.fepa.internal.collect;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts variables by their weights in some sums. Adding up the variables of one class loses none of
 * those sums.
 */
public final class SumClasses {
  private final PairTable classes = new PairTable();
  private final int[] classOf;
  private int sums;

  public SumClasses(int variables) {
    classOf = new int[variables];
  }

  /** Takes a sum of distinct variables, given the weight of each entry. */
  public void add(int[] variables, IntToDoubleFunction weightOfEntry) {
    for (int i = 0; i < variables.length; i++) {
      classOf[variables[i]] =
          1
              + classes.add(
                  Sorting.key(classOf[variables[i]], sums),
                  Double.doubleToLongBits(weightOfEntry.applyAsDouble(i)));
    }
    sums++;
  }

  /** Takes a plain sum of distinct variables. */
  public void add(int... variables) {
    add(variables, entry -> 1);
  }

  /** By variable, numbered in the order of first members. */
  public int[] classOf() {
    return Numbering.canonical(classOf);
  }

  /** The variables that count in a sum, but share their block with one that counts differently. */
  public IntStream hiddenBy(int[] blockOf) {
    int[] ofBlock = ofBlocks(classOf, blockOf);
    return IntStream.range(0, classOf.length)
        .filter(v -> classOf[v] > 0 && ofBlock[blockOf[v]] < 0);
  }

  /** By block: the class of all its members, or else a negative number of its own. */
  public static int[] ofBlocks(int[] classOf, int[] blockOf) {
    int[] first = Numbering.firstMembers(blockOf);
    int[] ofBlock = Indices.select(classOf, first);
    for (int v = 0; v < blockOf.length; v++) {
      if (classOf[v] != classOf[first[blockOf[v]]]) {
        ofBlock[blockOf[v]] = -1 - blockOf[v];
      }
    }
    return ofBlock;
  }
}
