package dev.fepa.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.chain.ForwardEquation.Jump;
import dev.fepa.chain.ForwardEquation.Rate;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Trials;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The chain with rate laws and fixed states. */
class ChainLawsTest {
  private static final Rate A = (t, a, b) -> a;
  private static final Rate B = (t, a, b) -> b;
  private static final SolveOptions TWO = SolveOptions.until(2).step(1);
  private static final Measure LOSS = Measure.formula("throughput(lose) / throughput(arrive)");

  /** A formula of the counts a and b, and what it means. */
  private record Law(String text, Rate rate) {
    String over(String a, String b) {
      return "("
          + text.replace("#a", "population(" + a + ")").replace("#b", "population(" + b + ")")
          + ")";
    }
  }

  private static final List<Law> LAWS =
      List.of(
          new Law("0.7", (t, a, b) -> 0.7),
          new Law("3/(1 + #a + #b)", (t, a, b) -> 3.0 / (1 + a + b)),
          new Law("if(#b >= 2, 0.2, 1.5)", (t, a, b) -> b >= 2 ? 0.2 : 1.5),
          new Law("sqrt(#a) + min(#b, 1)/2", (t, a, b) -> Math.sqrt(a) + Math.min(b, 1) / 2.0),
          new Law("1 + sin(5*time)", (t, a, b) -> 1 + Math.sin(5 * t)),
          new Law("if(time > 0.75 && time < 1, 4, 0.1)", (t, a, b) -> t > 0.75 && t < 1 ? 4 : 0.1),
          new Law("exp(-time*#b) + time*#a/4", (t, a, b) -> Math.exp(-t * b) + t * a / 4));

  private static final int TIMELESS = 4;

  private static List<Law> draw(int seed) {
    return new SplittableRandom(seed)
        .ints(4, 0, seed % 2 == 0 ? TIMELESS : LAWS.size())
        .mapToObj(LAWS::get)
        .toList();
  }

  @Test
  void networksFollowTheirForwardEquations() {
    for (int seed = 0; seed < Trials.count(6, 40); seed++) {
      List<Law> laws = draw(seed);
      ReactionNetwork network =
          Fepa.network(
              n ->
                  n.species("A", 3)
                      .species("B", 1)
                      .flux("0 -> A", "if(A + B < 6, 2, 0)*" + laws.get(0).over("A", "B"))
                      .reaction("2 A -> B", "0.3*" + laws.get(1).over("A", "B"))
                      .flux("B -> A", "0.2*B^2*" + laws.get(2).over("A", "B"))
                      .reaction("B -> 0", laws.get(3).over("A", "B")));
      compare(
          MarkovChain.of(network),
          seed,
          new ForwardEquation(
              6,
              3,
              1,
              new Jump(1, 0, (t, a, b) -> a + b < 6 ? 2 * laws.get(0).rate.at(t, a, b) : 0),
              new Jump(-2, 1, (t, a, b) -> 0.3 * a * (a - 1) * laws.get(1).rate.at(t, a, b)),
              new Jump(1, -1, (t, a, b) -> 0.2 * b * b * laws.get(2).rate.at(t, a, b)),
              new Jump(0, -1, (t, a, b) -> b * laws.get(3).rate.at(t, a, b))));
    }
  }

  @Test
  void openModelsFollowTheirForwardEquations() {
    for (int seed = 0; seed < Trials.count(6, 40); seed++) {
      List<Law> laws = draw(seed);
      Model jobs =
          Fepa.atom(
              "Out",
              x ->
                  x.fixed("Out", 2)
                      .on(
                          "arrive",
                          "if(population(A, B) < 6, 1.5, 0)*" + laws.get(0).over("A", "B"),
                          "A")
                      .state("A")
                      .on("serve", laws.get(1).over("A", "B"), "B")
                      .state("B")
                      .on("serve", laws.get(2).over("A", "B"), "Out"));
      Model servers =
          Fepa.atom("Srv", x -> x.on("serve", laws.get(3).over("A", "B"), "Srv").population(2));
      Rate first = (t, a, b) -> a * laws.get(1).rate.at(t, a, b);
      Rate second = (t, a, b) -> b * laws.get(2).rate.at(t, a, b);
      Rate pace =
          (t, a, b) ->
              Math.min(
                  1,
                  (2 * laws.get(3).rate.at(t, a, b))
                      / (first.at(t, a, b) + second.at(t, a, b) + 1e-300));
      compare(
          MarkovChain.of(jobs.par(servers, "serve"), Synchronisation.MIN),
          seed,
          new ForwardEquation(
              6,
              0,
              0,
              new Jump(1, 0, (t, a, b) -> a + b < 6 ? 3 * laws.get(0).rate.at(t, a, b) : 0),
              new Jump(-1, 1, (t, a, b) -> first.at(t, a, b) * pace.at(t, a, b)),
              new Jump(0, -1, (t, a, b) -> second.at(t, a, b) * pace.at(t, a, b))));
    }
  }

  private static void compare(MarkovChain chain, int seed, ForwardEquation literal) {
    int runs = Trials.count(1500, 20_000);
    Moments simulated = chain.simulate(TWO, Runs.of(runs).seed(seed));
    for (double time : new double[] {1, 2}) {
      literal.until(time);
      Map.of("A", A, "B", B)
          .forEach(
              (name, count) -> {
                assertThat(simulated.mean().value(name, time))
                    .as("%s at %s, seed %s", name, time, seed)
                    .isCloseTo(
                        literal.mean(count), within(4.5 * literal.sd(count) / Math.sqrt(runs)));
                if (seed % 2 == 0) {
                  Moments exact = chain.solve(TWO);
                  assertThat(exact.mean().value(name, time))
                      .isCloseTo(literal.mean(count), within(1e-6));
                  assertThat(exact.sd().value(name, time))
                      .isCloseTo(literal.sd(count), within(1e-6));
                }
              });
    }
  }

  private static FluidOde parse(String text) {
    return FluidOde.of(ModelFile.parse(text).model(Synchronisation.MIN), Synchronisation.MIN);
  }

  private static FluidOde erlang() {
    return parse(
        "Out=(arrive,8).Queue; Queue=(serve,1).Out; Srv=(serve,1).Srv; $Out[1] <serve> Srv[10]");
  }

  @Test
  void anOpenQueueHasErlangsMeanAndLittlesWait() {
    assertThat(MarkovChain.of(erlang()).steadyState().mean("Queue"))
        .isCloseTo(9.636721, within(1e-6));
    SimulatedPassageTime stay =
        Passage.through("Queue").simulate(erlang(), Runs.of(20).length(600));
    assertThat(stay.mean()).isCloseTo(9.636721 / 8, within(0.08));
    assertThat(Passage.through("Queue").solve(erlang()).mean()).isCloseTo(1, within(1e-6));
    assertThatThrownBy(() -> Passage.through("Out").solve(erlang()))
        .hasMessageContaining("Out is fixed");
  }

  @Test
  void aStayFollowsTheClock() {
    FluidOde system = parse("Out=(arrive,time).In; In=(leave,2*time).Out; $Out[1]");
    Passage passage = Passage.through("In").enteringAt(1);
    assertThat(passage.simulate(system, Runs.of(2000)).cdf(0.5))
        .isCloseTo(1 - Math.exp(-1.25), within(0.04));
    assertThatThrownBy(() -> passage.solve(system)).hasMessageContaining("Simulate it");
  }

  @Test
  void aShareOfLossesIsARatioOfMeans() throws Exception {
    MarkovChain chain =
        MarkovChain.of(
            parse(
                "Out=(arrive,if(population(In)<2,3,0)).In + (lose,if(population(In)<2,0,3)).Out; In=(serve,1).Out; $Out[1]"));
    Measure full = Measure.formula("if(In == 2, 1, 0)");
    // With the weights 1, 3 and 4.5, a loss comes 4.5 times for 4 that get in.
    SteadyMoments exact = chain.steadyState(List.of(LOSS, full));
    assertThat(exact.mean(LOSS)).isCloseTo(4.5 / 4, within(1e-9));
    assertThat(exact.mean(full)).isCloseTo(4.5 / 8.5, within(1e-9));
    SolveOptions late = SolveOptions.until(6).step(6);
    assertThat(chain.solve(late, List.of(LOSS)).mean().last(LOSS.toString()))
        .isCloseTo(4.5 / 4, within(1e-4));
    SimulatedMoments runs = chain.simulate(late, List.of(LOSS), Runs.of(2000));
    // The delta method for p/(1 − p).
    double error = Math.sqrt(4.5 / 4 / 2000) * 8.5 / 4;
    assertThat(runs.mean().last(LOSS.toString())).isCloseTo(4.5 / 4, within(4 * error));
    assertThat(runs.ci().last(LOSS.toString())).isCloseTo(1.96 * error, within(0.3 * error));
    assertThat(sent(runs).ci().values(LOSS.toString()))
        .isEqualTo(runs.ci().values(LOSS.toString()));
    assertThatThrownBy(
            () ->
                chain.steadyState(
                    List.of(Measure.formula("1 - throughput(lose)/throughput(arrive)"))))
        .hasMessageContaining("as one quotient");
  }

  private static SimulatedMoments sent(SimulatedMoments runs) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(runs);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (SimulatedMoments) in.readObject();
    }
  }

  private static MarkovChain chain(double start, String equation, String flux) {
    return MarkovChain.of(Fepa.network(n -> n.species("A", start).flux(equation, flux)));
  }

  @Test
  void noSpikeIsTooShort() {
    Moments runs =
        chain(0, "0 -> A", "if(time > 500 && time < 500.00001, 1e6, 0)")
            .simulate(SolveOptions.until(1000).step(1000), Runs.of(400));
    assertThat(runs.mean().last("A")).isCloseTo(10, within(4 * Math.sqrt(10 / 400.0)));
  }

  @Test
  void theTermsOfOneFluxAreOneRate() {
    SteadyMoments logistic = chain(1, "A -> 2 A", "0.3*A*(1 - A/7)").steadyState();
    assertThat(logistic.mean("A")).isCloseTo(7, within(1e-9));
    assertThat(logistic.sd("A")).isCloseTo(0, within(1e-6));
  }

  @Test
  void aLawNeedsNoValueWhereNothingCanFire() {
    MarkovChain dying =
        MarkovChain.of(Fepa.network(n -> n.species("A", 3).reaction("A -> 0", "(1 + time)/A")));
    assertThat(dying.simulate(SolveOptions.until(100), Runs.of(20)).mean().last("A")).isZero();
  }

  @Test
  void whatIsNoChainIsRefusedByName() {
    Runs runs = Runs.of(50);
    assertThatThrownBy(() -> chain(0, "0 -> A", "10*cos(3*time)").simulate(TWO, runs))
        .hasMessageContaining("the rate of 0 -> A is negative");
    assertThatThrownBy(() -> chain(0, "0 -> A", "25 - 10*A").simulate(TWO, runs))
        .hasMessageContaining("the rate of 0 -> A is negative");
    assertThatThrownBy(() -> chain(0, "0 -> A", "25 - 10*A").solve(TWO))
        .hasMessageContaining("is negative");
    assertThatThrownBy(() -> chain(1, "A -> 0", "5").simulate(TWO, runs))
        .hasMessageContaining("too little A");
    assertThatThrownBy(() -> chain(0, "0 -> A", "1/A").simulate(TWO, runs))
        .hasMessageContaining("divides by 0");
    assertThatThrownBy(() -> chain(0, "0 -> A", "time").solve(TWO))
        .hasMessageContaining("do not follow the time");
    assertThatThrownBy(() -> chain(0, "0 -> A", "time").simulateSteadyState(runs))
        .hasMessageContaining("do not follow the time");
    assertThatThrownBy(() -> MarkovChain.of(Fepa.network(n -> n.variable("v", 1, "-v"))))
        .hasMessageContaining("v may take any value");
    // The law turns negative while there is no B, and only then does a B come.
    ReactionNetwork late =
        Fepa.network(
            n ->
                n.species("A", 0)
                    .species("B", 0)
                    .flux("0 -> A", "if(A < 1, 50, 0)")
                    .reaction("A -> A + B", 9)
                    .reaction("B -> 0", "1 - 2*A"));
    assertThatThrownBy(() -> MarkovChain.of(late).simulate(TWO, runs))
        .hasMessageContaining("B -> 0 is negative");
  }

  @Test
  void linearNoiseIsExactForLinearLaws() {
    // Births slow down as A grows, so A is binomial: each of 40 places fills at 1/2 and empties at
    // 1.
    FluidSystem model = parse("Out=(arrive,(40 - population(A))/2).A; A=(leave,1).Out; $Out[1]");
    FluidSystem network =
        ReactionOde.of(
            Fepa.network(
                n -> n.species("A", 0).reaction("0 -> A", "(40 - A)/2").reaction("A -> 0", 1)));
    double p = (1 - Math.exp(-3)) / 3;
    for (FluidSystem system : List.of(model, network)) {
      assertThat(LinearNoise.of(system).solve(TWO).sd().last("A"))
          .isCloseTo(Math.sqrt(40 * p * (1 - p)), within(1e-4));
      assertThat(LinearNoise.of(system).steadyState().sd("A"))
          .isCloseTo(Math.sqrt(80) / 3, within(1e-4));
    }
  }

  @Test
  void linearNoiseFollowsTheClockButNoConditionOnTheState() {
    Moments poisson =
        LinearNoise.of(
                parse(
                    "Out=(arrive,if(time>1.5 && time<1.501,9000,time)).A; A=(leave,1).Out; $Out[1]"))
            .solve(TWO);
    assertThat(poisson.mean().last("A"))
        .isCloseTo(1 + Math.exp(-2) + 8.9985 * Math.exp(-0.4995), within(1e-4));
    assertThat(Math.pow(poisson.sd().last("A"), 2))
        .isCloseTo(poisson.mean().last("A"), within(1e-3));
    assertThatThrownBy(
            () ->
                LinearNoise.of(
                        parse("Out=(arrive,if(population(A)<5,9,0)).A; A=(leave,1).Out; $Out[1]"))
                    .solve(TWO))
        .hasMessageContaining("smooth in the state");
  }

  @Test
  void linearNoiseOfLawsInASynchronisationHasTheirSlopes() {
    FluidOde system =
        parse(
            "Out=(arrive,300).A; A=(serve,20/(1 + population(A)/400)).Out; Srv=(serve,0.25 + population(A)/800).Srv; $Out[1] <serve> Srv[600]");
    // The servers set the pace, 150 + 0.75·A, so the variance is 300/0.75.
    assertThat(LinearNoise.of(system).steadyState().sd("A")).isCloseTo(20, within(1e-3));
  }
}
