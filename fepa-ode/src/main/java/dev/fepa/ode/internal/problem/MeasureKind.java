package dev.fepa.ode.internal.problem;

/** What a {@code Measure} reads. Streams hold these names. */
public enum MeasureKind {
  THROUGHPUT,
  POPULATION,
  UTILISATION,
  RESPONSE_TIME,
  LOAD,
  FORMULA
}
