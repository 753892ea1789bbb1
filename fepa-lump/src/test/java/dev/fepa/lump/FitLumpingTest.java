package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.fit.Data;
import dev.fepa.fit.Estimate;
import dev.fepa.fit.Fit;
import dev.fepa.fit.FitException;
import dev.fepa.fit.FitResult;
import dev.fepa.fit.Noise;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.Change;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Corpus;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A fit on a lumping is the fit on the full system. */
class FitLumpingTest {
  private static final double[] TIMES = {0.2, 0.5, 1.1, 1.9, 2.4, 4};

  /**
   * Two sites that bind alike, so that RA and RB can be added up. The value of other hides a
   * difference.
   */
  private static final FullSystem SITES =
      ReactionOde.of(
          NetworkFile.parse(
                  """
      begin model sites
      begin parameters
       on = 1
       off = 1
       other = 1
      end parameters
      begin init
       L = 2
       R = 1
       RA
       RB
       RC
      end init
      begin reactions
       R + L -> RA , on
       R + L -> RB , on
       R + L -> RC , on
       RA -> R + L , off
       RB -> R + L , off
       RC -> R + L , other
      end reactions
      begin views
       bound = RA + RB + RC
      end views
      end model
      """)
              .network());

  private static final FullSystem CLASSES =
      FluidOde.of(
          ModelFile.parse(
                  """
      n = 5; z = 1; other = 1; s = 2;
      A = (think, z).Aw; Aw = (serve, 3).A;
      B = (think, z).Bw; Bw = (serve, 3).B;
      C = (think, other).Cw; Cw = (serve, 3).C;
      S = (serve, s).T; T = (rest, 4).S;
      (A[n] || B[7] || C[3]) <serve> S[4]
      """)
              .model(Synchronisation.MIN),
          Synchronisation.MIN);

  private static double[] noisy(double[] values, double share) {
    SplittableRandom random = new SplittableRandom(values.length);
    return Arrays.stream(values)
        .map(value -> value * (1 + share * random.nextGaussian()))
        .toArray();
  }

  private static void assertSame(Fit full, Fit lumped, int dimension) {
    assertThat(lumped.dimension()).isEqualTo(dimension).isLessThan(full.dimension());
    FitResult right = full.run();
    FitResult result = lumped.run();
    assertThat(result.logLikelihood()).isCloseTo(right.logLikelihood(), within(1e-3));
    for (Estimate each : right.estimates()) {
      assertThat(each.isDetermined()).isTrue();
      assertThat(result.estimate(each.name()).high()).isCloseTo(each.high(), withinPercentage(0.1));
    }
    assertThat(result.system().getDimension()).isEqualTo(full.dimension());
  }

  @Test
  void aNetworkIsLumpedForAllValuesOfWhatIsFreeOrDosed() {
    SolveOptions washed = SolveOptions.atTimes(TIMES).at(1.5, "L = 0");
    double[] bound = SITES.with(Parameter.named("off"), 3).solve(washed).values("bound");
    Fit fit =
        Fit.of(SITES, Data.atTimes(TIMES).column("bound", noisy(bound, 0.002)).during(washed));
    for (Lumping lumping : List.of(Lumping.linear(), Lumping.forward())) {
      assertSame(fit.freeLog("off", 0.1, 10), lumping.lump(fit).freeLog("off", 0.1, 10), 4);
    }
    assertThatThrownBy(Lumping.linear().lump(fit.free(Parameter.reaction(0), 0, 1))::run)
        .hasMessageContaining("reaction(#0) cannot vary");
  }

  @Test
  void aModelIsLumpedWithItsPopulationsAndMeasures() {
    List<Measure> measures =
        List.of(
            Measure.population("Aw", "Bw").named("waiting"),
            Measure.throughput("serve").named("served"));
    Trajectory truth =
        CLASSES
            .with(Map.of(Parameter.named("z"), 0.6, Parameter.named("n"), 8))
            .measure(SolveOptions.atTimes(TIMES), measures);
    Data data = Data.atTimes(TIMES);
    for (Measure measure : measures) {
      data =
          data.measure(measure)
              .column(measure.toString(), noisy(truth.values(measure.toString()), 0.01));
    }
    Fit fit = Fit.of(CLASSES, data).freeLog("z", 0.1, 10).free("n", 0, 30);
    assertSame(fit, Lumping.ordinary().lump(fit), 6);
    assertThatThrownBy(Lumping.forward().lump(fit)::run).hasMessageContaining("OFL lumping only");
    assertThatThrownBy(() -> Lumping.ordinary().epsilon(0.1).lump(fit))
        .hasMessageContaining("exact lumping");
  }

  @Test
  void aLawMayReadTheStatesOfABlockOneByOne() {
    FullSystem crowded =
        FluidOde.of(
            ModelFile.parse(
                    """
                    z = 0.1;
                    A = (a, z * (population(A) + population(B))).Ad; Ad = (b, 1).A;
                    B = (a, z * (population(A) + population(B))).Bd; Bd = (b, 1).B;
                    A[5] || B[7]
                    """)
                .model(Synchronisation.MIN),
            Synchronisation.MIN);
    Fit fit = Fit.of(crowded, Data.steady(2).column("throughput(a)", 6, 6.01)).free("z", 0, 100);
    assertSame(fit, Lumping.ordinary().lump(fit), 2);
  }

  @Test
  void aLumpingThatFailsAtTheValuesFoundIsRefused() {
    FullSystem capped =
        FluidOde.of(
            ModelFile.parse(
                    "z = 1; A = (a, z).Ad; Ad = (b, 1).A; B = (a, min(z, 2)).Bd; Bd = (b, 1).B; A[5] || B[5]")
                .model(Synchronisation.MIN),
            Synchronisation.MIN);
    Fit fit = Fit.of(capped, Data.steady(2).column("throughput(a)", 8, 8.01)).free("z", 0, 100);
    assertThatThrownBy(Lumping.ordinary().lump(fit)::run)
        .isInstanceOf(FitException.class)
        .hasMessageContaining("does not hold at the values found");
  }

  @Test
  void fourRatesOfThePublicReceptorComeOutOfADoseAndAWashOut() throws IOException {
    FullSystem egfr =
        FullSystem.read(
            Corpus.folder("networks").resolve("egfr_net.net"),
            Synchronisation.MASS_ACTION,
            Map.of("egf_tot", 0.0));
    Parameter ligand = Parameter.population("egf(r)");
    SolveOptions experiment =
        SolveOptions.atTimes(1.5, 2.2, 3.7, 6, 11, 19, 34, 41.5, 47, 58, 83, 120)
            .at(1, Change.add(ligand, "1.2e6"))
            .at(40, Change.set(ligand, "0"));
    Trajectory truth = egfr.solve(experiment);
    Data data = Data.atTimes(experiment.times()).during(experiment);
    SplittableRandom random = new SplittableRandom(1);
    for (String column : List.of("Dimers", "Y1068", "ShcP")) {
      data =
          data.column(
                  column,
                  Arrays.stream(truth.values(column))
                      .map(value -> value * Math.exp(0.01 * random.nextGaussian()))
                      .toArray())
              .noise(column, Noise.LOG_NORMAL);
    }
    Map<String, Double> factors = ImmutableMap.of("kp1", 3.0, "km1", 0.4, "kp3", 2.5, "kp14", 0.3);
    Fit fit = Fit.of(egfr, data);
    for (String name : factors.keySet()) {
      double rate = egfr.value(Parameter.named(name));
      fit =
          fit.freeLog(name, rate / 100, rate * 100)
              .with(name, rate * factors.getOrDefault(name, 1.0));
    }
    Fit lumped = Lumping.linear().lump(fit);
    assertThat(lumped.dimension()).isLessThan(40);
    FitResult result = lumped.run();

    for (String name : factors.keySet()) {
      assertThat(result.estimate(name).value())
          .isCloseTo(egfr.value(Parameter.named(name)), withinPercentage(5));
    }
  }
}
