package dev.fepa.ode;

import com.google.common.collect.ImmutableMap;
import java.util.Map;

/**
 * What is known of a system that keeps its replicas as a count: see {@link FullSystem#counts()}.
 *
 * @param names the parameters that count replicas, with their values
 * @param states how many there are with every replica written out
 * @param isExpandable whether that is within the limits of a file, or for a model from Java those
 *     of the memory. If not, only EFL can solve the system
 */
public record Counts(Map<String, Double> names, double states, boolean isExpandable) {
  /** Copies the names. */
  public Counts {
    names = ImmutableMap.copyOf(names);
  }
}
