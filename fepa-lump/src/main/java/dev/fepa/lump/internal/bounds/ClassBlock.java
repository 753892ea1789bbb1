package dev.fepa.lump.internal.bounds;

/**
 * Classes that share their variables. Their shares add up to 1, so the last variable, the
 * <i>pivot</i>, follows from the others. Errors have coordinates for those others alone: a box
 * around them can then never leak into the conserved direction, in which nothing decays.
 *
 * @param channels the numbers of its channels that move a share
 * @param population N
 * @param classes how many of its classes are not empty
 * @param isSpread whether its classes differ at all, in their rates or in how they start
 * @param sizeSpread the largest |N_d / N̄ − 1|, where N̄ is the mean size of its classes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ClassBlock(
    int[] variables,
    int[] channels,
    double population,
    int classes,
    boolean isSpread,
    double sizeSpread) {
  /** The number of coordinates, which is also the position of the pivot. */
  public int coordinates() {
    return variables.length - 1;
  }

  public int pivot() {
    return variables[coordinates()];
  }
}
