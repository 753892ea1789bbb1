package dev.fepa.ode.internal.equations;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Reading;
import dev.fepa.ode.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What the variables of a system mean to its user. It is immutable. */
public interface Readout {
  /** The measure that a formula reads. */
  static Measure measureOf(Reading reading) {
    return Facades.wrap(
        Measure.class,
        new MeasureSpec(
            MeasureKind.ofWord(reading.kind()),
            reading.action(),
            ImmutableSet.copyOf(reading.states())));
  }

  /** The name of each variable. */
  List<String> variables();

  /** The names of the values that a solve reports unless told otherwise. */
  List<String> columns();

  /**
   * The states or species that a column adds up, or else the column alone.
   *
   * @throws IllegalArgumentException if the system has no such column
   */
  List<String> statesOf(String column);

  /**
   * Reads a column.
   *
   * @throws IllegalArgumentException if the system has no such column
   */
  Observable column(String name);

  /**
   * Resolves a measure.
   *
   * @throws IllegalArgumentException if the system lacks what it names, or does not preserve it
   */
  MeasureSums sums(Measure measure);

  /** The ODEs as text for people. */
  String equations();

  /**
   * The name by which {@link #column} gives a column of the plain lumping that this one extends.
   */
  default String nameOfPlainColumn(String column) {
    return column;
  }

  /** Refuses a column that the system lacks. */
  default void checkColumns(List<String> names) {
    names.forEach(this::column);
  }

  /** Reads a measure, or refuses it as {@link #sums} does. */
  default Observable measure(Measure measure) {
    Checks.notInterrupted();
    MeasureSpec.ofPlain(measure);
    return sums(measure).combined(measure);
  }

  /** Reads these columns, then these measures. */
  default Probe probe(List<String> columns, List<Measure> measures) {
    return probe(columns, measures, this::measure);
  }

  /** The same, with the measures as the caller resolves them. */
  default Probe probe(
      List<String> columns, List<Measure> measures, Function<Measure, Observable> resolver) {
    List<Observable> all = new ArrayList<>();
    columns.forEach(column -> all.add(column(column)));
    measures.forEach(measure -> all.add(resolver.apply(measure)));
    int count = columns.size();
    return new Probe(
        all, i -> i < count ? columns.get(i) : MeasureSpec.of(measures.get(i - count)).brief());
  }
}
