package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.fail;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Internals;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.internal.bounds.interval.IntervalMethod;
import dev.fepa.lump.internal.bounds.zonotope.Reference;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeMethod;
import dev.fepa.lump.internal.correct.Expansion;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Judges one method of enclosure on its own, from both sides. A guarantee stops at the first method
 * that suffices, and shows only the end of a range that is further from the reported value.
 */
final class Enclosures {
  private final Lumped lumped;
  private final Classes classes;
  private final Timeline<double[]> phases;
  private final PhasedSystem flat;

  Enclosures(LumpedSystem system, List<Truth.Stage> stages) {
    lumped = Internals.lumped(system);
    classes = Classes.ofAtoms(lumped.full, lumped.atoms.blockOfState);
    SortedMap<Double, Model> models = new TreeMap<>();
    stages.forEach(stage -> models.put(stage.start(), stage.model()));
    phases =
        Timeline.of(models)
            .map(model -> Indices.select(FlatModel.of(model).rate, lumped.full.transitionOfFlow));
    flat = new PhasedSystem(classes, phases);
  }

  boolean hasReplicas() {
    return !flat.structure.isUniform;
  }

  /** Checks the intervals, and one kind of zonotope, which it names. */
  String checkOne(Random random, Truth truth) {
    ContextClasses contexts = ContextClasses.ofShapes(classes.network, classes.variableOf);
    PhasedSystem merged = new PhasedSystem(classes, contexts, phases);
    check(new IntervalMethod(merged), random, truth);
    String kind;
    Reference reference;
    if (hasReplicas()) {
      Optional<Nesting> tree = Nesting.ofReplicas(merged.structure, classes, contexts);
      if (tree.isEmpty()) {
        return "intervals";
      }
      kind = "tagged replicas";
      reference = Reference.centred(merged, tree.get());
    } else if (random.nextInt(3) == 0) {
      kind = "centred";
      reference = Reference.centred(flat);
    } else {
      Expansion expansion = Expansion.of(lumped, 1 + random.nextInt(2), phases.values());
      kind = expansion.isExact() ? "classes as nodes" : "polynomials";
      reference = Reference.corrected(lumped, expansion, phases);
    }
    if (reference.nesting.variableOfCoordinate.length == 0) {
      return "intervals";
    }
    boolean isCut = random.nextInt(3) == 0;
    // A rough reference has large defects, and long steps in which much changes.
    double tolerance = Math.pow(10, -3 - random.nextInt(4));
    check(
        new ZonotopeMethod(
            reference, isCut ? 1 : Integer.MAX_VALUE, random.nextBoolean(), tolerance),
        random,
        truth);
    return kind + (isCut ? " in parts" : "");
  }

  /** Each state, each variable's sum, and a sum of its states with random coefficients. */
  private void check(EnclosureMethod method, Random random, Truth truth) {
    Enclosure enclosure = method.enclose(truth.times, ProgressListener.NONE);
    for (int[] states : Numbering.members(classes.variableOf)) {
      check(
          enclosure,
          new StateSum(states, Arrays.stream(states).mapToDouble(s -> 1).toArray()),
          truth);
      check(enclosure, new StateSum(states, random.doubles(states.length).toArray()), truth);
      for (int state : states) {
        check(enclosure, new StateSum(new int[] {state}, new double[] {1}), truth);
      }
    }
  }

  private void check(Enclosure enclosure, StateSum sum, Truth truth) {
    Range range = new Range(truth.times.length, 0, Double.POSITIVE_INFINITY);
    enclosure.narrow(range, sum, false);
    double slack = Truth.ACCURACY * Arrays.stream(sum.states()).mapToDouble(classes::unit).sum();
    for (int row = 0; row < truth.times.length; row++) {
      double value = 0;
      for (int i = 0; i < sum.states().length; i++) {
        value += sum.coefficients()[i] * truth.rows[row][sum.states()[i]];
      }
      if (!(range.low[row] - slack <= value && value <= range.high[row] + slack)) {
        fail(
            "At t = %s, %s puts a sum of %s states in [%s, %s], but it is %s"
                .formatted(
                    truth.times[row],
                    enclosure.method(),
                    sum.states().length,
                    range.low[row],
                    range.high[row],
                    value));
      }
    }
  }
}
