package dev.fepa.lump.internal.bounds.band;

import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.step.Linearisation;
import dev.fepa.lump.internal.bounds.step.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.step.Quantity;
import dev.fepa.ode.internal.circuit.Gate;
import dev.fepa.ode.internal.circuit.Smooth;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The true value of each root of a tape during one step, as a {@link Linearisation} writes it. */
final class LinearisedTape implements Tape.Algebra<Quantity> {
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

  /** Tells the kinks how large the errors have turned out. */
  void inform(Limits at) {
    for (int kink = 0; kink < watched.size(); kink++) {
      for (int i = 0; i < watched.get(kink).size(); i++) {
        kinks.radii[kink][i] = at.radius(watched.get(kink).get(i));
      }
    }
  }

  @Override
  public Quantity apply(Gate gate, List<Quantity> x) {
    return switch (gate.kind()) {
      case VARIABLE -> coordinates.get(gate.index());
      case UNCERTAIN -> Quantity.known(numbers.apply(gate.index()));
      case TIME -> Quantity.known(time);
      case SUM -> Quantity.sum(gate.constant(), gate.weights(), x);
      case PRODUCT -> algebra.product(x.get(0), x.get(1));
      case QUOTIENT -> algebra.quotient(x.get(0), x.get(1), false);
      case FUNCTION -> algebra.function(gate.smooth(), x.get(0));
      case POWER -> power(gate.index(), gate.smooth(), x.get(0));
      case MIN -> min(gate.index(), x.get(0), x.get(1));
      case THROTTLE -> throttle(gate.index(), x.get(0), x.get(1), x.get(2));
      case LACKING -> throw new AssertionError(gate);
    };
  }

  private Quantity power(int kink, Smooth f, Quantity a) {
    return noted(
        kink,
        kinks.isSeries(kink)
            ? algebra.function(f, a)
            : algebra.functionAbout(kinks.level[kink], f, a),
        a);
  }

  private Quantity min(int kink, Quantity a, Quantity b) {
    return noted(kink, algebra.minAlong(kinks.slope[kink], kinks.level[kink], a, b), a.plus(-1, b));
  }

  private Quantity throttle(int kink, Quantity own, Quantity others, Quantity least) {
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
