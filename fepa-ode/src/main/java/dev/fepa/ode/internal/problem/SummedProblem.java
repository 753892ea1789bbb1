package dev.fepa.ode.internal.problem;

import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A full system, seen through the columns of a lumping that may report sums.
 *
 * @param lumped gives the columns, and the states that each adds up
 */
public record SummedProblem(Problem.FullProblem full, Readout lumped) implements Problem {
  /** The system that a lumped one stands for, with the same columns. */
  public static SummedProblem of(Problem lumped) {
    return new SummedProblem(lumped.full(), lumped.readout());
  }

  @Override
  public Synchronisation synchronisation() {
    return full.synchronisation();
  }

  @Override
  public Dynamics dynamics() {
    return full.dynamics();
  }

  @Override
  public Kinetics kinetics() {
    return full.kinetics();
  }

  @Override
  public JumpProcess jumps() {
    return full.jumps();
  }

  @Override
  public FluidRisks risks() {
    return full.risks();
  }

  @Override
  public byte[] sbml() {
    return full.sbml();
  }

  @Override
  public Problem under(Map<Parameter, Double> values) {
    return new SummedProblem(full.under(values), lumped);
  }

  @Override
  public int[] variablesToDose(Collection<String> states) {
    return full.variablesToDose(states);
  }

  @Override
  public Readout readout() {
    Readout own = full.readout();
    return new Readout() {
      @Override
      public List<String> variables() {
        return own.variables();
      }

      @Override
      public List<String> columns() {
        return lumped.columns();
      }

      @Override
      public List<String> statesOf(String column) {
        return lumped.statesOf(column);
      }

      @Override
      public Observable column(String name) {
        List<String> parts = statesOf(name);
        return parts.size() == 1 ? own.column(name) : own.measure(Measure.population(parts));
      }

      @Override
      public MeasureSums sums(Measure measure) {
        return own.sums(measure);
      }

      @Override
      public String equations() {
        return own.equations();
      }
    };
  }
}
