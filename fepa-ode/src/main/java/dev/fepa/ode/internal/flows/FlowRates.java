package dev.fepa.ode.internal.flows;

import java.util.Arrays;
import java.util.BitSet;

/** The numbers of one system, by their place in a {@link FlowLayout}. */
final class FlowRates {
  /** rate · weight: what one agent in the source adds to the apparent rate. */
  final double[] apparent;

  /** rate · size[source]: the flow of agents for one unit of the source. */
  final double[] moving;

  /** {@link #moving} for the {@link FlowLayout#reverse} flow, or 0. */
  final double[] returning;

  /** By variable: 1/size, or 0 if it is fixed. It is empty if all are 1. */
  final double[] inverseSize;

  FlowRates(FlowLayout layout, Flows flows, FlowLaws laws, double[] size, BitSet fixed) {
    double[] weighted = new double[flows.count()];
    moving = new double[flows.count()];
    returning = new double[flows.count()];
    for (int p = 0; p < moving.length; p++) {
      int k = layout.flow[p];
      weighted[p] = flows.rate[k] * flows.weight[k];
      moving[p] = flows.rate[k] * size[flows.source[k]];
      if (layout.reverse[p] >= 0) {
        returning[p] = flows.rate[layout.reverse[p]] * size[flows.target[k]];
      }
    }
    apparent = laws.isConstant() && Arrays.equals(weighted, moving) ? moving : weighted;
    boolean sized = !fixed.isEmpty() || Arrays.stream(size).anyMatch(each -> each != 1);
    inverseSize = new double[sized ? size.length : 0];
    Arrays.setAll(inverseSize, i -> fixed.get(i) ? 0 : 1 / size[i]);
  }

  double inverseSize(int variable) {
    return inverseSize.length == 0 ? 1 : inverseSize[variable];
  }
}
