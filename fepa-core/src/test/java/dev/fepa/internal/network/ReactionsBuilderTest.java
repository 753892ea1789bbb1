package dev.fepa.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.ParameterTable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReactionsBuilderTest {
  /** The rows of the flux of A to B, as constant | factors | modulator. */
  private static List<String> rows(String flux, String... functions) {
    ReactionsBuilder builder = new ReactionsBuilder();
    builder.reactant(builder.species("A"));
    builder.product(builder.species("B"));
    builder.fix(builder.species("E"));
    builder.endFlux(FormulaParser.parseText(flux), "");
    for (int i = 0; i < functions.length; i += 2) {
      builder.function(functions[i], FormulaParser.parseText(functions[i + 1]));
    }
    FlatReactions network = builder.build(new ParameterTable(Map.of("k", Formula.of(2))));
    return IntStream.range(0, network.rate.length)
        .mapToObj(network::term)
        .map(term -> term.constant() + " | " + term.factors() + " | " + term.modulator())
        .map(text -> text.replace(" ", ""))
        .toList();
  }

  @Test
  void recognisesMassActionThroughFunctions() {
    assertThat(rows("E*(k*A^2 - B/4)")).containsExactly("k|[0,0,2]|1", "-0.25|[1,2]|1");
    assertThat(rows("k*f", "f", "g*A", "g", "k+1")).containsExactly("k*(k+1)|[0]|1");
  }

  @Test
  void keepsASumWholeIfATermWouldRunWithoutItsReactants() {
    assertThat(rows("k*(1 - B)")).containsExactly("k|[]|1-population(B)");
  }

  @Test
  void drawsConstantsAndSpeciesOutOfALaw() {
    assertThat(rows("k*A/(1 + A)*time")).containsExactly("k|[0]|1/(1+population(A))*time()");
  }

  @Test
  void doesNotMultiplyOutAChainOfSquares() {
    String[] functions = new String[120];
    for (int i = 0; i < 60; i++) {
      functions[2 * i] = "f" + i;
      functions[2 * i + 1] = i == 59 ? "k*A" : "f%1$s*f%1$s".formatted(i + 1);
    }
    assertThat(rows("f0", functions)).containsExactly("1|[]|f0");
  }

  @Test
  void refusesCyclesAndUnknownNames() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rows("f", "f", "g", "g", "f"))
        .withMessageContaining("in terms of itself");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rows("q*A"))
        .withMessageStartingWith("The rate of A -> B mentions q");
  }
}
