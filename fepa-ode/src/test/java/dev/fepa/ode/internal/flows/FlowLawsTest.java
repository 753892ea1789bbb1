package dev.fepa.ode.internal.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Walks;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Random models with laws and fixed states, against the definitions and against differences. */
class FlowLawsTest {
  private static final List<Synchronisation> RHOS =
      List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION, RandomModels.LOPSIDED);

  /** In these, @ is some state. The sum of all states is a hub if there are many. */
  private static final List<String> LAWS =
      List.of(
          "k",
          "1",
          "k * population(@) / population(*)",
          "2 + sin(k * time)",
          "utilisation(@) / k",
          "if(population(@) < 0.5, k, 0)",
          "exp(-k * population(@, @)) * population(*)",
          "k / (k + population(@))");

  /** A model, with the text of each of its rates. */
  private record Example(Model plain, Map<Integer, String> rates, Set<String> fixed) {
    static Example of(Random random) {
      Model plain = RandomModels.model(random);
      List<String> states = plain.states();
      Map<Integer, String> rates = new HashMap<>();
      double[] constants = plain.rates();
      for (int k = 0; k < constants.length; k++) {
        String law = LAWS.get(random.nextInt(LAWS.size()));
        while (law.contains("@")) {
          law = law.replaceFirst("@", '"' + states.get(random.nextInt(states.size())) + '"');
        }
        rates.put(k, constants[k] + " * (" + law + ")");
      }
      return new Example(
          plain, rates, Set.copyOf(states.stream().filter(s -> random.nextInt(5) == 0).toList()));
    }

    Model model() {
      Iterator<Integer> next = IntStream.range(0, rates.size()).iterator();
      return Walks.mapAtoms(
          plain,
          atom ->
              Fepa.atom(
                  atom.name(),
                  a -> {
                    a.parameter("k", 1.5);
                    for (String state : atom.states()) {
                      if (!state.equals(atom.name())) {
                        a.state(state);
                      }
                      if (fixed.contains(state)) {
                        a.fixed(state, 0.8);
                      } else {
                        a.population(0.3);
                      }
                      atom.transitions().stream()
                          .filter(t -> t.source().equals(state))
                          .forEach(t -> a.on(t.action(), rates.get(next.next()), t.target()));
                    }
                  }));
    }

    /** The paper's field, at the rates that the texts have at this point. */
    double[] field(Synchronisation rho, double k, double time, double[] x) {
      Map<String, Double> at = Definitions.named(plain, x);
      double[] present = new double[rates.size()];
      Arrays.setAll(
          present,
          i ->
              FormulaParser.parseText(rates.get(i))
                  .substitute(name -> null, reading -> Formula.of(read(reading, at)))
                  .value(name -> name.equals("k") ? k : time));
      double[] field = new Definitions(rho).field(plain.withRates(present), x);
      fixed.forEach(state -> field[plain.states().indexOf(state)] = 0);
      return field;
    }

    private double read(Reading reading, Map<String, Double> at) {
      List<String> states =
          reading.states().equals(List.of("*")) ? plain.states() : reading.states();
      double total = states.stream().distinct().mapToDouble(at::get).sum();
      return reading.kind().equals("population")
          ? total
          : total
              / plain.atomOf(states.get(0)).states().stream()
                  .filter(s -> states.contains(s) || !fixed.contains(s))
                  .mapToDouble(at::get)
                  .sum();
    }
  }

  @Property(tries = 40, seed = "1")
  void fieldTangentsAndNewtonMatrixFollowTheDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    Example example = Example.of(random);
    Model model = example.model();
    int n = model.states().size();
    double time = random.nextDouble();
    double[] x = random.doubles(n, 0.1, 1).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    Parameter k = Parameter.named("k");
    for (Synchronisation rho : RHOS) {
      ModelProblem problem = ModelProblem.of(model, rho).under(Map.of(k, 0.7));
      double[] expected = example.field(rho, 0.7, time, x);
      double scale = 1 + Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      double[] actual = new double[n];
      problem.dynamics().field().evaluate(time, x, actual);
      assertThat(actual).containsExactly(expected, within(1e-12 * scale));

      Kinetics kinetics = problem.kinetics();
      kinetics.moveTo(time, x);
      kinetics.vary(v, problem.direction(k, Map.of()));
      kinetics.fieldSlope(actual);
      assertThat(actual)
          .containsExactly(
              slope(h -> example.field(rho, 0.7 + h, time, moved(x, h, v))), within(1e-6 * scale));

      // So long a span takes the precise sums.
      ImplicitSystem system = problem.dynamics().newtonSystem(1e-8, 1e30);
      double[] b = new double[system.workLength()];
      system.evaluate(time, x, b);
      assertThat(Arrays.copyOf(b, n)).containsExactly(expected, within(1e-12 * scale));
      double gamma = 1e-3 / scale;
      System.arraycopy(
          moved(v, -gamma, slope(h -> example.field(rho, 0.7, time, moved(x, h, v)))), 0, b, 0, n);
      assertThat(system.factorise(time, x, gamma)).isTrue();
      system.solve(b);
      assertThat(Arrays.copyOf(b, n)).containsExactly(v, within(1e-8));
    }
    FluidOde ode = FluidOde.of(model, Synchronisation.MASS_ACTION);
    double[] own = ode.computeDerivatives(time, x);
    assertThat(ReactionOde.of(ode.network()).computeDerivatives(time, x))
        .containsExactly(own, within(1e-12 * (1 + Arrays.stream(own).map(Math::abs).sum())));
  }

  private static double[] moved(double[] x, double distance, double[] v) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + distance * v[i]).toArray();
  }

  private static double[] slope(Function<Double, double[]> along) {
    return Arrays.stream(moved(along.apply(1e-7), -1, along.apply(-1e-7)))
        .map(d -> d / 2e-7)
        .toArray();
  }

  @Test
  void heldSwitchGoesOnPastItsBorder() {
    Model buffer =
        Fepa.atom(
            "In", a -> a.fixed("In", 1).on("a", "if(population(Q) < 2, 5, 0)", "Q").state("Q"));
    ModelProblem problem = ModelProblem.of(buffer, Synchronisation.MIN);
    double[] below = {-1};
    double[] full = {1, 3};
    double[] slope = new double[2];
    problem.dynamics().holding(below).startingAt(full).field().evaluate(0, full, slope);
    assertThat(slope[1]).isEqualTo(5);
    problem.dynamics().field().evaluate(0, full, slope);
    assertThat(slope[1]).isZero();
    Kinetics kinetics = problem.kinetics();
    kinetics.hold(below);
    kinetics.moveTo(0, full);
    assertThat(kinetics.flux(0)).isEqualTo(5);
  }

  @Test
  void sumThatAllRatesReadCostsOneUnknownAndLinearlyManyEntries() {
    Model groups =
        Fepa.atom(
                "S",
                a ->
                    a.population(9)
                        .on("infect", "population(I*) / population(*)", "I")
                        .state("I")
                        .population(1))
            .replicas(200);
    FlowSystem flows = ModelProblem.of(groups, Synchronisation.MIN).flows();
    FlowJacobian jacobian = new FlowJacobian(flows, new VectorField(flows));
    int[] entries = {0};
    jacobian.entries(flows.initial, 1, (entry, row, column, value) -> entries[0]++);
    assertThat(jacobian.size()).isEqualTo(401);
    assertThat(entries[0]).isLessThan(4 * 400);

    double[] v = new Random(1).doubles(400, -1, 1).toArray();
    FluidOde ode = FluidOde.of(groups, Synchronisation.MIN);
    ImplicitSystem system = new FlowNewtonSystem(flows, 1e-8, 1);
    double[] b = new double[401];
    system.evaluate(0, flows.initial, b);
    System.arraycopy(
        moved(v, -0.5, slope(h -> ode.computeDerivatives(0, moved(flows.initial, h, v)))),
        0,
        b,
        0,
        400);
    assertThat(system.factorise(0, flows.initial, 0.5)).isTrue();
    system.solve(b);
    assertThat(Arrays.copyOf(b, 400)).containsExactly(v, within(1e-6));
  }
}
