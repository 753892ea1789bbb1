package dev.fepa.internal.replicas;

import dev.fepa.Model;
import java.util.List;
import java.util.Map;

/**
 * A file or a composition, which gives its model at any values of the names that count replicas.
 */
public interface ReplicaSource {
  /**
   * A model with one replica of each group.
   *
   * @param shaping the names that are no parameters of that model, since they shape it
   */
  record Template(Model model, List<ReplicaGroup> groups, Map<String, Double> shaping) {}

  /** The totals of an expansion. */
  record Size(double states, double transitions, double nameCharacters) {}

  /** Whether that much may be written out. */
  boolean fits(Size size);

  Template template(Map<String, Double> values);

  /** The model with every replica. */
  Model expanded(Map<String, Double> values);

  /** Whether a passive rate under min is scaled to all the replicas, and not to one. */
  boolean scalesPassiveRates();
}
