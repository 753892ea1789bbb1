package dev.fepa.lump.internal.bounds;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Laws;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Seeded changes of rates: as options for a solve, and worked out by hand as a model for each
 * phase.
 */
record RandomSchedule(SolveOptions options, List<Truth.Stage> stages) {
  static RandomSchedule none(Model model, SolveOptions options) {
    return new RandomSchedule(options, List.of(new Truth.Stage(0, model)));
  }

  /**
   * One to four changes, each of which scales an action, to 0 too. One action may change in the
   * states of only some atoms, which can take their blocks apart. Some changes fall on a row.
   */
  static RandomSchedule of(Random random, Model model, SolveOptions plain) {
    List<String> actions = List.copyOf(model.actions());
    String uneven = random.nextInt(3) == 0 ? actions.get(random.nextInt(actions.size())) : "";
    Set<String> chosen = new HashSet<>();
    for (Atom atom : model.atoms()) {
      if (atom.actions().contains(uneven) && (chosen.isEmpty() || random.nextBoolean())) {
        atom.transitions().stream()
            .filter(t -> t.action().equals(uneven))
            .forEach(t -> chosen.add(t.source()));
      }
    }
    double[] rows = plain.times();
    double[] starts =
        DoubleStream.generate(
                () ->
                    random.nextInt(3) == 0
                        ? rows[1 + random.nextInt(rows.length - 1)]
                        : plain.end() * random.nextDouble())
            .limit(1 + random.nextInt(4))
            .sorted()
            .distinct()
            .toArray();
    SolveOptions options = plain;
    List<Truth.Stage> stages = new ArrayList<>(List.of(new Truth.Stage(0, model)));
    Map<String, Double> scales = new HashMap<>();
    for (double start : starts) {
      String action = actions.get(random.nextInt(actions.size()));
      double scale = new double[] {0, 1, 0.2, 3, 1.02, 2 * random.nextDouble()}[random.nextInt(6)];
      scales.put(action, scale);
      options =
          options.at(
              start,
              action.equals(uneven) ? Parameter.scale(action, chosen) : Parameter.scale(action),
              scale);
      double[] rates =
          model.transitions().stream()
              .mapToDouble(
                  t ->
                      t.action().equals(uneven) && !chosen.contains(t.source())
                          ? t.rate()
                          : t.rate() * scales.getOrDefault(t.action(), 1.0))
              .toArray();
      stages.add(new Truth.Stage(start, PhaseRates.applied(model, rates, Laws.NONE)));
    }
    return new RandomSchedule(options, stages);
  }
}
