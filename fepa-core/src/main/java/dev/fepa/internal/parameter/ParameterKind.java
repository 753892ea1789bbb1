package dev.fepa.internal.parameter;

/** What a {@link dev.fepa.Parameter} stands for. */
public enum ParameterKind {
  NAMED,
  RATE,
  REACTION,
  SCALE,
  POPULATION
}
