package dev.fepa.lump.internal.bounds;

/**
 * Classes that share their variables. Their shares add up to 1, so the last variable, the
 * <i>pivot</i>, follows from the others. Errors have coordinates for those others alone: a box
 * around them can then never leak into the conserved direction, in which nothing decays.
 */
public final class ClassBlock {
  public final int[] variables;

  /** The numbers of its channels that move a share. */
  public final int[] channels;

  /** N. */
  public final double population;

  /** How many of its classes are not empty. */
  public final int classes;

  /** Whether its classes differ at all, in their rates or in how they start. */
  public final boolean isSpread;

  /** The largest |N_d / N̄ − 1|, where N̄ is the mean size of its classes. */
  public final double sizeSpread;

  ClassBlock(
      int[] variables,
      int[] channels,
      double population,
      int classes,
      boolean isSpread,
      double sizeSpread) {
    this.sizeSpread = sizeSpread;
    this.variables = variables;
    this.channels = channels;
    this.population = population;
    this.classes = classes;
    this.isSpread = isSpread;
  }

  /** The number of coordinates, which is also the position of the pivot. */
  public int coordinates() {
    return variables.length - 1;
  }
}
