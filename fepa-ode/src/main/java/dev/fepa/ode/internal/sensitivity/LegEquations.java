package dev.fepa.ode.internal.sensitivity;

import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.experiment.Situation;
import dev.fepa.ode.internal.stiff.Variational;
import dev.fepa.ode.internal.switching.LegSlopes;
import dev.fepa.ode.internal.switching.Switching;
import java.util.List;
import java.util.function.BiFunction;

/** The sensitivity equations of one leg of a solve. One thread may use it. */
final class LegEquations implements Variational {
  final double start;
  final Situation situation;
  final LegSlopes slopes;

  /** By parameter. */
  final List<Direction> directions;

  private final ParameterSlopes parameters;
  private final Switching switching;
  private final Point point = new Point();

  /** For the leg that the switching has just begun. */
  LegEquations(double start, Situation situation, Switching switching, ParameterSlopes parameters) {
    this.start = start;
    this.situation = situation;
    this.switching = switching;
    this.parameters = parameters;
    slopes = switching.slopes(situation.problem::kinetics);
    directions = parameters.directions(situation);
  }

  @Override
  public void moveTo(double t, double[] x) {
    slopes.moveTo(t, x);
  }

  @Override
  public void evaluate(int p, double[] s, double[] slope) {
    slopes.fieldSlope(s, directions.get(p), slope);
  }

  @Override
  public double reach(int p) {
    return parameters.reaches[p];
  }

  @Override
  public String whyNotFinite(int p) {
    return "the derivative in %s is not finite, as that of a root is at 0"
        .formatted(parameters.name(p));
  }

  /** How the fluxes are read. */
  Blend blend() {
    return switching;
  }

  /** The slopes of a row at a state of this leg, for any motion of that state and the numbers. */
  BiFunction<double[], Direction, double[]> reader(Probe probe, double time, double[] state) {
    return reader(slopes, probe, time, state);
  }

  /** The same at the leg's end, where a slide may have begun or ended since. */
  BiFunction<double[], Direction, double[]> readerAtEnd(Probe probe, double time, double[] state) {
    return reader(switching.slopes(situation.problem::kinetics), probe, time, state);
  }

  private BiFunction<double[], Direction, double[]> reader(
      LegSlopes field, Probe probe, double time, double[] state) {
    if (probe.isPlain) {
      return (motion, direction) -> Indices.select(motion, probe.variables);
    }
    point.moveTo(time, state, switching.corners(time, state));
    return (motion, direction) -> probe.slopes(field.vary(point, motion, direction));
  }
}
