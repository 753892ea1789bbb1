package dev.fepa.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.kernel.HotKernel;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private static final int VARIABLES = 20;

  /** The species x0, x1, ... are variables, and `all` is their sum. */
  private static GraphBuilder builder() {
    double[] ones = new double[VARIABLES];
    Arrays.fill(ones, 1);
    return new GraphBuilder(
        (b, reading) -> {
          String state = reading.states().get(0);
          return state.equals("all")
              ? b.sum(Indices.range(VARIABLES), ones)
              : b.variable(Integer.parseInt(state.substring(1)));
        });
  }

  private static Program compile(List<Formula> formulas) {
    GraphBuilder builder = builder();
    return Program.of(
        builder.build(formulas.stream().mapToInt(builder::add).toArray()), name -> 0.7);
  }

  private static Program compile(String... texts) {
    return compile(Arrays.stream(texts).map(FormulaParser::parseText).toList());
  }

  private static double literal(Formula formula, double t, double[] x) {
    return formula
        .substitute(
            name -> null,
            reading -> {
              if (reading.isClock()) {
                return Formula.of(reading.equals(Reading.TIME) ? t : reading.timetable().at(t));
              }
              String state = reading.states().get(0);
              return Formula.of(
                  state.equals("all")
                      ? Arrays.stream(x).sum()
                      : x[Integer.parseInt(state.substring(1))]);
            })
        .value(name -> 0.7);
  }

  /** Later formulas are made of earlier ones, so that they share parts. */
  private static List<Formula> randomFormulas(Random random) {
    List<Formula> pool = new ArrayList<>();
    for (String leaf :
        List.of(
            "k",
            "2",
            "time()",
            "timetable(0, 1, 0.5, 3, 2, -1)",
            "population(all)/9",
            "population(x1)",
            "population(x2)",
            "population(x3)")) {
      pool.add(FormulaParser.parseText(leaf));
    }
    Operator[] operators = Operator.values();
    Operator[] common = {Operator.PLUS, Operator.TIMES, Operator.MINUS, Operator.DIVIDE};
    for (int i = 0; i < 12; i++) {
      Operator[] among = random.nextBoolean() ? common : operators;
      Operator operator = among[random.nextInt(among.length)];
      List<Formula> operands = new ArrayList<>(pool);
      Collections.shuffle(operands, random);
      pool.add(Formula.apply(operator, operands.subList(0, operator.arity)));
    }
    return pool.subList(14, pool.size());
  }

  @Test
  void valuesSlopesGradientsAndRangesMatchALiteralEvaluation() {
    int smooth = 0;
    for (int seed = 0; seed < Trials.count(400, 20_000); seed++) {
      Random random = new Random(seed);
      List<Formula> formulas = randomFormulas(random);
      Program program = compile(formulas);
      double t = 3 * random.nextDouble();
      double[] x = random.doubles(VARIABLES).toArray();
      double[] motion = random.doubles(VARIABLES).toArray();
      Evaluator at = program.evaluator();
      at.moveTo(t, x);
      at.vary(0, motion, name -> 0);
      Gradients gradients = new Gradients(at);
      gradients.update();
      Ranges ranges =
          new Ranges(program)
              .cover(new Interval(t - 0.3, t + 0.1), v -> new Interval(x[v] - 0.01, x[v] + 0.2));
      for (int r = 0; r < formulas.size(); r++) {
        Formula formula = formulas.get(r);
        double right = literal(formula, t, x);
        if (!(Math.abs(right) < 1e6) || !at.isFinite()) {
          continue;
        }
        double allowed = 1e-9 * (1 + Math.abs(right));
        assertThat(at.value(r)).as("%s", formula).isCloseTo(right, within(allowed));
        assertThat(right)
            .as("%s", formula)
            .isBetween(ranges.of(r).low() - allowed, ranges.of(r).high() + allowed);
        double ahead = (literal(formula, t, moved(x, motion, 1e-6)) - right) / 1e-6;
        double behind = (right - literal(formula, t, moved(x, motion, -1e-6))) / 1e-6;
        double margin = 1e-4 * (1 + Math.abs(ahead) + Math.abs(right));
        if (Math.abs(ahead - behind) < margin && Double.isFinite(at.slope(r))) {
          smooth++;
          GradientPattern pattern = program.graph.gradientPattern();
          assertThat(at.slope(r)).as("%s", formula).isCloseTo(ahead, within(margin));
          assertThat(along(pattern, pattern.roots.get(r), gradients, motion))
              .as("%s", formula)
              .isCloseTo(ahead, within(margin));
        }
      }
    }
    assertThat(smooth).isGreaterThan(1000);
  }

  private static double[] moved(double[] x, double[] motion, double by) {
    return IntStream.range(0, x.length).mapToDouble(v -> x[v] + by * motion[v]).toArray();
  }

  private static double along(
      GradientPattern pattern, GradientPattern.Row row, Gradients gradients, double[] motion) {
    double sum = 0;
    for (int e = row.from(); e < row.to(); e++) {
      int column = pattern.column[e];
      sum +=
          gradients.entries[e]
              * (column >= 0
                  ? motion[column]
                  : along(pattern, pattern.hubs.get(~column), gradients, motion));
    }
    return sum;
  }

  @Test
  void aSumThatManyFormulasReadIsOneHub() {
    String[] shares = new String[VARIABLES];
    Arrays.setAll(shares, v -> "population(x" + v + ")/population(all)");
    GradientPattern pattern = compile(shares).graph.gradientPattern();
    assertThat(pattern.hubs).hasSize(1);
    assertThat(pattern.roots).allMatch(row -> row.to() - row.from() == 2);
  }

  @Test
  void comparisonsOfTheSameSidesAreOneSwitchThatCanBeHeld() {
    Program program =
        compile("population(x0) < k", "k <= population(x0)", "!(population(x0) >= k)");
    assertThat(program.graph.switches).hasSize(1);
    Evaluator at = program.holding(new double[] {-1}).evaluator();
    at.moveTo(0, new double[] {5});
    assertThat(List.of(at.value(0), at.value(1), at.value(2), at.mode(0)))
        .containsExactly(1.0, 0.0, 1.0, 1.0);
  }

  @Test
  void onlyNoiseBelowZeroIsForgiven() {
    Evaluator at =
        compile("sqrt(population(x0))", "1/(1+population(x0))")
            .forgiving(() -> new double[] {1e-9})
            .evaluator();
    at.moveTo(0, new double[] {-1e-10});
    assertThat(at.value(0)).isZero();
    at.moveTo(0, new double[] {-1});
    assertThat(at.fault(0)).isEqualTo("is not a number: it takes sqrt of -1");
    assertThat(at.fault(1)).isEqualTo("divides by 0");
  }

  @Test
  void compiledCodeGivesTheSameValuesAndGradients() {
    Random random = new Random(1);
    Program program =
        compile(
            Stream.generate(() -> randomFormulas(random)).limit(40).flatMap(List::stream).toList());
    double[] modes =
        random
            .ints(program.graph.switches.length, -1, 3)
            .mapToDouble(mode -> mode == 2 ? Double.NaN : mode)
            .toArray();
    double[][] points =
        Stream.generate(() -> random.doubles(VARIABLES).toArray())
            .limit(5)
            .toArray(double[][]::new);
    Evaluator at = program.holding(modes).evaluator();
    Gradients gradients = new Gradients(at);
    Function<double[], double[]> results =
        x -> {
          at.moveTo(x[0], x);
          gradients.update();
          return Arrays.stream(Doubles.concat(at.value, gradients.entries))
              .map(value -> value + 0.0)
              .toArray();
        };
    List<double[]> interpreted = Arrays.stream(points).map(results).toList();
    double[] none = {};
    for (HotKernel kernel :
        List.of(program.graph.ofState, program.graph.gradientPattern().kernel)) {
      // Only compiled code looks at the arrays.
      assertThatThrownBy(
              () ->
                  IntStream.rangeClosed(0, HotKernel.RUNS)
                      .forEach(run -> kernel.tryRun(none, none, none, none)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThat(Arrays.stream(points).map(results)).containsExactlyElementsOf(interpreted);
  }
}
