package dev.fepa.lump;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A seeded random model or network with uncertain numbers, and perhaps laws, kinks and a schedule.
 */
final class RoughModel {
  /** Of a population X, with a parameter K. None is ever negative. */
  private static final List<String> LAWS =
      List.of(
          "K/(K+X)",
          "X^2/(K+X^2)",
          "exp(-K*X/4)",
          "min(X,K)",
          "max(X,K)/(1+X)",
          "abs(X-K)/(1+X)",
          "sqrt(K+X)",
          "ln(2+X)",
          "1+0.8*sin(K*time())",
          "1.5+cos(X)",
          "tanh(K+X)",
          "atan(K*X)",
          "X^1.5/(1+X^1.5)",
          "(1+X)^(-K)",
          "max(0,1-time()/(2+K))",
          "timetable(0.5,1,1,3,2,0.5)",
          "asin(X/(1+K+X))",
          "asinh(K+X)",
          "1/cosh(X/(1+K))",
          "log10(10+K*X)",
          "tan(1/(1+K+X))");

  final FullSystem system;
  final Map<Parameter, double[]> ranges = new LinkedHashMap<>();
  final List<Measure> measures = new ArrayList<>();
  final SolveOptions options;
  private final Random random;
  private final boolean hasLaws;
  private final List<Parameter> rates = new ArrayList<>();
  private final List<Parameter> starts = new ArrayList<>();

  RoughModel(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    hasLaws = random.nextBoolean();
    for (int i = 0; i < 3; i++) {
      rates.add(Parameter.named("k" + i));
    }
    starts.add(Parameter.named("n"));
    system = random.nextBoolean() ? process() : ReactionOde.of(Fepa.network(this::network));
    List<Parameter> all = new ArrayList<>(rates);
    all.addAll(starts);
    Collections.shuffle(all, random);
    double share = pick(List.of(0.001, 0.02, 0.05, 0.1, 0.3));
    for (Parameter parameter : all.subList(0, 1 + random.nextInt(3))) {
      double value = system.value(parameter);
      ranges.put(
          parameter, new double[] {value * (1 - share), value == 0 ? share : value * (1 + share)});
    }
    double until = 1 + random.nextInt(6);
    SolveOptions scheduled =
        SolveOptions.until(until).step(until / 16).only(system.stateColumns()).threads(1);
    for (int change = random.nextInt(5) - 2; change > 0; change--) {
      scheduled =
          scheduled.at(
              until * (random.nextBoolean() ? change / 2.0 : random.nextDouble()),
              pick(rates),
              number());
    }
    options = scheduled;
  }

  Uncertainty uncertainty() {
    List<Parameter> all = List.copyOf(ranges.keySet());
    List<double[]> ends = List.copyOf(ranges.values());
    Uncertainty uncertainty = Uncertainty.of(all.get(0), ends.get(0)[0], ends.get(0)[1]);
    for (int i = 1; i < all.size(); i++) {
      uncertainty = uncertainty.and(all.get(i), ends.get(i)[0], ends.get(i)[1]);
    }
    return uncertainty;
  }

  /** Each value is at an end of its range half the time. */
  Map<Parameter, Double> sample() {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    ranges.forEach(
        (parameter, range) ->
            values.put(
                parameter,
                random.nextBoolean()
                    ? range[random.nextInt(2)]
                    : range[0] + random.nextDouble() * (range[1] - range[0])));
    return values;
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private double number() {
    return (2 + random.nextInt(18)) / 10.0;
  }

  /** One in twenty is fast. */
  private String constant() {
    String constant =
        pick(List.of("k0", "k1", "k2", "both", "k1/(1+k2)", "1.0", String.valueOf(number())));
    return random.nextInt(20) == 0 ? "100*" + constant : constant;
  }

  private String law(String state) {
    return "*("
        + pick(LAWS).replace("K", "k" + random.nextInt(3)).replace("X", "population(" + state + ")")
        + ")";
  }

  private FullSystem process() {
    Synchronisation rho =
        random.nextInt(3) == 0 ? Synchronisation.MASS_ACTION : Synchronisation.MIN;
    StringBuilder text =
        new StringBuilder(
            "k0=%s; k1=%s; k2=%s; both=k0*k1; n=%s;\n"
                .formatted(number(), number(), number(), 2 * number()));
    int atoms = 2 + random.nextInt(2);
    boolean isPassive = !hasLaws && random.nextInt(3) == 0;
    boolean isOpen = !isPassive && random.nextInt(5) == 0;
    String system = "";
    for (int atom = 0; atom < atoms; atom++) {
      String name = "PQR".substring(atom, atom + 1);
      int states = 2 + random.nextInt(2);
      for (int s = 0; s < states; s++) {
        String action = s == 0 ? "a" : pick(List.of("a", "b", "own" + name));
        boolean waits = isPassive && atom == 1 && action.equals("a");
        String rate =
            waits
                ? "infty"
                : constant()
                    + (hasLaws && s > 0 && random.nextBoolean()
                        ? law(pick(List.of("P0", "P1", "Q1")))
                        : "");
        text.append(
            "%s%s = (%s, %s).%s%s".formatted(name, s, action, rate, name, (s + 1) % states));
        if (!waits && random.nextInt(3) == 0) {
          text.append(
              " + (%s, %s).%s%s".formatted(action, constant(), name, random.nextInt(states)));
        }
        text.append(";\n");
      }
      String part =
          (isOpen && atom == 0 ? "$" : "")
              + name
              + "0["
              + (atom == 0 ? "n" : 1 + random.nextInt(4))
              + "]";
      system =
          atom == 0
              ? part
              : "("
                  + system
                  + (atom == 1 ? " <a> " : pick(List.of(" <a> ", " <a,b> ", " <b> ", " <> ")))
                  + part
                  + ")";
    }
    if (!isOpen && random.nextInt(3) == 0) {
      // A protocol: as many clients wait as the server has at work and ready, so some mins have no
      // kink.
      text.append(
          "C0 = (ask, %s).C1; C1 = (answer, %s).C0; S0 = (ask, %s).S1; S1 = (work, %s).S2; S2 = (answer, %s).S0;\n"
              .formatted(
                  constant(),
                  pick(List.of("k1", "3.0")),
                  constant(),
                  constant(),
                  pick(List.of("k1", "1.0"))));
      system = "(" + system + " <> (C0[3] <ask,answer> S0[2]))";
      starts.addAll(List.of(Parameter.population("C1"), Parameter.population("S2")));
    }
    rates.addAll(
        List.of(
            Parameter.rate("a", "P0"),
            Parameter.scale("a"),
            Parameter.scale("a", "P0").absolute()));
    starts.addAll(List.of(Parameter.population("Q0"), Parameter.population("P1")));
    measures.addAll(
        List.of(
            Measure.throughput("a"),
            Measure.utilisation("Q1"),
            Measure.load("a", List.of("P0")),
            Measure.population("P1", "Q1"),
            Measure.formula("k0*throughput(a)/(1+Q1+time)")));
    return FluidOde.of(ModelFile.parse(text + system).model(rho), rho);
  }

  /** No reaction but the first has more products than reactants, so nothing blows up. */
  private void network(NetworkBuilder network) {
    network.parameter("k0", number()).parameter("k1", number()).parameter("k2", number());
    network
        .parameter("both", "k0*k1")
        .parameter("n", number())
        .species("A", "n")
        .species("B", "exp(n/2)");
    List<String> species = new ArrayList<>(List.of("A", "B"));
    for (String name : List.of("C", "D", "E").subList(0, random.nextInt(4))) {
      network.species(name, random.nextBoolean() ? 0 : number());
      species.add(name);
    }
    network.reaction(
        "first: " + pick(List.of("A -> B", "0 -> A", "A -> A + B", "A + B -> 2 B")), "k0/2");
    for (int r = 1 + random.nextInt(5); r > 0; r--) {
      String shape =
          pick(List.of("%s -> %s", "%s + %s -> %s", "%s + %s -> %s + %s", "%s -> 0", "2 %s -> %s"));
      network.reaction(
          "r"
              + r
              + ": "
              + shape.formatted(pick(species), pick(species), pick(species), pick(species)),
          constant() + (hasLaws && random.nextBoolean() ? law(pick(species)) : ""));
    }
    rates.addAll(
        List.of(
            Parameter.reaction("first"),
            Parameter.scale("r1"),
            Parameter.scale("first").absolute()));
    starts.add(Parameter.population(pick(species)));
    measures.addAll(
        List.of(
            Measure.throughput("r1"),
            Measure.population("A", "B"),
            Measure.formula("throughput(first)-max(A,k1*B)")));
  }
}
