package dev.fepa.ode.internal.jumps;

import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Set;

/** What a caller's names mean in the system behind a chain. */
public interface SystemNames {
  /** Reads columns and measures as the ODEs do. */
  Readout readout();

  Set<String> parameters();

  /** Reads any measure, a formula too, through a readout of the system's variables. */
  Observable measure(Readout readout, Measure measure);
}
