package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Powers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A range for each uncertain number. Number i is the middle of its range, plus θ_i times half of
 * it.
 */
record Box(Powers powers, List<Interval> ranges) {
  /** As a polynomial in θ. */
  double[] number(int i) {
    double[] c = new double[powers.size];
    c[0] = middle(i);
    c[1 + i] = ranges.get(i).width() / 2;
    return c;
  }

  double middle(int i) {
    return ranges.get(i).low() + ranges.get(i).width() / 2;
  }

  List<Box> halves(int i) {
    return Stream.of(ranges.get(i).low(), ranges.get(i).high())
        .map(
            end -> {
              List<Interval> half = new ArrayList<>(ranges);
              half.set(i, Interval.between(end, middle(i)));
              return new Box(powers, half);
            })
        .toList();
  }
}
