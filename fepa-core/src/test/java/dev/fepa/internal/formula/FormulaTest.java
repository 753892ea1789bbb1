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
        "x() * .5; 1.5"
      })
  void evaluates(String text, double value) {
    assertThat(Formula.parse(text).value(name -> 3)).isEqualTo(value);
  }

  @Test
  void textReadsBackEqualAndDerivativesMatchDifferences() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      Formula formula = Formula.parse(OddNetworks.formula(random, List.of("x", "min", "a b"), 3));
      assertThat(Formula.parse(formula.toString())).isEqualTo(formula);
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
    Formula sum = Formula.parse("x" + " + x".repeat(99_999));
    assertThat(sum.value(name -> 2)).isEqualTo(200_000);
    assertThat(Formula.parse(sum.toString())).isEqualTo(sum);
    assertThatThrownBy(() -> Formula.parse("(".repeat(100_000))).hasMessageContaining("nests");
  }

  @Test
  void aTableOrdersItsDefinitionsAndFollowsOverrides() {
    Map<String, Formula> given = new LinkedHashMap<>();
    given.put("c", Formula.parse("a*b"));
    given.put("b", Formula.parse("a^2"));
    given.put("a", Formula.of(3));
    ParameterTable table = new ParameterTable(given);

    assertThat(table.values().keySet()).containsExactly("a", "b", "c");
    assertThat(table.slopes("a").applyAsDouble("c")).isEqualTo(27);
    assertThat(table.slopes("b").applyAsDouble("c")).isEqualTo(3);
    assertThat(table.with(Map.of("a", 2)).value("c")).isEqualTo(8);
    assertThat(table.with(Map.of("b", 2)).slopes("a").applyAsDouble("c")).isEqualTo(2);
  }
}
