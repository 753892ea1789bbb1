package dev.fepa.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.testing.OddNetworks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 2*3; 7",
        "8/4/2; 1",
        "8 - 4 - 2; 2",
        "-x^2; -9",
        "2^-1; 0.5",
        "2^x^2; 512",
        "2**x; 8",
        "x - -1; 4",
        "min(5, x, 4) + max(1, 2); 5",
        "if(x >= 3 && x != 4, 1.5e1, 1/0); 15",
        "x < 1 || x == 3; 1",
        "ln(_e) + log10(100) + sqrt(abs(-16)) + exp(0); 8",
        "x() * .5; 1.5",
        "!0 + !x + (x ~= 1); 2",
        "(0 && 0/0) + (0/0 || x) + if(1, 1, 0/0); 2",
        "rint(2.5) + 10*rint(-2.5); -17",
        "rem(-7, 2) + 10*quotient(-7, 2); -31",
        "floor(-1.5) + ceiling(1.2) + sign(-x) + factorial(x); 5",
        "log2(2^29) + log(10, 1000) + root(2, 9) + root(4, 16) + pow(2, x); 45",
        "sum(1, 2, x) + avg(1, 2, x) + sum() + floor; 14",
        "xor(1, 2, x) + xor(2, x) + implies(0, 0) + implies(x, 0) + and(x); 3",
        "piecewise(1, x < 1, 2, x < 4, 3) + piecewise(5, 0, 7); 9",
        "piecewise(1, 0); NaN",
        "factorial(2.5); NaN"
      })
  void evaluates(String text, double value) {
    assertThat(FormulaParser.parseText(text).value(name -> 3)).isEqualTo(Double.valueOf(value));
  }

  @Test
  void textReadsBackEqualAndDerivativesMatchDifferences() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      Formula formula =
          FormulaParser.parseText(OddNetworks.formula(random, List.of("x", "min", "a b"), 3));
      assertThat(FormulaParser.parseText(formula.toString())).isEqualTo(formula);
      double x = random.nextGaussian();
      double h = 1e-6;
      double above = formula.value(name -> name.equals("x") ? x + h : 0.7);
      double below = formula.value(name -> name.equals("x") ? x - h : 0.7);
      double slope =
          formula.derivative(name -> name.equals("x") ? x : 0.7, name -> name.equals("x") ? 1 : 0);
      assertThat(slope)
          .as("%s at %s", formula, x)
          .isCloseTo((above - below) / (2 * h), within(1e-6 * (1 + Math.abs(slope))));
    }
  }

  @Test
  void longSumsWorkAndDeepBracketsAreRefused() {
    Formula sum = FormulaParser.parseText("x" + " + x".repeat(99_999));
    assertThat(sum.value(name -> 2)).isEqualTo(200_000);
    assertThat(FormulaParser.parseText(sum.toString())).isEqualTo(sum);
    assertThatThrownBy(() -> FormulaParser.parseText("(".repeat(100_000)))
        .hasMessageContaining("nests");
  }

  @Test
  void aTableOrdersItsDefinitionsAndFollowsOverrides() {
    Map<String, Formula> given = new LinkedHashMap<>();
    given.put("c", FormulaParser.parseText("a*b"));
    given.put("b", FormulaParser.parseText("a^2"));
    given.put("a", Formula.of(3));
    ParameterTable table = new ParameterTable(given);

    assertThat(table.values().keySet()).containsExactly("a", "b", "c");
    assertThat(table.slopes("a").applyAsDouble("c")).isEqualTo(27);
    assertThat(table.slopes("b").applyAsDouble("c")).isEqualTo(3);
    assertThat(table.with(Map.of("a", 2)).value("c")).isEqualTo(8);
    assertThat(table.with(Map.of("b", 2)).slopes("a").applyAsDouble("c")).isEqualTo(2);
  }

  /** Each value is from the function's definition, by other functions. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sec(_pi/3) + csc(_pi/6) + cot(_pi/4); 5",
        "(asec(2) + arccsc(2) + acot(-1))/_pi; 0.25",
        "sech(ln(2)) + csch(ln(2)) + coth(ln(2)); 3.8",
        "exp(asech(0.8)) + exp(acsch(-4/3)) + exp(arccoth(5/3)); 4.5",
        "asinh(1e-200)*1e200 + acosh(1e300) - ln(2e300); 1"
      })
  void evaluatesNearly(String text, double value) {
    assertThat(FormulaParser.parseText(text).value(name -> 0)).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(value = Operator.class, names = "FACTORIAL", mode = EnumSource.Mode.EXCLUDE)
  void partialsMatchDifferences(Operator operator) {
    double a = operator == Operator.ACOSH ? 1.7 : 0.7;
    double value = operator.value(a, 0.3, 2);
    for (int i = 0; i < operator.arity; i++) {
      double[] h = new double[3];
      h[i] = 1e-6;
      double rise =
          operator.value(a + h[0], 0.3 + h[1], 2 + h[2])
              - operator.value(a - h[0], 0.3 - h[1], 2 - h[2]);
      assertThat(operator.partial(i, a, 0.3, 2, value)).isCloseTo(rise / 2e-6, within(1e-7));
    }
  }

  @Test
  void readingsAreLeaves() {
    String text = "population(A, B*)/throughput(go, \"x y\") + load(go, A)*time() - time";
    Formula law = FormulaParser.parseText(text);

    assertThat(law).hasToString(text);
    assertThat(law.names()).containsExactly("time");
    assertThat(law.readings())
        .hasSize(4)
        .contains(Reading.TIME, new Reading("throughput", "go", List.of("x y")));
    assertThat(law.substitute(name -> Formula.of(-1), reading -> Formula.name(reading.kind())))
        .hasToString("population/throughput + load*time - -1");
    assertThatThrownBy(() -> FormulaParser.parseText("load(go)"))
        .hasMessageContaining("load(ACTION, STATES)");
    assertThatThrownBy(() -> Cursor.readAll(text, FormulaParser::parse))
        .hasMessageContaining("must be constant");
    assertThatThrownBy(() -> FormulaParser.parseText("log(2)"))
        .hasMessageContaining("needs its base");
  }
}
