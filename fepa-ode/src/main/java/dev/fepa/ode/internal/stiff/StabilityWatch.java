package dev.fepa.ode.internal.stiff;

/**
 * Notices when a high order is keeping an oscillation alive.
 *
 * <p>Above order 2 the formulas are unstable for a weakly damped oscillation at some step sizes.
 * The step then stays at that size for ever, following a ripple that should have died. A ripple
 * that small would cost little more at order 2, which damps it, so that order is kept for a while.
 */
final class StabilityWatch {
  static final int STABLE_ORDER = 2;

  private static final int PATIENCE = 500;
  private static final int HOLD = 2000;

  private double reference;
  private int stepsWithoutGrowth;
  private int held;

  void stepped(double size) {
    stepsWithoutGrowth++;
    held = Math.max(0, held - 1);
    if (size > 4 * reference || size < reference / 16) {
      reference = size;
      stepsWithoutGrowth = 0;
      held = 0;
    }
  }

  boolean isDueForCheck() {
    return stepsWithoutGrowth > PATIENCE;
  }

  /** Decides, given the share of the present step that the stable order would allow. */
  boolean callsForStableOrder(double share) {
    stepsWithoutGrowth = 0;
    held = share > 0.2 ? HOLD : 0;
    return held > 0;
  }

  int highestOrder() {
    return held > 0 ? STABLE_ORDER : History.MAX_ORDER;
  }
}
