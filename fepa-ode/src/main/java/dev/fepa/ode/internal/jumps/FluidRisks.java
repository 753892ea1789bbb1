package dev.fepa.ode.internal.jumps;

import java.util.List;

/**
 * Rules of thumb, in linear time, for where the ODEs are far from the chain's mean. Each names the
 * states or species that it notices. They look at the full system, whatever the lumping.
 */
public interface FluidRisks {
  /** A count below this fluctuates by more than a tenth of itself. */
  int FEW = 100;

  /** The columns whose steady values the rules read, in their order. */
  List<String> columns();

  /** Where few individuals interact at the start. */
  List<String> few();

  /** Where few interact at the start, or in this steady state. */
  List<String> few(double[] steady);

  /** The sides of each min that chance often tips over in this steady state. */
  List<String> nearKinks(double[] steady);
}
