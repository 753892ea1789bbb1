package dev.fepa.lump.internal.bounds.band;

import dev.fepa.ProgressListener;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;

/**
 * Encloses the solution of some flows about a surrogate of its own. Where the solution rests on the
 * kink of min, that surrogate moves to the middle of the set, which a fixed reference cannot do.
 */
public record KinkMethod(Timeline<FlowSystem> phases, double tolerance) implements EnclosureMethod {
  @Override
  public Enclosure enclose(double[] times, ProgressListener progress) {
    CompiledEquations equations = CompiledEquations.of(phases, times[times.length - 1]);
    BoxRun run =
        PointEnclosure.run(
            new BoxRun.Task(equations, times, equations.coordinates, tolerance),
            Hull.ofLimits(equations, times),
            progress);
    return new Found(run.outer, run.widest, run.rows);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Found(Hull hull, double[] widest, int rows) implements Enclosure {
    @Override
    public BoundMethod method() {
      return BoundMethod.ZONOTOPE;
    }

    @Override
    public void narrow(Range range, StateSum sum, boolean atWidest) {
      for (int row = 0; row < rows; row++) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < sum.states().length; i++) {
          int v = sum.states()[i];
          double more = atWidest ? widest[v] : 0;
          low += sum.coefficients()[i] * (hull.get(v).low[row] - more);
          high += sum.coefficients()[i] * (hull.get(v).high[row] + more);
        }
        range.narrow(row, low, high);
      }
    }
  }
}
