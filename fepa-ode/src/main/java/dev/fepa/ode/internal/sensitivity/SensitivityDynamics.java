package dev.fepa.ode.internal.sensitivity;

import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Invariants;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * A system with its sensitivity equations. After the state x comes one block for each parameter,
 * which holds z = x + h·s for a step h in that parameter. That is an exact change of variables, not
 * a difference: it makes the solver judge the error of s against x/h, and not against s itself,
 * which passes through 0.
 *
 * <p>Newton's method uses the factors of I − γJ for every block, as in the simultaneous corrector
 * of Maly and Petzold.
 *
 * @param directions for each parameter, h times how the numbers move with it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SensitivityDynamics(
    Dynamics base, Supplier<Kinetics> kinetics, List<Direction> directions, double[] initial)
    implements Dynamics {
  @Override
  public Dynamics startingAt(double[] state) {
    Dynamics moved = base.startingAt(Arrays.copyOf(state, base.dimension()));
    return new SensitivityDynamics(moved, kinetics, directions, state);
  }

  @Override
  public Field field() {
    return new Augmented(base.field());
  }

  @Override
  public double[] magnitudes() {
    return repeated(base.magnitudes());
  }

  @Override
  public double[] errorFloors() {
    return repeated(base.errorFloors());
  }

  @Override
  public double[] errorFloors(double span) {
    return repeated(base.errorFloors(span));
  }

  private double[] repeated(double[] block) {
    double[] all = new double[dimension()];
    Arrays.setAll(all, i -> block[i % block.length]);
    return all;
  }

  @Override
  public Optional<String> explain(double time, double[] state) {
    return base.explain(time, Arrays.copyOf(state, base.dimension()));
  }

  /** Where h·s is near −x, z is near 0, and its own size would ask for digits that are noise. */
  @Override
  public int blockLength() {
    return base.dimension();
  }

  @Override
  public Invariants invariants() {
    return base.invariants();
  }

  @Override
  public boolean isNonNegative(int variable) {
    return variable < base.dimension() && base.isNonNegative(variable);
  }

  @Override
  public boolean isLinear() {
    return base.isLinear();
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new BlockNewton(base.newtonSystem(tolerance, span));
  }

  private final class Augmented implements Field {
    private final Field own;
    private final Kinetics fluxes = kinetics.get();
    private final double[] x = new double[base.dimension()];
    private final double[] f = new double[x.length];
    private final double[] s = new double[x.length];
    private final double[] ds = new double[x.length];

    Augmented(Field own) {
      this.own = own;
    }

    @Override
    public void evaluate(double t, double[] all, double[] out) {
      int n = x.length;
      System.arraycopy(all, 0, x, 0, n);
      own.evaluate(t, x, f);
      System.arraycopy(f, 0, out, 0, n);
      fluxes.moveTo(t, x);
      for (int p = 0; p < directions.size(); p++) {
        System.arraycopy(all, (p + 1) * n, s, 0, n);
        Vectors.add(s, -1, x);
        fluxes.vary(s, directions.get(p));
        fluxes.fieldSlope(ds);
        Vectors.add(ds, f);
        System.arraycopy(ds, 0, out, (p + 1) * n, n);
      }
    }
  }

  private final class BlockNewton implements ImplicitSystem {
    private final ImplicitSystem own;
    private final Augmented field;
    private final double[] block;
    private final double[] blockWeight = new double[base.dimension()];

    BlockNewton(ImplicitSystem own) {
      this.own = own;
      field = new Augmented(own::evaluate);
      block = new double[own.workLength()];
    }

    @Override
    public int workLength() {
      return dimension();
    }

    @Override
    public void evaluate(double t, double[] x, double[] dx) {
      field.evaluate(t, x, dx);
    }

    @Override
    public double drift(double gamma) {
      return own.drift(gamma);
    }

    @Override
    public boolean factorise(double t, double[] x, double gamma) {
      return own.factorise(t, field.x, gamma);
    }

    @Override
    public void solve(double[] b) {
      forBlocks(b, b.length, start -> own.solve(block));
    }

    @Override
    public void solve(double[] b, double[] weight) {
      forBlocks(
          b,
          b.length,
          start -> {
            System.arraycopy(weight, start, blockWeight, 0, blockWeight.length);
            own.solve(block, blockWeight);
          });
    }

    /** Rough solves only ever probe the state. */
    @Override
    public void solveRoughly(double[] b) {
      forBlocks(b, blockWeight.length, start -> own.solveRoughly(block));
    }

    private void forBlocks(double[] b, int end, IntConsumer solver) {
      int n = blockWeight.length;
      for (int start = 0; start < end; start += n) {
        System.arraycopy(b, start, block, 0, n);
        solver.accept(start);
        System.arraycopy(block, 0, b, start, n);
      }
    }

    @Override
    public void employ(BlockRunner runner) {
      own.employ(runner);
    }

    @Override
    public String whyNotFinite() {
      return own.whyNotFinite();
    }
  }
}
