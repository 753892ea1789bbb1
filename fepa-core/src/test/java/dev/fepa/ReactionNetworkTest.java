package dev.fepa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.testing.Multisite;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ReactionNetworkTest {
  private static final ReactionNetwork ENZYME =
      Fepa.network(
          n ->
              n.reversible("bind: E + S <-> C", "on", "on * Kd")
                  .reaction("C -> E + 2P", 0.5)
                  .reaction("Food -> S", 1)
                  .reaction("P -> 0", 0.1)
                  .species("S", "10 * Kd")
                  .species("E", 50)
                  .species("C", 0)
                  .species("P", 0)
                  .fixed("Food", 2)
                  .observable("mass", "S + C + P/2 + on*C")
                  .parameter("on", 0.25)
                  .parameter("Kd", "1/on"));

  @Test
  void listsWhatWasDeclared() {
    assertThat(ENZYME.species()).containsExactly("S", "E", "C", "P", "Food");
    assertThat(ENZYME.fixedSpecies()).containsExactly("Food");
    assertThat(ENZYME.initialPopulations()).containsExactly(40, 50, 0, 0, 2);
    assertThat(ENZYME.reactions())
        .containsExactly(
            new Reaction("bind", List.of("S", "E"), List.of("C"), 0.25),
            new Reaction("bind_reverse", List.of("C"), List.of("S", "E"), 1),
            new Reaction("", List.of("C"), List.of("E", "P", "P"), 0.5),
            new Reaction("", List.of("Food"), List.of("S"), 1),
            new Reaction("", List.of("P"), List.of(), 0.1));
    assertThat(ENZYME.weights("mass")).isEqualTo(Map.of("S", 1.0, "C", 1.25, "P", 0.5));
  }

  @Test
  void netChangesLeaveOutCatalystsAndFixedSpecies() {
    NetChanges changes =
        FlatReactions.of(
                Fepa.network(
                    n ->
                        n.species("A", 1)
                            .species("B", 1)
                            .fixed("F", 1)
                            .reaction("B + A + F -> 3 B + A", 1)
                            .reaction("A -> A", 1)
                            .reaction("2 A -> B", 1)))
            .changes();
    assertThat(changes.first).containsExactly(0, 1, 1, 3);
    assertThat(changes.species).containsExactly(1, 0, 1);
    assertThat(changes.amount).containsExactly(2, -2, 1);
  }

  @Test
  void everythingFollowsAParameterUntilItIsReplaced() {
    ReactionNetwork faster = ENZYME.with(Parameter.named("on"), 2);
    assertThat(faster.rates()).containsExactly(2, 1, 0.5, 1, 0.1);
    assertThat(faster.initialPopulation("S")).isEqualTo(5);
    assertThat(faster.weights("mass")).containsEntry("C", 3.0);
    assertThat(faster.with(Parameter.named("on"), 0.25)).isEqualTo(ENZYME);

    ReactionNetwork pinned =
        ENZYME
            .withInitialPopulation("S", 7)
            .withRates(new double[] {0.25, 9, 0.5, 1, 0.1})
            .with(Parameter.named("on"), 2);
    assertThat(pinned.rates()).containsExactly(2, 9, 0.5, 1, 0.1);
    assertThat(pinned.initialPopulation("S")).isEqualTo(7);
  }

  @Test
  void mistakesAreNamed() {
    refused(n -> n.reaction("A -> B", 1), "Species B is never declared");
    refused(n -> n.reaction("A -> 0", "k"), "Parameter k is never declared");
    refused(n -> n.species("B", "2*A"), "cannot depend on a species");
    refused(n -> n.reaction("A <-> 0", 1), "reversible(...)");
    refused(n -> n.reaction("A => 0", 1), "column 3: Expected '+' or '->'");
    refused(n -> n.reaction("1.5 A -> 0", 1), "whole number");
    refused(n -> n.reaction("A -> 0", "1/0"), "The rate of A -> 0 must be finite");
    refused(n -> n.species("A", 2), "declared twice");
    refused(n -> n.species("B", "1 - 2"), "population of B");
    refused(n -> n.parameter("a", "b").parameter("b", "a"), "in terms of itself");
    refused(n -> n.observable("o", "A*A"), "weighted sum");
    refused(n -> n.observable("o", "A + 1"), "weighted sum");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ENZYME.with(Parameter.named("off"), 1))
        .withMessageContaining("no parameter named off");
  }

  private static void refused(Consumer<NetworkBuilder> definition, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fepa.network(n -> definition.accept(n.species("A", 1))))
        .withMessageContaining(message);
  }

  @Test
  void aModelThatMultipliesOutTooFarIsRefusedAtOnce() {
    Model model = Fepa.atom("P", a -> a.on("a", 1, "P").on("a", 2, "P"));
    for (int i = 0; i < 40; i++) {
      String suffix = "_" + i;
      model = model.par(model.atoms().get(0).renamed(state -> state + suffix), "a");
    }
    Model wide = model;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReactionNetwork.of(wide))
        .withMessageContaining("2.20e+12 reactions");
  }

  @Test
  void multisiteHasItsStatedSize() {
    assertThat(Multisite.network(3).species()).hasSize(66);
    assertThat(Multisite.network(3).reactions()).hasSize(288);
  }
}
