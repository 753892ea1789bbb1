package dev.fepa.internal.parameter;

/** What a {@link dev.fepa.Parameter} stands for. */
public enum ParameterKind {
  NAMED,
  RATE,
  REACTION,
  SCALE,
  ABSOLUTE_SCALE,
  POPULATION;

  /** Whether it multiplies numbers, where the others replace them. */
  public boolean isScale() {
    return this == SCALE || this == ABSOLUTE_SCALE;
  }
}
