package dev.fepa.lump.internal.represent;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.ModelProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Chooses representatives for one schedule, as a count for each atom. Each choice is made under the
 * factors of an earlier one, and is the same on every run. It takes one pass over the classes.
 */
final class Chooser {
  /** The fit costs the cube of the number of representatives, so no shape gets more than this. */
  static final int MOST = 512;

  private static final int SAMPLED = 16;
  private static final int CANDIDATES_EACH = 8;
  private static final int SPARE_CANDIDATES = 400;

  /** A drive has this many steps, and one more for every two representatives. */
  private static final int STEPS = 16;

  /** A second drive has its factors off by about this share, and counts for that much. */
  private static final double SHAKE = 0.3;

  /**
   * How many times each atom is counted, if at all.
   *
   * @param most the most that a shape may have
   * @param misfit see {@link Cubature#misfit}
   */
  record Counts(SortedMap<Integer, Double> byAtom, int most, double misfit) {}

  final ClassSet classes;
  final Synchronisation rho;
  final Timeline<Map<Parameter, Double>> schedule;

  /** The last time that matters, which may be infinite. */
  final double until;

  private final Map<Map<Parameter, Double>, ClassSet> byValues = new HashMap<>();
  private final Timeline<ClassSet> phases;
  private final List<Candidates> candidates;

  Chooser(
      ClassSet classes,
      Synchronisation rho,
      Timeline<Map<Parameter, Double>> schedule,
      double until) {
    this.classes = classes;
    this.rho = rho;
    this.schedule = schedule;
    this.until = until;
    byValues.put(Map.of(), classes);
    phases = schedule.map(values -> byValues.computeIfAbsent(values, classes::under));
    List<ClassSet> distinct = schedule.values().stream().distinct().map(byValues::get).toList();
    candidates = classes.shapes().stream().map(shape -> new Candidates(shape, distinct)).toList();
  }

  /** The number of classes of the largest shape. */
  int largest() {
    return classes.shapes().stream().mapToInt(shape -> shape.atoms().length).max().orElse(1);
  }

  /** The system of the counted atoms, under the values of a phase or under none. */
  ModelProblem problem(SortedMap<Integer, Double> counts, Map<Parameter, Double> values) {
    ClassSet phase = byValues.get(values);
    checkArgument(
        phase != null,
        "The representatives were not chosen for %s. Lump the model at those values",
        values);
    return ModelProblem.of(phase.counted(counts), rho);
  }

  /** A plain sample, which is just good enough to start from. */
  Counts sample() {
    Random random = new Random(0);
    return choose(
        SAMPLED,
        (shape, counts) -> {
          Candidates all = candidates.get(shape);
          int[] drawn = all.draw(SAMPLED, random);
          all.count(drawn, all.expected(drawn, SAMPLED), counts);
          return Double.POSITIVE_INFINITY;
        });
  }

  /** At most that many of each shape, for the factors of a pilot. */
  Counts improve(Pilot pilot, int most) {
    Random random = new Random(most);
    int size = Math.min(most, MOST);
    return choose(
        most,
        (index, counts) -> {
          Shape shape = classes.shapes().get(index);
          Drive likely = pilot.drive(index, STEPS + size / 2);
          Features features =
              new Features(shape, phases, List.of(likely, likely.shaken(SHAKE, random)));
          Census census = new Census(features);
          int[] drawn =
              Arrays.stream(
                      Ints.concat(
                          census.outliers,
                          candidates
                              .get(index)
                              .draw(CANDIDATES_EACH * size + SPARE_CANDIDATES, random)))
                  .sorted()
                  .distinct()
                  .toArray();
          double[] fit =
              Cubature.counts(
                  features, census.totals, Indices.select(shape.atoms(), drawn), size, random);
          candidates.get(index).count(drawn, fit, counts);
          return Cubature.misfit(features, census.totals, counts);
        });
  }

  /** Fills in the counts of the shape of that index, and returns their misfit. */
  @FunctionalInterface
  private interface Method {
    double count(int shape, Map<Integer, Double> counts);
  }

  /** Counts every atom once, but leaves each shape with more classes than that to the method. */
  private Counts choose(int most, Method method) {
    SortedMap<Integer, Double> counts = new TreeMap<>();
    BitSet others = new BitSet();
    others.set(0, classes.names().atomCount());
    double misfit = 0;
    for (int index = 0; index < candidates.size(); index++) {
      int[] atoms = classes.shapes().get(index).atoms();
      if (atoms.length > most) {
        Arrays.stream(atoms).forEach(others::clear);
        Map<Integer, Double> own = new TreeMap<>();
        if (candidates.get(index).hasAgents()) {
          misfit = Math.max(misfit, method.count(index, own));
        } else {
          own.put(atoms[0], 1.0);
        }
        counts.putAll(own);
      }
    }
    others.stream().forEach(atom -> counts.put(atom, 1.0));
    return new Counts(Collections.unmodifiableSortedMap(counts), Math.min(most, largest()), misfit);
  }

  /** Every atom once. */
  Counts all() {
    return choose(largest(), (shape, counts) -> 0);
  }

  /** Solves the counted atoms for their factors. */
  Pilot pilot(SortedMap<Integer, Double> counts) {
    IdentityHashMap<ClassSet, ModelProblem> known = new IdentityHashMap<>();
    Timeline<ModelProblem> problems =
        phases.map(
            phase -> known.computeIfAbsent(phase, p -> ModelProblem.of(p.counted(counts), rho)));
    return new Pilot(
        problems,
        phases.mapPhases(
            p -> new FactorProbe(phases.get(p), counts.keySet(), problems.get(p).readout())),
        until);
  }
}
