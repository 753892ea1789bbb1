package dev.fepa.ode.internal.measure;

/** What a {@link dev.fepa.ode.Measure} reads. */
public enum MeasureKind {
  THROUGHPUT,
  POPULATION,
  UTILISATION,
  RESPONSE_TIME
}
