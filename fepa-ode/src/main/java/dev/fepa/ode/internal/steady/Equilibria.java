package dev.fepa.ode.internal.steady;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.steady.Relaxation.Rest;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the equilibria that a solution is about to reach or swings about, and their modes. */
final class Equilibria {
  /**
   * How near a solution must be, relative to each value, for the rest of its way to be left to
   * Newton's method. Where equilibria form a line, this also bounds the error.
   */
  private static final double NEAR = 1e-5;

  /** The same for a value that swings, whose motion is as good as linear at this size. */
  static final double NEAR_SWINGING = 1e-3;

  /** Past γ times the largest flow of this size, rounding would show as modes. */
  private static final double SLOWEST_MODE = 1e11;

  /** A seed, as a share of the most that its variable has been. */
  private static final double SEED = 1e-30;

  private static final int MAX_SEED_STEPS = 100_000;

  private final Dynamics dynamics;
  final VariableScales scales;
  final SymmetricVariables symmetry;
  private final ImplicitSystem system;
  private final Pace pace;
  private final Relaxation relaxation;

  Equilibria(Dynamics dynamics, VariableScales scales, SymmetricVariables symmetry, Pace pace) {
    this.dynamics = dynamics;
    this.scales = scales;
    this.symmetry = symmetry;
    this.pace = pace;
    system = dynamics.newtonSystem(1e-10, 1e300);
    relaxation = new Relaxation(dynamics, system, pace, scales);
  }

  /** Whether nothing at all changes at the start, so that the solution stays there. */
  boolean startsAtRest() {
    return Arrays.stream(slopeAt(dynamics.initial())).allMatch(entry -> entry == 0);
  }

  /** The equilibrium next to the state at the end of the window, if there is one. */
  Optional<Rest> ahead(MovementWindow window) {
    double[] state = window.last;
    if (!all(v -> window.range(v) <= 1e-2 * scales.size(v, state[v]) || mayDrain(v, state[v]))) {
      return Optional.empty();
    }
    return relaxation
        .from(
            state,
            window.length(),
            x -> all(v -> isNear(window, v, x[v]) || (x[v] < state[v] && mayDrain(v, state[v]))))
        .filter(
            rest ->
                all(
                    v ->
                        isNear(window, v, rest.state()[v])
                            || scales.share(v, rest.state()[v]) < Relaxation.TRACE))
        .or(() -> relaxation.standingStill(window));
  }

  /**
   * A variable that will grow without end, if there is one: no rate depends on it, and it has kept
   * rising while all else stood still for long beside the slowest flow.
   */
  OptionalInt accumulator(MovementWindow window) {
    double[] state = window.last;

    int[] moving = IntStream.range(0, state.length).filter(window::moves).toArray();
    double[] before = state.clone();
    double[] later = state.clone();
    for (int v : moving) {
      before[v] = dynamics.initial()[v];
      later[v] *= 1e30;
    }
    double[] slope = slopeAt(state);
    // At a constant slope the gain is exactly this. A feed that fades gains more than its last.
    IntPredicate risesEvenly =
        v -> slope[v] > 0 && Math.abs(window.range(v) / (slope[v] * window.length()) - 1) < 1e-6;
    return IntStream.of(moving).allMatch(risesEvenly)
            && Arrays.equals(slope, slopeAt(later))
            && window.length() >= Relaxation.PATIENCE * pace.at(before).longestWait()
        ? IntStream.of(moving).findFirst()
        : OptionalInt.empty();
  }

  private double[] slopeAt(double[] state) {
    double[] slope = new double[system.workLength()];
    system.evaluate(0, state, slope);
    return Arrays.copyOf(slope, state.length);
  }

  /** An equilibrium that the swings of the window go round, however far away. */
  Optional<Rest> centre(MovementWindow window, double period) {
    return relaxation.from(window.mean(), period, x -> true);
  }

  /** The modes that the solution can have: none in a variable that has always been 0. */
  Modes modes(Rest rest) {
    return modes(rest, v -> scales.peak(v) > 0 || rest.state()[v] != 0);
  }

  /** Those of them that leave the drained variables at 0. */
  Modes modesWithoutSeeds(Rest rest) {
    return modes(rest, v -> isPresent(rest, v));
  }

  /** Every mode, whether or not the solution can have it. */
  Modes allModes(Rest rest) {
    return restrictedModes(rest, disturbance -> {});
  }

  /** Whether a disturbance of those variables grows, although it keeps the symmetry. */
  boolean repels(Rest rest, IntPredicate isDisturbed) {
    double growth = modes(rest, isDisturbed).growth();
    return growth > 0
        && (modes(rest, isDisturbed.and(v -> isPresent(rest, v))).growth() > 0
            || seedsGrow(rest, growth));
  }

  private boolean isPresent(Rest rest, int v) {
    return rest.state()[v] != 0 || (!dynamics.isNonNegative(v) && scales.peak(v) > 0);
  }

  /**
   * Whether seeds in the drained variables may really grow, as modes of that rate say. Where both
   * sides of a min are empty, the Jacobian holds for only one of them.
   */
  boolean seedsGrow(Rest rest, double growth) {
    int[] drained =
        IntStream.range(0, rest.state().length)
            .filter(v -> rest.state()[v] == 0 && scales.peak(v) > 0)
            .toArray();
    double[] seeded = rest.state().clone();
    for (int v : drained) {
      seeded[v] = SEED * scales.peak(v);
    }
    Integration run =
        new Integration(
            new Legs(Timeline.constant(dynamics.startingAt(seeded)), 400 / growth, 1e-4),
            Integration.Controls.DEEP);
    for (int steps = 0; !run.isDone(); steps++) {
      try {
        run.step();
      } catch (SolveException undecided) {
        return true;
      }
      Stepper step = run.stepper();
      if (steps > MAX_SEED_STEPS
          || IntStream.of(drained)
              .anyMatch(v -> scales.share(v, step.value(step.end(), v)) > 1e8 * SEED)) {
        return true;
      }
    }
    return false;
  }

  private Modes modes(Rest rest, IntPredicate isDisturbed) {
    int[] undisturbed =
        IntStream.range(0, rest.state().length).filter(isDisturbed.negate()).toArray();
    Consumer<double[]> symmetriser = symmetry.symmetriser();
    return restrictedModes(
        rest,
        disturbance -> {
          symmetriser.accept(disturbance);
          for (int v : undisturbed) {
            disturbance[v] = 0;
          }
        });
  }

  private Modes restrictedModes(Rest rest, Consumer<double[]> restriction) {
    double longest =
        Math.min(1e16 * rest.gamma(), SLOWEST_MODE / pace.at(rest.state()).largestFlow());
    return new Modes(system, scales, rest.state(), longest, restriction);
  }

  private boolean isNear(MovementWindow window, int v, double value) {
    double near = window.swings(v) ? NEAR_SWINGING : NEAR;
    return Math.abs(value - window.last[v]) <= near * scales.size(v, window.last[v]);
  }

  private boolean mayDrain(int v, double value) {
    return scales.share(v, value) <= NEAR && Math.abs(value) < scales.peak(v);
  }

  private boolean all(IntPredicate test) {
    return IntStream.range(0, dynamics.dimension()).allMatch(test);
  }
}
