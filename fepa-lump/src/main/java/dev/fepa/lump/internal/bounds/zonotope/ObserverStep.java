package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

/** The worst case among the computed observers o_d of each block, during one step. */
final class ObserverStep {
  /** By variable of the blocks: at least |o_d|. */
  final double[] largestShare;

  /** By variable: at least |o_d′ − Σ ± ξ_d ĝ o_ds|, over the flows into and out of it. */
  final double[] largestDefect;

  ObserverStep(Reference reference, Polynomial[] curves, SumStep sums, double length) {
    int first = reference.system.dimension();
    largestShare = new double[first];
    largestDefect = new double[first];
    Polynomial[] defect = new Polynomial[curves.length];
    double[] dropped = new double[curves.length];
    Arrays.setAll(defect, i -> curves[i].slope(length));
    Network.Flows flows = reference.network.flows;
    for (int k = reference.system.channels.length; k < flows.count(); k++) {
      int source = flows.source[k];
      int target = flows.target[k];
      if (source != target) {
        Polynomial factor = sums.factor(flows.context[k]).reference();
        Polynomial flux = curves[source].times(factor);
        double rest = flows.rate[k] * curves[source].droppedFromProduct(factor);
        defect[source] = defect[source].plus(flows.rate[k], flux);
        defect[target] = defect[target].plus(-flows.rate[k], flux);
        dropped[source] += rest;
        dropped[target] += rest;
      }
    }
    for (int i = first; i < curves.length; i++) {
      int v = reference.variableOf[i];
      largestShare[v] = Math.max(largestShare[v], curves[i].magnitude());
      largestDefect[v] = Math.max(largestDefect[v], defect[i].magnitude() + dropped[i]);
    }
  }
}
