package dev.fepa.lump.serial;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.lump.serial.Samples.MODEL;
import static dev.fepa.lump.serial.Samples.OPTIONS;
import static dev.fepa.lump.serial.Samples.SERVED;
import static dev.fepa.lump.serial.Samples.STEADY;
import static dev.fepa.lump.serial.Samples.THINK;
import static dev.fepa.lump.serial.Samples.answers;
import static dev.fepa.lump.serial.Streams.sent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Passage;
import dev.fepa.chain.Runs;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Sweep;
import dev.fepa.testing.OddNetworks;
import dev.fepa.testing.RandomModels;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;

/** What comes out of a stream does what went in. */
class TravelTest {
  private static final FluidOde ODE = FluidOde.of(MODEL, MIN);

  @Test
  void resultsGiveTheSameAnswersToTheLastBit() throws Exception {
    for (Map.Entry<String, Object> result : Samples.results().entrySet()) {
      assertThat(answers(sent(result.getValue())))
          .as(result.getKey())
          .isEqualTo(answers(result.getValue()));
    }
  }

  @Test
  void optionsKeepEverySetting() throws Exception {
    for (Map.Entry<String, Object> input : Samples.inputs().entrySet()) {
      assertThat(sent(input.getValue()))
          .as(input.getKey())
          .usingRecursiveComparison()
          .withEqualsForType(Model::equals, Model.class)
          .withEqualsForType(ReactionNetwork::equals, ReactionNetwork.class)
          .withEqualsForType(TravelTest::areSame, FullSystem.class)
          .isEqualTo(input.getValue());
    }
    assertThat(sent(MIN)).isSameAs(MIN);
    assertThat(sent(MASS_ACTION)).isSameAs(MASS_ACTION);
  }

  /** A system also holds what it has compiled so far, which does not travel. */
  private static boolean areSame(FullSystem one, FullSystem other) {
    return one.synchronisation().equals(other.synchronisation())
        && (one.atoms().isEmpty()
            ? one.network().equals(other.network())
            : one.model().equals(other.model()));
  }

  /** A setting that is added must go into a new kind of form, and into the samples. */
  @Test
  void formsKnowEverySetting() throws Exception {
    assertThat(fields(Class.forName(SolveOptions.class.getName() + "$Settings")))
        .isEqualTo(
            "changes end events integrator only progress startsSteady step threads times tolerance");
    assertThat(fields(Sweep.class)).isEqualTo("axes progress swept threads");
    assertThat(fields(Runs.class)).isEqualTo("from length seed threads to");
    assertThat(fields(Passage.class)).isEqualTo("changes entry states");
    assertThat(fields(ErrorTarget.class)).isEqualTo("isForOneSolve measures scope share until");
    assertThat(fields(Class.forName(Lumping.class.getName() + "Settings")))
        .isEqualTo(
            "centre estimate isRepresented kept mayRaiseOrder options order populations progress rates representatives start target");
  }

  private static String fields(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .map(Field::getName)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @Test
  void randomModelsAndNetworksComeBackEqual() throws Exception {
    Random random = new Random(16);
    for (int trial = 0; trial < 200; trial++) {
      Model model = RandomModels.model(random);
      ReactionNetwork network = OddNetworks.network(random);

      assertThat(sent(model)).isEqualTo(model);
      assertThat(sent(network)).isEqualTo(network);
    }
  }

  @Test
  void namesPassiveRatesAndRatesOfZeroStillFollowParameters() throws Exception {
    for (Model model : List.of(MODEL, MODEL.with(THINK, 3), MODEL.replicas(2))) {
      Model back = sent(model);

      assertThat(back.parameters()).containsExactlyEntriesOf(model.parameters());
      for (String name : List.of("n", "think", "off")) {
        Parameter parameter = Parameter.named(name);
        assertThat(back.with(parameter, 7)).isEqualTo(model.with(parameter, 7)).isNotEqualTo(back);
      }
    }
  }

  @Test
  void hidingsOfOneActionStayApart() throws Exception {
    Model model =
        ModelFile.parse(
                """
                r = 1; P = (a, r).P; Q = (a, infty).Q; R = (a, 5).R; S = (a, infty).S;
                (P[2] <a> Q)/<a> || (R[3] <a> S)/<a>
                """)
            .model(MIN);

    assertThat(sent(model).with(Parameter.named("r"), 100))
        .isEqualTo(model.with(Parameter.named("r"), 100));
  }

  @Test
  void depthNeedsNoStack() throws Exception {
    Model deep = Fepa.atom("P", p -> p.on("a", 1, "P")).replicas(30_000);
    String nested = "1 + (".repeat(2000) + "r" + ")".repeat(2000);
    Model formula = ModelFile.parse("r = 1; P = (a, " + nested + ").P; P").model(MIN);

    assertThat(sent(deep).equals(deep)).isTrue();
    assertThat(sent(formula).with(Parameter.named("r"), 5).rates())
        .isEqualTo(formula.with(Parameter.named("r"), 5).rates());
  }

  @Test
  void rangesOfRunsStillMerge() throws Exception {
    MarkovChain here = MarkovChain.of(ODE);
    FluidOde remote = FluidOde.of(sent(MODEL), sent(MIN));
    MarkovChain there = MarkovChain.of(remote);
    Passage stay = Passage.through("Busy");
    Runs runs = Runs.of(23).seed(5);

    assertMerges(
        runs,
        r -> here.simulate(OPTIONS, r),
        r -> there.simulate(OPTIONS, r),
        (a, b) -> a.merge(b));
    assertMerges(
        runs.length(9),
        r -> here.simulateSteadyState(STEADY, r),
        r -> there.simulateSteadyState(STEADY, r),
        (a, b) -> a.merge(b));
    assertMerges(
        runs.length(9),
        r -> stay.simulate(ODE, r),
        r -> stay.simulate(remote, r),
        (a, b) -> a.merge(b));
  }

  private static <T> void assertMerges(
      Runs runs, Function<Runs, T> here, Function<Runs, T> there, BinaryOperator<T> merge)
      throws Exception {
    T first = sent(there.apply(sent(runs.range(0, 1))));
    T last = sent(there.apply(sent(runs.range(10, 23))));
    T all = merge.apply(sent(merge.apply(last, first)), here.apply(runs.range(1, 10)));

    assertThat(answers(all)).isEqualTo(answers(here.apply(runs)));
    assertThatThrownBy(() -> merge.apply(all, first)).hasMessageContaining("run 0");
  }

  @Test
  void steadyStateOfFullSystemAnswersEverything() throws Exception {
    SteadyState state = Sweep.of(MODEL, MIN).vary(THINK, 2).run(p -> p.ode().steadyState()).get(0);
    SteadyState back = sent(state);

    assertThat(back.values(STEADY)).isEqualTo(state.values(STEADY));
    assertThat(back.estimatedError(SERVED)).isEqualTo(state.estimatedError(SERVED));
    assertThat(back.derivatives(List.of("A"), List.of(), THINK))
        .isEqualTo(state.derivatives(List.of("A"), List.of(), THINK));
  }

  @Test
  void whatNeedsTheLumpedSystemIsRefused() throws Exception {
    SteadyState state = sent(sent(Samples.lumped().steadyState()));
    LumpedTrajectory trajectory = sent(Samples.lumped().solve(OPTIONS));

    for (Runnable question :
        List.<Runnable>of(
            () -> state.value(SERVED),
            () -> state.estimatedError("A"),
            () -> state.derivatives(List.of("A"), List.of(), THINK),
            trajectory::compare)) {
      assertThatThrownBy(question::run)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("without its lumped system");
    }
  }

  @Test
  void ownFunctionsTravelOrAreRefused() throws Exception {
    Synchronisation rho = (Synchronisation & Serializable) (a, b) -> a * b / (1 + a + b);
    SolveOptions euler =
        OPTIONS.integrator(
            (Supplier<ODEIntegrator> & Serializable) () -> new EulerIntegrator(0.05));

    assertThat(answers(sent(Sweep.of(MODEL, rho)).points().get(0).ode().solve(sent(euler))))
        .isEqualTo(answers(FluidOde.of(MODEL, rho).solve(euler)));
    Synchronisation local = (a, b) -> a * b;
    for (Object holder : List.of(Sweep.of(MODEL, local), FluidOde.of(MODEL, local).steadyState())) {
      assertThatThrownBy(() -> sent(holder))
          .isInstanceOf(NotSerializableException.class)
          .hasMessageStartingWith("The synchronisation is not Serializable");
    }
    assertThatThrownBy(() -> sent(OPTIONS.integrator(() -> new EulerIntegrator(0.05))))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageStartingWith("The supplier of integrators is not Serializable");
  }

  @Test
  void listenersStayBehind() throws Exception {
    List<String> heard = new ArrayList<>();
    ProgressListener listener = (task, fraction) -> heard.add(task);

    assertThat(Streams.bytes(OPTIONS.progress(listener))).isEqualTo(Streams.bytes(OPTIONS));
    assertThat(Streams.bytes(Lumping.exact().progress(listener)))
        .isEqualTo(Streams.bytes(Lumping.exact()));
    assertThat(sent(Sweep.of(MODEL, MIN).progress(listener)).run(point -> 1)).containsExactly(1);
    assertThat(heard).isEmpty();
  }

  @Test
  void aLumpingKeepsItsExperimentAndItsTrajectoryHasNoGuarantee() throws Exception {
    Model model =
        Fepa.par(
            IntStream.range(0, 3)
                .mapToObj(
                    d ->
                        Fepa.atom(
                            "P" + d,
                            a -> a.on("go", 1, "Q" + d).state("Q" + d).on("back", 1, "P" + d)))
                .toList());
    SolveOptions dose = SolveOptions.until(2).when("population(Q*) > 1", "P0 += 1");
    LumpedSystem lumped =
        Streams.sent(Lumping.ordinary().throughout(dose)).lump(model, Synchronisation.MIN);
    assertThat(lumped.variables()).containsExactly("P0", "Q0", "P1", "Q1");
    LumpedTrajectory sent = Streams.sent(lumped.solve(dose));
    assertThat(sent.last("P0") + sent.last("Q0")).isBetween(2 - 1e-6, 2 + 1e-6);
    assertThatThrownBy(sent::largestError).isInstanceOf(NoGuaranteeException.class);
  }
}
