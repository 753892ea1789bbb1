package dev.fepa.lump.internal.represent;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The states of single classes, each divided by the count of its atom. A measure is read from the
 * representatives if it is of whole blocks, and otherwise from those classes.
 */
final class ObservedReadout implements Readout {
  private final ClassReadout sums;
  private final ClassNames names;
  private final BitSet observed;
  private final Map<Integer, Double> counts;

  ObservedReadout(ClassReadout sums, BitSet observed, Map<Integer, Double> counts) {
    this.sums = sums;
    this.observed = observed;
    this.counts = counts;
    names = sums.names;
  }

  @Override
  public List<String> variables() {
    return sums.variables();
  }

  @Override
  public List<String> columns() {
    return observed.stream().mapToObj(names::name).toList();
  }

  @Override
  public List<String> statesOf(String column) {
    return names.names(names.statesOf(column));
  }

  @Override
  public String nameOfPlainColumn(String column) {
    return sums.nameOfPlainColumn(column);
  }

  @Override
  public Observable column(String name) {
    return sums.isOfBase(name) || names.isSum(name)
        ? sums.column(name)
        : divided(Map.of(count(names.statesOf(name)[0]), name), sums.counted::column);
  }

  @Override
  public MeasureSums sums(Measure measure) {
    if (sums.preserves(measure)) {
      return sums.sums(measure);
    }
    Map<Double, List<String>> byCount =
        names.select(MeasureSpec.of(measure).states()).stream()
            .boxed()
            .collect(groupingBy(this::count, TreeMap::new, mapping(names::name, toList())));
    Map<Double, MeasureSums> parts =
        ImmutableMap.copyOf(
            Maps.transformValues(
                byCount, states -> sums.counted.sums(ClassReadout.over(measure, states))));
    return new MeasureSums() {
      @Override
      public Observable population() {
        return divided(parts, MeasureSums::population);
      }

      @Override
      public Observable agents() {
        return divided(parts, MeasureSums::agents);
      }

      @Override
      public Observable throughput() {
        return divided(parts, MeasureSums::throughput);
      }

      @Override
      public Observable capacity() {
        return divided(parts, MeasureSums::capacity);
      }

      @Override
      public Observable inflow() {
        return divided(parts, MeasureSums::inflow);
      }

      @Override
      public Observable outflow() {
        return divided(parts, MeasureSums::outflow);
      }
    };
  }

  private double count(int state) {
    Double count = counts.get(names.atomOf(state));
    checkArgument(
        count != null,
        "The class of %s is not among those that are recovered. Select it too",
        names.name(state));
    return count;
  }

  /** The sum of what each part gives, over its count. */
  private static <T> Observable divided(Map<Double, T> byCount, Function<T, Observable> reading) {
    Observable[] terms =
        byCount.entrySet().stream()
            .map(part -> reading.apply(part.getValue()).over(Observable.constant(part.getKey())))
            .toArray(Observable[]::new);
    return terms.length == 1
        ? terms[0]
        : Observable.of(
            at -> Arrays.stream(terms).mapToDouble(term -> term.value(at)).sum(),
            at -> Arrays.stream(terms).mapToDouble(term -> term.slope(at)).sum(),
            terms);
  }

  @Override
  public String equations() {
    return sums.equations();
  }
}
