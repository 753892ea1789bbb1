package dev.fepa.chain.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The functions of the state whose moments are wanted: some columns, then some measures.
 *
 * <p>A response time is no function of the state, but by Little's law a ratio of two means. The
 * population is read in its place, and its outflow after all the rest. A {@link RatioOfMeans} is
 * read in the same way. Any other formula is a function of the state like the rest.
 */
public final class Observation {
  /** The name of each column and measure. */
  public final List<String> names;

  /** The index of each response time and quotient among the {@link #names}. */
  public final int[] ratios;

  private final List<String> columns;
  private final List<Measure> asked;
  private final List<Measure> measures = new ArrayList<>();

  /** By ratio: its divisor, or the response time whose outflow that is. */
  private final List<Measure> divisors = new ArrayList<>();

  private Observation(JumpProcess process, List<String> columns, List<Measure> asked) {
    this.columns = columns;
    this.asked = List.copyOf(asked);
    names = Stream.concat(columns.stream(), asked.stream().map(Measure::toString)).toList();
    IntStream.Builder found = IntStream.builder();
    for (Measure measure : asked) {
      MeasureSpec spec = MeasureSpec.of(measure);
      Optional<RatioOfMeans> quotient =
          spec.kind() == MeasureKind.FORMULA
              ? RatioOfMeans.of(measure, process.names().parameters())
              : Optional.empty();
      if (spec.kind() == MeasureKind.RESPONSE_TIME || quotient.isPresent()) {
        found.add(columns.size() + measures.size());
        measures.add(
            quotient
                .map(RatioOfMeans::dividend)
                .orElseGet(() -> Measure.population(spec.states())));
        divisors.add(quotient.map(RatioOfMeans::divisor).orElse(measure));
      } else {
        measures.add(measure);
      }
    }
    ratios = found.build().toArray();
    checkReadable(process);
  }

  /** What the system cannot give is refused before any work is done. */
  private void checkReadable(JumpProcess process) {
    observables(process);
  }

  /** The options' columns and the measures, none of which may be a response time. */
  public static Observation overTime(
      JumpProcess process, SolveOptions options, List<Measure> measures) {
    for (Measure measure : measures) {
      checkArgument(
          MeasureSpec.of(measure).kind() != MeasureKind.RESPONSE_TIME,
          "Little's law gives %s only in a steady state. Over time, ask for a passage",
          MeasureSpec.of(measure).brief());
    }
    List<String> chosen = options.chosenColumns();
    return new Observation(
        process, chosen.isEmpty() ? process.readout().columns() : chosen, measures);
  }

  /** All columns and the measures. */
  public static Observation inTheLongRun(JumpProcess process, List<Measure> measures) {
    return new Observation(process, process.readout().columns(), measures);
  }

  /** The length of a row: the {@link #names}, then a divisor for each of the {@link #ratios}. */
  public int width() {
    return names.size() + ratios.length;
  }

  /** The name of the column or measure that an entry of a row serves. */
  public String nameOf(int entry) {
    return names.get(entry < names.size() ? entry : ratios[entry - names.size()]);
  }

  /** Roughly the operations that it takes to read a row. */
  public int cost(JumpProcess process) {
    return measures.isEmpty() ? process.initial().length : process.size();
  }

  /** Reads a row from a state of the chain. */
  public Probe probe(JumpProcess process) {
    return new Probe(observables(process), this::nameOf);
  }

  private List<Observable> observables(JumpProcess process) {
    Readout readout = process.jumpReadout();
    List<Observable> row = new ArrayList<>();
    columns.forEach(column -> row.add(readout.column(column)));
    measures.forEach(measure -> row.add(process.names().measure(readout, measure)));
    for (Measure divisor : divisors) {
      row.add(
          MeasureSpec.of(divisor).kind() == MeasureKind.RESPONSE_TIME
              ? readout.sums(divisor).outflow()
              : process.names().measure(readout, divisor));
    }
    return row;
  }

  /**
   * Reads the {@link #names} as the ODEs do, but only the dividend of each of the {@link #ratios}.
   */
  public Probe fluidParts(JumpProcess process) {
    return fluidProbe(process, measures);
  }

  /** Reads the {@link #names} as the ODEs do. */
  public Probe fluidValues(JumpProcess process) {
    return fluidProbe(process, asked);
  }

  private Probe fluidProbe(JumpProcess process, List<Measure> chosen) {
    return process
        .readout()
        .probe(columns, chosen, measure -> process.names().measure(process.readout(), measure));
  }
}
