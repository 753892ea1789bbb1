package dev.fepa.ode.internal.reactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Fepa;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.Measure;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a lumped system, with the variables A + B and C, can say of its original. */
class ReactionReadoutTest {
  private static final FlatReactions ORIGINAL =
      FlatReactions.of(
          Fepa.network(
              n ->
                  n.species("A", 0)
                      .species("B", 0)
                      .species("C", 0)
                      .reaction("pair: 2 A -> C", 3)
                      .reaction("pair: A + B -> C", 6)
                      .reaction("pair: 2 B -> C", 3)
                      .reaction("own: 2 A -> C", 3)
                      .reaction("own: 2 B -> C", 3)
                      .reaction("uneven: A + C -> C", 1)
                      .reaction("uneven: B + C -> C", 2)
                      .observable("total", "2 * A + 2 * B + C")
                      .observable("half", "A + C")));
  private static final FlatReactions LUMPED =
      FlatReactions.of(Fepa.network(n -> n.species("A", 0).species("C", 0)));
  private static final int[] VARIABLE_OF = {0, 0, 1};
  private static final double[] STATE = {10, 7};

  @Test
  void sumsGiveWhatDependsOnlyOnThem() {
    ReactionReadout sums = new ReactionReadout(ORIGINAL, LUMPED, SpeciesMap.sums(VARIABLE_OF));
    List<Measure> kept = List.of(Measure.throughput("pair"), Measure.population("A", "B"));

    assertThat(sums.speciesColumns()).containsExactly("A", "C");
    assertThat(sums.probe(List.of("total", "A", "C"), kept).readState(STATE))
        .containsExactly(27, 10, 7, 300, 10);
    assertThatThrownBy(() -> sums.probe(List.of("B"), List.of()))
        .hasMessageContaining("B is lumped into the sum named A");
    assertThatThrownBy(() -> sums.probe(List.of("half"), List.of()))
        .hasMessageContainingAll("does not preserve half", "Keep A when");
    for (String reaction : List.of("own", "uneven")) {
      assertThatThrownBy(() -> sums.probe(List.of(), List.of(Measure.throughput(reaction))))
          .hasMessageContaining("Keep A, B when");
    }
  }

  @Test
  void sharesGiveEverything() {
    SpeciesMap halves = SpeciesMap.of(VARIABLE_OF, new int[] {0, 1, 2}, new double[] {0.5, 0.5, 1});
    List<Measure> measures = List.of(Measure.throughput("own"), Measure.throughput("uneven"));

    assertThat(
            new ReactionReadout(ORIGINAL, LUMPED, halves)
                .probe(List.of("half", "B"), measures)
                .readState(STATE))
        .containsExactly(12, 5, 150, 105);
  }
}
