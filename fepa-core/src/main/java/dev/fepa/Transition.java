package dev.fepa;

/**
 * One edge of an atom's derivation graph: {@code source = (action, rate).target}.
 *
 * @param source the state that agents leave
 * @param action the action that they perform
 * @param rate the rate for one agent, before any synchronisation
 * @param target the state that they enter
 */
public record Transition(String source, String action, double rate, String target) {
  @Override
  public String toString() {
    return source + " = (" + action + ", " + rate + ")." + target;
  }
}
