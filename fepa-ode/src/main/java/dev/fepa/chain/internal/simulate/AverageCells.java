package dev.fepa.chain.internal.simulate;

/** Where a run of {@link TimeAverages} puts each of its numbers, for rows of some width. */
record AverageCells(int width) {
  /** 1 if the run came to a deadlock after its first twentieth. */
  static final int DIED = 0;

  /** 1 if the run did not end in a deadlock. If it did, the next two are 0. */
  static final int ALIVE = 1;

  static final int EVENTS = 2;

  /** The time scale of the slowest process under way after a twentieth, or at the end. */
  static final int WAIT = 3;

  private static final int HEADER = 4;

  int mean(int entry) {
    return HEADER + entry;
  }

  /** The variance over time, within the run. */
  int variance(int entry) {
    return HEADER + width + entry;
  }

  /** The mean over the last third, less that over the middle one. */
  int drift(int entry) {
    return HEADER + 2 * width + entry;
  }

  /** The product of the two means of a ratio. */
  int product(int ratio) {
    return HEADER + 3 * width + ratio;
  }

  int count(int ratios) {
    return product(ratios);
  }
}
