package dev.fepa.lump.internal.represent;

import dev.fepa.internal.Checks;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Reads, from a few classes in one phase, what multiplies the constant rate of each transition of
 * each shape: the load of its action, times its modulator.
 */
final class FactorProbe {
  private final Probe probe;

  /** The place in the probe of each load, and of each sum that a law reads. */
  private final Map<Object, Integer> places = new HashMap<>();

  private final List<Shape> shapes;
  private final List<Laws> laws;

  /** The readout is that of the model of these atoms. */
  FactorProbe(ClassSet classes, Collection<Integer> atoms, Readout readout) {
    ClassNames names = classes.names();
    shapes = classes.shapes();
    laws = shapes.stream().map(classes::laws).toList();
    Map<Object, Observable> read = new LinkedHashMap<>();
    for (int index = 0; index < shapes.size(); index++) {
      int[] own = shapes.get(index).atoms();
      List<String> states =
          atoms.stream()
              .filter(atom -> Arrays.binarySearch(own, atom) >= 0)
              .flatMapToInt(names::statesOfAtom)
              .mapToObj(names::name)
              .toList();
      for (String action : shapes.get(index).action()) {
        read.computeIfAbsent(
            List.of(index, action), key -> load(readout.sums(Measure.throughput(action, states))));
      }
      for (Reading sum : AtomLaws.readingsOfStates(laws.get(index))) {
        read.put(sum, readout.measure(Readout.measureOf(sum)));
      }
    }
    read.keySet().forEach(key -> places.put(key, places.size()));
    probe = new Probe(List.copyOf(read.values()), place -> "A factor of the classes");
  }

  /** It is 0 where nothing is offered, which the measure of that name would refuse. */
  private static Observable load(MeasureSums action) {
    return action.throughput().over(action.capacity());
  }

  /** By shape and transition. */
  double[][] at(double time, double[] state) {
    double[] values = probe.readState(time, state);
    ToDoubleFunction<Object> value = key -> values[Objects.requireNonNull(places.get(key))];
    Function<Reading, Formula> number =
        reading ->
            Formula.of(
                reading.equals(Reading.TIME)
                    ? time
                    : reading.isClock()
                        ? reading.timetable().at(time)
                        : value.applyAsDouble(reading));
    double[][] factors = new double[shapes.size()][];
    for (int index = 0; index < factors.length; index++) {
      String[] actions = shapes.get(index).action();
      factors[index] = new double[actions.length];
      for (int k = 0; k < actions.length; k++) {
        Formula modulator = laws.get(index).modulator(k).substitute(name -> null, number);
        double factor =
            value.applyAsDouble(List.of(index, actions[k]))
                * modulator.value(ParameterTable.EMPTY::value);
        // A law may be undefined where its source is empty.
        factors[index][k] = Checks.isNonNegative(factor) ? factor : 0;
      }
    }
    return factors;
  }
}
