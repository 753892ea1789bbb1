package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.ode.SolveOptions;

/** Encloses the solution of the full model. */
public final class Guarantees {
  private Guarantees() {}

  /** For the columns of the lumped system. */
  public static Guarantee ofColumns(Lumped lumped, SolveOptions options) {
    return conservation(new Columns(lumped.full, lumped.reduction.columnOf));
  }

  /** For these states, each on its own. */
  public static Guarantee ofMembers(Lumped lumped, int[] states, SolveOptions options) {
    return conservation(Columns.ofStates(lumped.full));
  }

  private static Guarantee conservation(Columns columns) {
    return new Guarantee() {
      @Override
      public double error(int state, int row, double reported) {
        return Math.max(reported, columns.population(state) - reported);
      }

      @Override
      public BoundMethod method(int row) {
        return BoundMethod.CONSERVATION;
      }
    };
  }
}
