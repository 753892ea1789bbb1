package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Fepa;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RepeatedSolveTest {
  /** Its field, laws and factors are compiled to bytecode on the way. */
  @Test
  void aSystemThatIsSolvedAgainAndAgainGivesTheSameBits() {
    Random random = new Random(3);
    ReactionOde ode =
        ReactionOde.of(
            Fepa.network(
                n -> {
                  n.parameter("k", 2).species("Hub", 1);
                  for (int i = 0; i < 20; i++) {
                    String other = "X" + random.nextInt(20);
                    n.species("X" + i, random.nextDouble())
                        .reversible(
                            "X%s + Hub <-> 3 %s".formatted(i, other), random.nextDouble(), 0.1)
                        .reaction("X" + i + " -> Hub", "k/(1 + %s^2.5)".formatted(other))
                        .reaction("2 X%s -> X%s".formatted(i, (i + 1) % 20), i % 3);
                  }
                }));
    double[] first = ode.solve(1).values("Hub");
    for (int run = 0; run < 150; run++) {
      assertThat(ode.solve(1).values("Hub")).isEqualTo(first);
    }
  }
}
