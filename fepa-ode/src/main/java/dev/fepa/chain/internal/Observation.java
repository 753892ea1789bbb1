package dev.fepa.chain.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.MeasureKind;
import dev.fepa.ode.internal.problem.MeasureSpec;
import dev.fepa.ode.internal.problem.Observable;
import dev.fepa.ode.internal.problem.Probe;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The functions of the state whose moments are wanted: some columns, then some measures.
 *
 * <p>A response time is no function of the state, but by Little's law a ratio of two means. The
 * population is read in its place, and its outflow after all the rest.
 */
public final class Observation {
  /** The name of each column and measure. */
  public final List<String> names;

  /** The index of each response time among the {@link #names}. */
  public final int[] ratios;

  private final List<String> columns;
  private final List<Measure> asked;
  private final List<Measure> measures = new ArrayList<>();

  private Observation(JumpProcess process, List<String> columns, List<Measure> asked) {
    this.columns = columns;
    this.asked = List.copyOf(asked);
    names = Stream.concat(columns.stream(), asked.stream().map(Measure::toString)).toList();
    IntStream.Builder found = IntStream.builder();
    for (Measure measure : asked) {
      if (MeasureSpec.of(measure).kind() == MeasureKind.RESPONSE_TIME) {
        found.add(columns.size() + measures.size());

        measures.add(Measure.population(MeasureSpec.of(measure).states()));
      } else {
        measures.add(measure);
      }
    }
    ratios = found.build().toArray();
    checkReadable(process);
  }

  /** What the system cannot give is refused before any work is done. */
  private void checkReadable(JumpProcess process) {
    observables(process.jumpReadout());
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

  /** The length of a row: the {@link #names}, then an outflow for each of the {@link #ratios}. */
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

  /** Reads a row from a state, into an array that is used again. One thread may use it. */
  public UnaryOperator<double[]> reader(JumpProcess process) {
    return probe(process)::readState;
  }

  /** The same at any time. */
  public Probe probe(JumpProcess process) {
    return new Probe(observables(process.jumpReadout()), this::nameOf);
  }

  private List<Observable> observables(Readout readout) {
    List<Observable> row = new ArrayList<>();
    columns.forEach(column -> row.add(readout.column(column)));
    measures.forEach(measure -> row.add(readout.measure(measure)));
    for (int entry : ratios) {
      row.add(readout.sums(asked.get(entry - columns.size())).outflow());
    }
    return row;
  }

  /** Reads the {@link #names} as the ODEs do, but a population for each response time. */
  public UnaryOperator<double[]> fluidReader(JumpProcess process) {
    return process.readout().probe(columns, measures)::readState;
  }

  /** The value of each of the {@link #names} in a steady state of the ODEs. */
  public double[] fluidValues(JumpProcess process, double[] state) {
    return process.readout().probe(columns, asked).readState(state);
  }

  /** A reader for each phase. */
  public List<UnaryOperator<double[]>> readers(Timeline<JumpProcess> phases) {
    return phases.map(this::reader).values();
  }
}
