package dev.fepa.lump.internal.bounds.circuit;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Interval;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Equations.LimitedValue;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What is known of the outputs at all times and for all values, without solving anything. */
final class KnownLimits {
  private final List<Interval> numbers;

  /** By variable, at time 0. */
  final List<Interval> start;

  /** By variable. */
  private final List<Interval> ranges;

  /**
   * For variables with these starts and laws.
   *
   * @param fields by phase, a tape with the derivative of each variable
   */
  KnownLimits(
      Equations equations, List<Interval> numbers, List<Tape> fields, Collection<double[]> laws) {
    this.numbers = numbers;
    Circuit circuit = new Circuit();
    start =
        new Tape(circuit, equations.initial(circuit)).run(new IntervalAlgebra(List.of(), numbers));
    boolean isNonNegative =
        equations.isNonNegative()
            || (start.stream().allMatch(range -> range.low() >= 0)
                && fields.stream().allMatch(this::pointsInwards));
    ranges =
        new ArrayList<>(
            Collections.nCopies(
                start.size(), isNonNegative ? Interval.NON_NEGATIVE : Interval.ALL));
    if (isNonNegative) {
      laws.forEach(this::cap);
      for (int[] set : equations.closedSets()) {
        double[] ones = new double[start.size()];
        Arrays.stream(set).forEach(v -> ones[v] = 1);
        cap(ones);
      }
    }
  }

  /** A Lipschitz field keeps the variables at 0 or above if none can fall while it is 0. */
  private boolean pointsInwards(Tape field) {
    for (int v = 0; v < start.size(); v++) {
      List<Interval> face =
          new ArrayList<>(Collections.nCopies(start.size(), Interval.NON_NEGATIVE));
      face.set(v, Interval.of(0));
      IntervalAlgebra algebra = new IntervalAlgebra(face, numbers);
      if (!(field.run(algebra).get(v).low() >= 0 && algebra.isLipschitz)) {
        return false;
      }
    }
    return true;
  }

  /** No term of a constant sum exceeds it, if none is negative. */
  private void cap(double[] law) {
    if (Doubles.min(law) < 0) {
      return;
    }
    int[] terms = IntStream.range(0, law.length).filter(v -> law[v] > 0).toArray();
    double total = Arrays.stream(terms).mapToDouble(v -> law[v] * start.get(v).high()).sum();
    for (int v : terms) {
      ranges.set(v, Interval.between(0, Math.min(ranges.get(v).high(), total / law[v])));
    }
  }

  /** By output, in one phase. */
  List<Interval> of(Circuit circuit, List<LimitedValue> outputs) {
    IntervalAlgebra algebra = new IntervalAlgebra(ranges, numbers);
    List<Interval> found =
        new Tape(circuit, Lists.transform(outputs, LimitedValue::value)).run(algebra);
    if (!algebra.isDefined) {
      return outputs.stream().map(LimitedValue::limits).toList();
    }
    return Streams.zip(
            found.stream(),
            outputs.stream().map(LimitedValue::limits),
            (a, b) -> Interval.between(Math.max(a.low(), b.low()), Math.min(a.high(), b.high())))
        .toList();
  }
}
