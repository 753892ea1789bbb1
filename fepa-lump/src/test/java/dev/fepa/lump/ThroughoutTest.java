package dev.fepa.lump;

import static dev.fepa.lump.internal.states.SymmetricModels.jittered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.lump.internal.correct.Recentring;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.states.UntidyModels;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ThroughoutTest {
  private static final Synchronisation RHO = Synchronisation.MASS_ACTION;

  private static Model client(String name, double shortcut) {
    return Fepa.atom(
            name,
            a ->
                a.parameter("cut", shortcut)
                    .on("ask", 1, name + "'")
                    .state(name + "'")
                    .on("think", 20, name)
                    .on("skip", "cut", name))
        .population(10);
  }

  private static final Model CLIENTS =
      Fepa.par(List.of(client("A", 0), client("B", 0), client("C", 0)));

  @Test
  void aLumpingFollowsRatesThatKeepItAndRefusesOthers() {
    Parameter one = Parameter.rate("ask", "B");
    for (LumpingKind kind : LumpingKind.values()) {
      Lumped all = Lumping.of(kind).lump(CLIENTS, RHO).lumped();
      assertThat(Recentring.under(all, Map.of(Parameter.scale("ask"), 0.0)).reduction.variableOf)
          .isEqualTo(all.reduction.variableOf);
      assertThatThrownBy(() -> Recentring.under(all, Map.of(one, 1.01)))
          .hasMessageContaining("throughout");

      Lumped near = Lumping.of(kind).epsilon(0.6).lump(CLIENTS, RHO).lumped();
      assertThat(Recentring.under(near, Map.of(one, 1.3)).centreRates)
          .containsExactly(new double[] {1.1, 20, 1.1, 20, 1.1, 20}, within(1e-14));
      assertThatThrownBy(() -> Recentring.under(near, Map.of(one, 3.0)))
          .hasMessageContaining("throughout");

      LumpedSystem apart =
          Lumping.of(kind)
              .epsilon(0.9)
              .throughout(SolveOptions.until(2).at(1, one, 0))
              .lump(CLIENTS, RHO);
      assertThat(apart.variables()).containsExactly("A", "A'", "B", "B'");
    }
  }

  @Test
  void aLumpingIsExactOnlyIfItIsInEveryPhase() {
    SolveOptions options = SolveOptions.until(2).at(1, Parameter.rate("ask", "B"), 1.3);
    for (LumpingKind kind : LumpingKind.values()) {
      Lumping near = Lumping.of(kind).epsilon(0.6);
      assertThat(near.lump(CLIENTS, RHO).isExact()).isTrue();
      LumpedSystem lumped = near.throughout(options).lump(CLIENTS, RHO);
      assertThat(lumped.isExact()).isFalse();
      assertEquals(0.2, lumped.epsilon(Norm.INFINITY), 1e-14);
      assertEquals(0.4, lumped.theoremBound(2).epsilon(), 1e-14);
    }
  }

  /** Two populations that start 1 apart, and whose rates rise from nearly nothing. */
  @Test
  void theTheoremsConstantsCoverEveryPhase() {
    ReactionNetwork growth =
        Fepa.network(
            n ->
                n.parameter("k", 1e-3)
                    .species("A", 10)
                    .species("B", 11)
                    .reaction("A -> 2 A", "k")
                    .reaction("B -> 2 B", "k"));
    SolveOptions faster = SolveOptions.until(2).at(1, Parameter.named("k"), 3);
    Lumping near = Lumping.backward().delta(0.5).throughout(faster);
    assertThat(near.lump(growth).theoremBound(2).value()).isGreaterThan(Math.exp(3.001));

    Model model = client("A", 1).par(client("B", 1).withInitialPopulations(new double[] {11, 0}));
    SolveOptions busier = SolveOptions.until(2).at(1, Parameter.named("cut"), 80);
    assertThat(near.throughout(busier).lump(model, RHO).theoremBound(2).constants().orElseThrow())
        .extracting(TheoremBound.Constants::stateLipschitz)
        .isEqualTo(2.0 * (20 + 80));
  }

  @Test
  void aRateMayLeaveZero() {
    Map<Parameter, Double> open = Map.of(Parameter.named("cut"), 3.0);
    for (LumpingKind kind : LumpingKind.values()) {
      assertThatThrownBy(() -> Recentring.under(Lumping.of(kind).lump(CLIENTS, RHO).lumped(), open))
          .hasMessageContaining("throughout");
      LumpedSystem ready =
          Lumping.of(kind)
              .throughout(SolveOptions.until(2).at(1, Parameter.named("cut"), 3))
              .lump(CLIENTS, RHO);
      assertThat(ready.getDimension()).isEqualTo(2);
      assertThat(ready.originalModel()).isEqualTo(CLIENTS);
      assertLumpsExactly(
          new LumpedSystem(Recentring.under(ready.lumped(), open)),
          CLIENTS.with(open),
          kind.name());
    }
  }

  @Test
  void aPartitionFoundThroughoutHoldsInEveryPhase() {
    int reduced = 0;
    for (int seed = 0; seed < Trials.count(300, 3000); seed++) {
      Random random = new Random(PairTable.scramble(seed));
      Model model = new UntidyModels(random).model();
      double share = seed % 2 == 0 ? 0 : 0.03;
      model = model.withRates(jittered(model.rates(), share / 3, seed));
      SolveOptions options = SolveOptions.until(3);
      for (int time = 1; time <= 2; time++) {
        Transition chosen = model.transitions().get(random.nextInt(model.transitions().size()));
        Parameter scale =
            random.nextBoolean()
                ? Parameter.scale(chosen.action())
                : Parameter.scale(chosen.action(), List.of(chosen.source()));
        options = options.at(time, scale, new double[] {0, 1.04, 3}[random.nextInt(3)]);
      }
      LumpedSystem lumped =
          Lumping.of(List.of(LumpingKind.values()).get(seed % 5))
              .relativeEpsilon(share)
              .throughout(options)
              .lump(model, RHO);
      reduced += lumped.getDimension() < model.states().size() ? 1 : 0;
      for (Map<Parameter, Double> values : Experiment.of(options).schedule().values()) {
        LumpedSystem later = new LumpedSystem(Recentring.under(lumped.lumped(), values));
        assertThat(later.partition().stateBlocks()).isEqualTo(lumped.partition().stateBlocks());
        assertThat(later.initialState()).containsExactly(lumped.initialState(), within(1e-12));
        double[] rates = ModelVariation.of(model).rates(values);
        for (int k = 0; k < rates.length; k++) {
          assertEquals(rates[k], later.lumped().centreRates[k], (share + 1e-9) * rates[k]);
        }
        assertLumpsExactly(later, model.withRates(later.lumped().centreRates), "seed " + seed);
      }
    }
    assertThat(reduced).isGreaterThan(100);
  }

  private static void assertLumpsExactly(LumpedSystem lumped, Model model, String what) {
    SolveOptions options = SolveOptions.until(0.1).step(0.1);
    Trajectory full = FluidOde.of(model, RHO).solve(options);
    Trajectory small = lumped.solve(options);
    for (List<String> column : lumped.partition().columnBlocks()) {
      assertEquals(
          column.stream().mapToDouble(full::last).sum(), small.last(column.get(0)), 1e-5, what);
    }
  }

  @Test
  void aNetworkIsSolvedAcrossAChangeOfRates() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 1)
                    .species("B", 1)
                    .species("C", 1)
                    .reaction("a: A -> 0", 1)
                    .reaction("b: B -> 0", 1)
                    .reaction("c: C -> 0", 1)
                    .observable("all", "A + B + C"));
    SolveOptions options = SolveOptions.until(2).at(1, Parameter.reaction("b"), 1.06);
    double truth = 2 * Math.exp(-2) + Math.exp(-2.06);
    for (Lumping lumping : List.of(Lumping.forward(), Lumping.backward(), Lumping.smallest())) {
      assertThatThrownBy(() -> lumping.lump(network).solve(options))
          .hasMessageContaining("throughout");
      LumpedNetwork apart = lumping.throughout(options).lump(network);
      assertThat(apart.variables()).containsExactly("A", "B");
      assertEquals(truth, apart.solve(options).last("all"), 1e-7);

      LumpedNetwork merged = lumping.epsilon(0.05).throughout(options).lump(network);
      assertThat(merged.isExact()).isFalse();
      assertEquals(0.04, merged.epsilon(Norm.INFINITY), 1e-14);
      assertThat(merged.theoremBound(2).value()).isGreaterThan(truth - 3 * Math.exp(-2.02));
      EstimatedTrajectory near = merged.solve(options);
      assertEquals(3 * Math.exp(-2.02), near.last("all"), 1e-7);
      assertEquals(truth - near.last("all"), near.estimatedError("all", 2), 1e-7);
    }
  }
}
