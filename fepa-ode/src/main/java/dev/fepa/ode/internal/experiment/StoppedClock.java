package dev.fepa.ode.internal.experiment;

import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.ForwardingDynamics;
import dev.fepa.ode.internal.stiff.ForwardingSystem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;

/** Equations whose rates stay those of time 0. */
public record StoppedClock(Dynamics running) implements ForwardingDynamics {
  @Override
  public Dynamics base() {
    return running;
  }

  @Override
  public Dynamics startingAt(double[] state) {
    return new StoppedClock(running.startingAt(state));
  }

  @Override
  public Program laws() {
    return running.laws().withClockStopped();
  }

  @Override
  public Dynamics holding(double[] modes) {
    return new StoppedClock(running.holding(modes));
  }

  @Override
  public int partOfLaw(int law) {
    return running.partOfLaw(law);
  }

  @Override
  public boolean isLinear() {
    return running.isLinear();
  }

  @Override
  public Field field() {
    Field field = running.field();
    return (t, x, dx) -> field.evaluate(0, x, dx);
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new ForwardingSystem(running.newtonSystem(tolerance, span)) {
      @Override
      public void evaluate(double t, double[] x, double[] dx) {
        super.evaluate(0, x, dx);
      }

      @Override
      public boolean factorise(double t, double[] x, double gamma) {
        return super.factorise(0, x, gamma);
      }
    };
  }
}
