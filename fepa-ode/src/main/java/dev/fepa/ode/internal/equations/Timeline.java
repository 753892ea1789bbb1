package dev.fepa.ode.internal.equations;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Something that changes at given times: the values of some parameters, or the rates, equations or
 * chain that follow from them. A <i>phase</i> lasts from its own start up to the next one's, and
 * the last has no end. A timeline is immutable, and has at least one phase.
 */
public final class Timeline<T> {
  private final double[] starts;
  private final ImmutableList<T> values;

  private Timeline(double[] starts, List<T> values) {
    this.starts = starts;
    this.values = ImmutableList.copyOf(values);
  }

  /** One phase, from time 0. */
  public static <T> Timeline<T> constant(T value) {
    return from(0, value);
  }

  /** One phase, from that time. */
  public static <T> Timeline<T> from(double start, T value) {
    return new Timeline<>(new double[] {start}, List.of(value));
  }

  /** The value from each start on. */
  public static <T> Timeline<T> of(SortedMap<Double, T> byStart) {
    return new Timeline<>(Doubles.toArray(byStart.keySet()), List.copyOf(byStart.values()));
  }

  /** The number of phases. */
  public int size() {
    return starts.length;
  }

  public double start(int phase) {
    return starts[phase];
  }

  /** When the next phase starts, which is never after the last. */
  public double end(int phase) {
    return phase + 1 < starts.length ? starts[phase + 1] : Double.POSITIVE_INFINITY;
  }

  /** When a phase is over, in a solve with that end. */
  public double end(int phase, double until) {
    return Math.min(end(phase), until);
  }

  public T get(int phase) {
    return values.get(phase);
  }

  public T first() {
    return values.get(0);
  }

  /** By phase. */
  public List<T> values() {
    return values;
  }

  /** The phase that holds at a time. A change holds from its own time on. */
  public int phaseAt(double time) {
    int found = Arrays.binarySearch(starts, time + 0.0);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  public T at(double time) {
    return values.get(phaseAt(time));
  }

  /** The same phases, with what each value gives. */
  public <U> Timeline<U> map(Function<? super T, ? extends U> function) {
    return mapPhases(phase -> function.apply(values.get(phase)));
  }

  /** The same phases, with a value for the number of each. */
  public <U> Timeline<U> mapPhases(IntFunction<? extends U> function) {
    ImmutableList.Builder<U> mapped = ImmutableList.builder();
    for (int phase = 0; phase < starts.length; phase++) {
      Checks.notInterrupted();
      mapped.add(function.apply(phase));
    }
    return new Timeline<>(starts, mapped.build());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Timeline<?> that
        && Arrays.equals(starts, that.starts)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(starts), values);
  }
}
