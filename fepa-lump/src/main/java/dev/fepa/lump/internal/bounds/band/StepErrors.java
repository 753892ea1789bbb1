package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.FeedbackLoop;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import dev.fepa.lump.internal.bounds.step.LinearStep;
import dev.fepa.lump.internal.bounds.step.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The errors of the surrogate and of its outputs during one step, for every θ. */
final class StepErrors {
  /** How much of a kink's noise may come from the length of the step, beside what must be there. */
  private static final double SPARE_NOISE = 0.15;

  final List<Gauge> coordinates;
  final List<Gauge> outputs;
  private final LinearisedTape tape;
  private final Kinks kinks;
  private final double length;

  /** By coordinate. */
  private final double[] defect;

  /** What the errors kept to, and the sets of some richness that hold them at the end. */
  record Proof(Limits limits, IntFunction<List<Zonotope>> end) {}

  /** A step of length 0 is an instant. */
  StepErrors(
      Tape equations, Box box, List<Polynomial> curves, double start, double length, Kinks kinks) {
    this.kinks = kinks;
    this.length = length;
    Polynomial time =
        Polynomial.of(Powers.NONE, new double[] {start + length / 2}, new double[] {length / 2});
    tape =
        new LinearisedTape(
            equations, curves, i -> Polynomial.of(box.powers(), box.number(i)), time, kinks);
    coordinates = tape.coordinates.stream().map(tape.algebra::gauge).toList();
    outputs = tape.roots.stream().skip(curves.size()).map(tape.algebra::gauge).toList();

    defect = new double[curves.size()];
    for (int i = 0; length > 0 && i < defect.length; i++) {
      Interval missed = tape.roots.get(i).reference.plus(-1, curves.get(i).slope(length)).range();
      defect[i] = Math.max(missed.high(), -missed.low());
    }
  }

  /** The errors of an instant, at which the coordinates' own lie in these sets. */
  Limits within(List<Zonotope> errors, int[] firstOfPart) {
    double[][] weights = tape.algebra.outputs();
    double[] peaks = new double[tape.algebra.gaugeCount()];
    for (int part = 0; part < errors.size(); part++) {
      double[][] own = Arrays.copyOfRange(weights, firstOfPart[part], firstOfPart[part + 1]);
      for (double[] generator : Matrices.times(errors.get(part).generators, own)) {
        Matrices.addAbsolute(peaks, 1, generator);
      }
    }
    return informed(tape.algebra.within(peaks));
  }

  private Limits informed(Limits at) {
    tape.inform(at);
    return at;
  }

  /** Nothing if the step is too long to be enclosed. */
  Optional<Proof> prove(List<Zonotope> start, int[] firstOfPart) {
    LinearParts parts;
    try {
      parts =
          new LinearParts(
              tape.algebra,
              tape.roots.subList(0, defect.length),
              defect,
              firstOfPart,
              length,
              start);
    } catch (LinearStep.TooStiffException e) {
      return Optional.empty();
    }
    FeedbackLoop loop =
        new FeedbackLoop(
            parts.reaches,
            peaks -> {
              double[] all = parts.outputs(peaks);
              return parts.inputs(all, tape.algebra.within(all).noise);
            });
    return loop.close()
        .map(
            peaks ->
                new Proof(
                    informed(tape.algebra.within(parts.outputs(peaks))),
                    richness -> loop.ends(peaks, richness)));
  }

  /** What the defect adds to the errors, as a share of what is allowed. */
  double defectShare(double[] allowed) {
    return IntStream.range(0, defect.length)
        .mapToDouble(i -> defect[i] * length / allowed[i])
        .max()
        .orElseThrow();
  }

  /** The same for the noise that the kinks would not make in shorter steps. */
  double kinkShare(double[] allowed, Limits at) {
    double share = 0;
    for (int kink = 0; kink < tape.noiseOfKink.length; kink++) {
      double noise = at.noise[tape.noiseOfKink[kink]];
      double avoidable = kinks.avoidable(kink, noise);
      for (int i = 0; avoidable > 0 && i < defect.length; i++) {
        double weight =
            length
                * Math.abs(tape.roots.get(i).coefficient(defect.length + tape.noiseOfKink[kink]));
        if (weight > 0) {
          share =
              Math.max(
                  share,
                  weight * avoidable / (allowed[i] + SPARE_NOISE * weight * (noise - avoidable)));
        }
      }
    }
    return share;
  }
}
