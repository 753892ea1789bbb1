package dev.fepa.lump.internal.bounds.circuit;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Identities;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.circuit.Orders;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Which sums of variables never fall below which others, where no variable is ever negative.
 *
 * <p>The clients that wait for a reply are at least the servers that have one ready, by a
 * conservation law. While both are fewer than their errors, nothing else tells which is the min,
 * and a long protocol would multiply that doubt at every stage.
 */
final class LawOrders implements Orders {

  private static final double ROUNDING = 1e-12;

  /** Each question costs an elimination. */
  private static final int MOST_VARIABLES = 200;

  private final Collection<double[]> laws;
  private final List<Interval> start;
  private final double[] units;
  private final List<Interval> numbers;

  /** For variables with these laws, starts and units, and uncertain numbers in these ranges. */
  LawOrders(
      Collection<double[]> laws, List<Interval> start, double[] units, List<Interval> numbers) {
    this.laws = laws;
    this.start = start;
    this.units = units;
    this.numbers = numbers;
  }

  @Override
  public boolean isAtLeast(Circuit circuit, List<Term> upper, List<Term> lower) {
    int n = units.length;
    if (laws.isEmpty() || n > MOST_VARIABLES || upper.isEmpty() || lower.isEmpty()) {
      return false;
    }
    List<Interval> rates =
        rates(circuit, Stream.concat(upper.stream(), lower.stream()).map(Term::rate).toList());
    double[] least = new double[n];
    double[] most = new double[n];
    for (int i = 0; i < upper.size(); i++) {
      least[upper.get(i).variable()] += Math.max(0, rates.get(i).low());
    }
    for (int i = 0; i < lower.size(); i++) {
      most[lower.get(i).variable()] += rates.get(upper.size() + i).high();
    }
    double fastest = Doubles.max(most);
    if (!(fastest > 0 && Double.isFinite(fastest))) {
      return false;
    }
    // Cutting the upper rates at the fastest lower one keeps rounding in proportion to the lower
    // sum.
    double[] surplus = new double[2 * n + 1];
    double[] floor = new double[2 * n + 1];
    for (int v = 0; v < n; v++) {
      surplus[v] = (Math.min(least[v], fastest) - most[v]) / fastest * units[v];
      floor[v] = -ROUNDING * units[v];
      floor[n + v] = floor[v];
    }
    floor[2 * n] = -ROUNDING * Doubles.min(units);
    return Identities.showNonNegative(identities(), surplus, floor);
  }

  /** The range of each rate, or else of its share of a factor that they all have. */
  private List<Interval> rates(Circuit circuit, List<Expression> rates) {
    List<OptionalDouble> shares = rates.stream().map(rate -> rate.over(rates.get(0))).toList();
    return shares.stream().allMatch(OptionalDouble::isPresent)
        ? shares.stream().map(share -> Interval.of(share.getAsDouble())).toList()
        : new Tape(circuit, rates)
            .run(new IntervalAlgebra(Collections.nCopies(units.length, Interval.ALL), numbers));
  }

  /**
   * Each law less its value. The unknowns are the variables, then how far each starts above the
   * least that it may, and then 1.
   */
  private List<double[]> identities() {
    int n = units.length;
    List<double[]> rows = new ArrayList<>();
    for (double[] law : laws) {
      double[] row = new double[2 * n + 1];
      for (int v = 0; v < n; v++) {
        row[v] = law[v] * units[v];
        row[n + v] = start.get(v).width() > 0 ? -row[v] : 0;
        row[2 * n] -= law[v] == 0 ? 0 : law[v] * start.get(v).low();
      }
      if (Double.isFinite(row[2 * n])) {
        rows.add(row);
      }
    }
    return rows;
  }
}
