package dev.fepa.ode.internal.parallel;

import dev.fepa.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A range of updates to one array, cut into batches of blocks. No block writes an entry that
 * another of its batch reads or writes, so they may run in any order and give what running in turn
 * gives.
 *
 * <p>Updates that belong to separate atoms make one batch. At worst each block is a batch.
 */
public final class UpdateBatches {
  /** How many updates on each side of a cut are compared, to keep it from dividing an atom. */
  private static final int WINDOW = 16;

  private final int from;
  private final int to;

  /** The cuts of each batch. There are none if the range is short. */
  final int[][] batches;

  private UpdateBatches(int from, int to, int[][] batches) {
    this.from = from;
    this.to = to;
    this.batches = batches;
  }

  /** Whether a range of that length is worth cutting. */
  public static boolean isLong(int length) {
    return length > 3 * BlockRunner.BLOCK;
  }

  public void run(BlockRunner runner, BlockRunner.Pass pass) {
    if (batches.length == 0) {
      pass.run(from, to);
    }
    for (int[] cuts : batches) {
      runner.run(cuts, pass);
    }
  }

  /**
   * Cuts ranges of one list, in which update p writes entry {@code written[p]} and uses another.
   */
  public static final class Cutter {
    private final int[] written;
    private final int[] other;
    private final boolean writesOther;

    /** By entry: the last batch that wrote it, and that used it in any way. */
    private final int[] writtenIn;

    private final int[] usedIn;
    private int batch;

    public Cutter(int entries, int[] written, int[] other, boolean writesOther) {
      this.written = written;
      this.other = other;
      this.writesOther = writesOther;
      writtenIn = new int[entries];
      usedIn = new int[entries];
    }

    public UpdateBatches cut(int from, int to) {
      if (!isLong(to - from)) {
        return new UpdateBatches(from, to, new int[0][]);
      }
      List<int[]> batches = new ArrayList<>();
      IntList cuts = new IntList();
      cuts.add(from);
      batch++;
      while (cuts.last() < to) {
        int start = cuts.last();
        int end = endOfBlock(start, to);
        if (clashesWithBatch(start, end)) {
          batches.add(cuts.toArray());
          cuts.clear();
          cuts.add(start);
          batch++;
        }
        join(start, end);
        cuts.add(end);
      }
      batches.add(cuts.toArray());
      return new UpdateBatches(from, to, batches.toArray(int[][]::new));
    }

    private int endOfBlock(int start, int to) {
      if (to - start <= BlockRunner.BLOCK + 4 * WINDOW) {
        return to;
      }
      int end = start + BlockRunner.BLOCK;
      while (end < start + BlockRunner.BLOCK + 3 * WINDOW && clashesAcross(end)) {
        end++;
      }
      return end;
    }

    private boolean clashesAcross(int cut) {
      for (int p = cut - 1; p >= cut - WINDOW; p--) {
        for (int q = cut; q < cut + WINDOW; q++) {
          if (writesWhatIsUsed(p, q) || writesWhatIsUsed(q, p)) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean writesWhatIsUsed(int p, int q) {
      return written[p] == written[q]
          || written[p] == other[q]
          || (writesOther && other[p] == other[q]);
    }

    private boolean clashesWithBatch(int start, int end) {
      int[] barring = writesOther ? usedIn : writtenIn;
      for (int p = start; p < end; p++) {
        if (usedIn[written[p]] == batch || barring[other[p]] == batch) {
          return true;
        }
      }
      return false;
    }

    private void join(int start, int end) {
      for (int p = start; p < end; p++) {
        writtenIn[written[p]] = batch;
        usedIn[written[p]] = batch;
        usedIn[other[p]] = batch;
      }
    }
  }
}
