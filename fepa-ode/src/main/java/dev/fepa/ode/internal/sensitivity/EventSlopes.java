package dev.fepa.ode.internal.sensitivity;

import com.google.common.base.Suppliers;
import dev.fepa.Parameter;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.experiment.Agenda;
import dev.fepa.ode.internal.experiment.Batch;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.experiment.Protocol.Action;
import dev.fepa.ode.internal.experiment.Situation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the derivatives of the times and the values of an experiment's changes. */
final class EventSlopes {
  /**
   * The derivatives of one firing that waits on the agenda.
   *
   * @param shift of its time, by parameter
   * @param values by parameter and formula, if they were worked out when it fired
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Waiting(double[] shift, double @Nullable [][] values) {}

  private final Protocol protocol;
  private final ExperimentCourse course;
  private final ParameterSlopes parameters;
  private final Map<Long, Waiting> waiting = new HashMap<>();

  EventSlopes(Protocol protocol, ExperimentCourse course, ParameterSlopes parameters) {
    this.course = course;
    this.protocol = protocol;
    this.parameters = parameters;
  }

  /** An event has fired, at a time with that shift. */
  void fired(Agenda.Entry entry, double[] shift, Instant now, double[] state) {
    double[][] numbers = numbers(shift, now, state);
    double[] due = shift.clone();
    Arrays.setAll(due, p -> shift[p] + numbers[p][entry.action().delay()]);
    waiting.put(entry.number(), new Waiting(due, entry.values() == null ? null : numbers));
  }

  /** The slopes of all delays and values, by parameter and formula. */
  private double[][] numbers(double[] shift, Instant now, double[] state) {
    Situation situation = course.situation();
    Probe probe = course.numbers().inputs();
    double[] clean = situation.clean(state);
    LegEquations leg = now.leg;
    Point point = new Point().moveTo(now.time, clean);
    Evaluator numbers =
        course.numbers().at(now.time, clean, leg == null ? Blend.NONE : leg.blend());
    BiFunction<double[], Direction, double[]> inputs =
        leg == null
            ? (motion, direction) -> probe.slopes(point.vary(motion, direction))
            : leg.readerAtEnd(probe, now.time, clean);
    double[][] slopes = new double[parameters.size()][];
    for (int p = 0; p < slopes.length; p++) {
      Direction direction = parameters.directions(situation).get(p).withClock(shift[p]);
      numbers.vary(shift[p], inputs.apply(now.motion(p, shift), direction), direction.named());
      slopes[p] =
          IntStream.range(0, protocol.numbers.graph.roots.length)
              .mapToDouble(numbers::slope)
              .toArray();
    }
    return slopes;
  }

  /** These firings are about to act together. */
  void make(List<Agenda.Entry> entries, Instant now, double[] state) {
    Waiting timed = new Waiting(new double[parameters.size()], null);
    List<Waiting> firings =
        entries.stream()
            .map(entry -> Objects.requireNonNullElse(waiting.remove(entry.number()), timed))
            .toList();
    firings.forEach(firing -> now.change(firing.shift));
    Supplier<double[][]> present = Suppliers.memoize(() -> numbers(now.shift(), now, state));
    List<double[][]> values =
        firings.stream()
            .map(firing -> Objects.requireNonNullElseGet(firing.values, present))
            .toList();
    Map<Parameter, double[]> given = new HashMap<>();
    for (int p = 0; p < parameters.size(); p++) {
      int own = p;
      Batch batch = new Batch(protocol, clash -> now.apart(own));
      for (int e = 0; e < entries.size(); e++) {
        Action action = entries.get(e).action();
        for (int c = 0; c < action.variables().size(); c++) {

          double slope = values.get(e)[p][action.value(c)];
          if (!Double.isFinite(slope)) {
            throw new SolveException(
                now.time,
                "the value in %s has no finite derivative in %s"
                    .formatted(action.name(), parameters.name(p)));
          }
          batch.add(action, c, slope);
        }
      }
      double[] tangent = now.tangents[p];
      batch.populations(tangent).forEach((v, slope) -> tangent[v] = slope);
      batch
          .parameters(target -> parameters.slope(target, course.situation(), own))
          .forEach(
              (target, slope) ->
                  given.computeIfAbsent(target, key -> new double[parameters.size()])[own] = slope);
    }
    given.forEach(parameters::give);
  }
}
