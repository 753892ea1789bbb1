package dev.fepa.ode.internal.switching;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.ForwardingDynamics;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.ForwardingSystem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The smooth equations of a {@link Slide}. */
record SlidingDynamics(Slide.Plan plan, Dynamics base) implements ForwardingDynamics {

  @Override
  public Dynamics startingAt(double[] state) {
    return new SlidingDynamics(plan, base.startingAt(state));
  }

  @Override
  public Field field() {
    return new Slide(plan, base.field())::evaluate;
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new Bordered(base.newtonSystem(tolerance, span));
  }

  /**
   * Solves A·y = b + D·μ with Nᵀy = Nᵀb, where A = I − γJ below the borders, N has their normals,
   * and D the derivatives of the field in their shares. For a flat border that turns one flux on or
   * off, that is exactly the Newton matrix of the slide.
   */
  private final class Bordered extends ForwardingSystem {
    private final ImplicitSystem own;
    private final Slide slide;

    /** The normals and the columns of A⁻¹D, when last factorised. */
    private final double[][] normals;

    private final double[][] responses;
    private UnaryOperator<double[]> multipliers = UnaryOperator.identity();

    Bordered(ImplicitSystem own) {
      super(own);
      this.own = own;
      slide = new Slide(plan, own::evaluate);
      normals = new double[slide.shares.length][];
      responses = new double[normals.length][];
    }

    @Override
    public void evaluate(double t, double[] x, double[] dx) {
      slide.evaluate(t, x, dx);
    }

    @Override
    public boolean agesGradually() {
      return false;
    }

    @Override
    public boolean factorise(double t, double[] x, double gamma) {
      if (!own.factorise(t, x, gamma)) {
        return false;
      }
      for (int b = 0; b < normals.length; b++) {
        normals[b] = slide.normals[b].clone();
        responses[b] = Arrays.copyOf(slide.direction(b), workLength());
        own.solve(responses[b]);
      }
      double[][] coupling = new double[normals.length][normals.length];
      for (int b = 0; b < normals.length; b++) {
        double[] normal = normals[b];
        Arrays.setAll(coupling[b], other -> Vectors.dot(normal, responses[other]));
      }

      multipliers = Slide.closing(coupling);
      return true;
    }

    @Override
    public void solve(double[] b) {
      solveWith(b, own::solve);
    }

    @Override
    public void solve(double[] b, double[] weight) {
      solveWith(b, y -> own.solve(y, weight));
    }

    @Override
    public void solveRoughly(double[] b) {
      solveWith(b, own::solveRoughly);
    }

    private void solveWith(double[] b, Consumer<double[]> solver) {
      double[] gaps =
          Arrays.stream(normals).mapToDouble(normal -> Vectors.dot(normal, b)).toArray();
      solver.accept(b);
      Arrays.setAll(gaps, border -> gaps[border] - Vectors.dot(normals[border], b));
      double[] mu = multipliers.apply(gaps);
      for (int border = 0; border < mu.length; border++) {
        Vectors.add(b, mu[border], responses[border], 0, dimension());
      }
    }
  }
}
