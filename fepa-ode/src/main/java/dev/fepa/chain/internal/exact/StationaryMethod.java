package dev.fepa.chain.internal.exact;

/** One way to bring a distribution nearer to the stationary one. */
interface StationaryMethod {
  /** Improves it in place. The result may need scaling, and may lie a little below 0. */
  void improve(double[] distribution);

  /** How often that is worth trying. */
  int patience();
}
