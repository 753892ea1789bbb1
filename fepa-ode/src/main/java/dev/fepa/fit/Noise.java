package dev.fepa.fit;

/**
 * How measurements scatter around what the model predicts. The size of the noise is the standard
 * deviation of a normal law, or the scale of a Laplace law, which gives outliers less weight. On a
 * log scale it is that of the logarithm, so errors grow with the value.
 */
public enum Noise {
  NORMAL,
  LOG_NORMAL,
  LOG10_NORMAL,
  LAPLACE,
  LOG_LAPLACE,
  LOG10_LAPLACE
}
