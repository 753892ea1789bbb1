package dev.fepa.lump.internal.bounds.guarantee;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.Internals;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.internal.bounds.FactorRanges;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The range of a throughput when nothing but conservation is known. */
class ThroughputCapTest {
  private static final String ATOMS =
      """
      A = (go, 100).A2; A2 = (back, 1).A;  B = (go, 90).B2; B2 = (back, 1).B;
      S = (go, 5).S2; S2 = (back, 1).S;  T = (go, 2).T2; T2 = (go, 1).T;
      """;

  @Test
  void eitherSideCapsIt() {
    Measure all = Measure.throughput("go");

    assertThat(most("(A[1000] <> B[1000]) <go> (S[10] <> T[100])", all))
        .isCloseTo(250, within(1e-9));
    assertThat(most("(S[10] <> T[100]) <go> (A[1000] <> B[1000])", all))
        .isCloseTo(250, within(1e-9));
    assertThat(most("((A[9] <go> T[100]) <> B[9]) <go> S[10]", all)).isCloseTo(50, within(1e-9));
  }

  @Test
  void statesOnTwoSidesCountAnEventTwice() {
    assertThat(most("A[1000] <go> S[10]", Measure.throughput("go", List.of("A", "S"))))
        .isCloseTo(100, within(1e-9));
  }

  @Test
  void noStateOfTheModelExceedsIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      String shape =
          List.of("((%s # %s) # %s) # %s", "(%s # %s) # (%s # %s)", "%s # (%s # (%s # %s))")
              .get(trial % 3);
      while (shape.contains("#")) {
        shape = shape.replaceFirst("#", random.nextBoolean() ? "<go>" : "<>");
      }
      Synchronisation rho = trial % 2 == 0 ? MIN : Synchronisation.MASS_ACTION;
      Model model = model(shape.formatted("A[1]", "S[10]", "B[1]", "T[30]"), rho);
      List<String> states =
          model.states().stream()
              .filter(s -> s.equals("T") || (s.length() == 1 && random.nextBoolean()))
              .toList();
      double most = most(model, rho, Measure.throughput("go", states));
      FluidOde ode = FluidOde.of(model, rho);
      double[] x = ode.initialState();
      for (int s = 0; s < x.length; s += 2) {
        x[s + 1] = random.nextInt(3) == 0 ? x[s] * random.nextDouble() : 0;
        x[s] -= x[s + 1];
      }
      double truth = states.stream().mapToDouble(s -> ode.componentRate("go", x, s)).sum();

      assertThat(truth).as(shape + states).isLessThanOrEqualTo(most * (1 + 1e-12));
    }
  }

  /** The loads are known exactly and the flows not at all, so the cap alone gives the total. */
  @Test
  void theCapAloneCoversAnyStatesOfARandomModel() {
    Random random = new Random(2);
    int reached = 0;
    int trials = Trials.count(400, 20_000);
    for (int trial = 0; trial < trials; trial++) {
      Model model = RandomModels.model(random);
      if (model.actions().isEmpty()) {
        continue;
      }
      Synchronisation rho = trial % 2 == 0 ? MIN : Synchronisation.MASS_ACTION;
      FluidOde ode = FluidOde.of(model, rho);
      double[] x = RandomModels.populations(random, model.states().size());
      Compilation full = Internals.lumped(Lumping.ordinary().lump(model, rho)).full;
      Flows flows = full.network.flows;
      String action = List.copyOf(model.actions()).get(random.nextInt(model.actions().size()));
      List<String> states =
          model.atoms().stream()
              .flatMap(atom -> atom.transitions().stream())
              .filter(move -> move.action().equals(action) && random.nextInt(4) > 0)
              .map(Transition::source)
              .distinct()
              .toList();
      if (states.isEmpty()) {
        continue;
      }
      double[] loads = new double[full.network.joins.contextCount()];
      for (int k = 0; k < flows.count(); k++) {
        loads[flows.context[k]] += flows.rate[k] * x[flows.source[k]];
      }
      FactorRanges factors = new FactorRanges(full.network.joins, rho.equals(MIN));
      factors.update(loads, loads);
      double[] carried = new double[loads.length];
      Set<Integer> contexts = new HashSet<>();
      for (int k : Output.of(full, List.of(Measure.throughput(action, states))).get(0).flows()) {
        int context = flows.context[k];
        contexts.add(context);
        carried[context] +=
            context == 0 ? flows.rate[k] * x[flows.source[k]] : Double.POSITIVE_INFINITY;
      }
      double cap = new ThroughputCap(full.network.joins, contexts).total(carried, factors);
      double truth = states.stream().mapToDouble(s -> ode.componentRate(action, x, s)).sum();
      assertThat(truth)
          .as("%s in %s of %s", action, states, model)
          .isLessThanOrEqualTo(cap * (1 + 1e-12));
      reached += truth > 0 && !contexts.contains(0) && cap <= truth * (1 + 1e-12) ? 1 : 0;
    }
    assertThat(reached).as("caps that are reached").isGreaterThan(trials / 40);
  }

  private static Model model(String system, Synchronisation rho) {
    return ModelFile.parse(ATOMS + system).model(rho);
  }

  private static double most(String system, Measure measure) {
    return most(model(system, MIN), MIN, measure);
  }

  private static double most(Model model, Synchronisation rho, Measure measure) {
    Lumped lumped = Internals.lumped(Lumping.ordinary().lump(model, rho));
    Timeline<double[]> rates = Timeline.constant(lumped.full.network.flows.rate);
    Range range =
        new OutputRanges(lumped.full, rates, new double[] {0}, List.of(), Optional::of, false)
            .of(Output.of(lumped.full, List.of(measure)).get(0));
    return range.high[0];
  }
}
