package dev.fepa.lump;

/** The rate that the atoms of a block all get when their own rates differ. */
public enum Centre {
  /**
   * The mean weighted by the atoms' populations, which makes the error in the sums second order.
   */
  WEIGHTED,

  /** The plain mean, as in the paper's experiment. */
  PLAIN
}
