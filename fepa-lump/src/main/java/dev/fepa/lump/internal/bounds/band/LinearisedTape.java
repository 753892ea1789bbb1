package dev.fepa.lump.internal.bounds.band;

import dev.fepa.lump.internal.bounds.circuit.Algebra;
import dev.fepa.lump.internal.bounds.circuit.Tape;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.Smooth;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.zonotope.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The true value of each root of a tape during one step, as a {@link Linearisation} writes it. */
final class LinearisedTape implements Algebra<Quantity> {
  final Linearisation algebra;
  final List<Quantity> coordinates;
  final List<Quantity> roots;

  /** By kink: the number of its noise, and the values whose errors guide its choices. */
  final int[] noiseOfKink;

  private final List<List<Gauge>> watched = new ArrayList<>();
  private final IntFunction<Polynomial> numbers;
  private final Polynomial time;
  private final Kinks kinks;

  /** The true coordinates are these curves plus their errors. */
  LinearisedTape(
      Tape tape,
      List<Polynomial> curves,
      IntFunction<Polynomial> numbers,
      Polynomial time,
      Kinks kinks) {
    this.numbers = numbers;
    this.time = time;
    this.kinks = kinks;
    algebra = new Linearisation(curves.size(), form -> 0);
    coordinates = curves.stream().map(curve -> algebra.coordinate(curve, 0)).toList();
    noiseOfKink = new int[tape.kinks()];
    roots = tape.run(this);
  }

  /** By coordinate: how each coordinate, and then each noise, drives it. */
  double[][] derivatives() {
    int unknowns = coordinates.size() + algebra.noiseCount();
    return roots.stream()
        .limit(coordinates.size())
        .map(root -> Arrays.copyOf(root.form, unknowns))
        .toArray(double[][]::new);
  }

  /** Tells the kinks how large the errors have turned out. */
  void inform(Limits at) {
    for (int kink = 0; kink < watched.size(); kink++) {
      for (int i = 0; i < watched.get(kink).size(); i++) {
        kinks.radii[kink][i] = at.radius(watched.get(kink).get(i));
      }
    }
  }

  @Override
  public Quantity variable(int index) {
    return coordinates.get(index);
  }

  @Override
  public Quantity uncertain(int index) {
    return Quantity.known(numbers.apply(index));
  }

  @Override
  public Quantity time() {
    return Quantity.known(time);
  }

  @Override
  public Quantity sum(double constant, double[] weights, List<Quantity> terms) {
    return Quantity.sum(constant, weights, terms);
  }

  @Override
  public Quantity product(Quantity a, Quantity b) {
    return algebra.product(a, b);
  }

  @Override
  public Quantity quotient(Quantity a, Quantity b) {
    return algebra.quotient(a, b, false);
  }

  @Override
  public Quantity function(Smooth f, Quantity a) {
    return algebra.function(f, a);
  }

  @Override
  public Quantity power(int kink, Smooth f, Quantity a) {
    return noted(
        kink,
        kinks.isSeries(kink) ? function(f, a) : algebra.functionAbout(kinks.level[kink], f, a),
        a);
  }

  @Override
  public Quantity min(int kink, Quantity a, Quantity b) {
    return noted(kink, algebra.minAlong(kinks.slope[kink], kinks.level[kink], a, b), a.plus(-1, b));
  }

  @Override
  public Quantity throttle(int kink, Quantity own, Quantity others, Quantity least) {
    Quantity factor =
        kinks.isSeries(kink)
            ? algebra.quotient(least, own, true)
            : algebra.throttleAbout(kinks.level[kink], own, others, 0);
    return noted(kink, factor, own, own.plus(-1, others), others);
  }

  private Quantity noted(int kink, Quantity result, Quantity... guides) {
    noiseOfKink[kink] = algebra.noiseCount() - 1;
    watched.add(Arrays.stream(guides).map(algebra::gauge).toList());
    return result;
  }
}
