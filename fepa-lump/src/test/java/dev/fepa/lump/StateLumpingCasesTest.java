package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.testing.PaperModels;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Forward and backward equivalence on models whose answer is known. */
class StateLumpingCasesTest {
  @ParameterizedTest
  @EnumSource(names = {"FORWARD", "BACKWARD", "SMALLEST"})
  void ratesThatDifferOnlyByRoundingLump(LumpingKind kind) {
    for (double scale : new double[] {1e-9, 1, 0x1p40}) {
      Model model = leaky("P", 1e-9, 0.1 * scale, 0.2 * scale).par(leaky("Q", 1e-9, 0.3 * scale));
      assertThat(together(kind, model, "P", "Q")).isTrue();
    }
    assertThat(together(kind, leaky("P", 1, 0.3).par(leaky("Q", 1, 0.3 + 1e-13)), "P", "Q"))
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"FORWARD", "BACKWARD", "SMALLEST"})
  void aTinyRateBesideAHugeOneIsNotLost(LumpingKind kind) {
    for (double other : new double[] {0, 2e-9, 1.0001e-9}) {
      Model model = leaky("P", 1e-9, 1e9).par(leaky("Q", other, 1e9));
      assertThat(together(kind, model, "P", "Q")).isFalse();
    }
  }

  /** Hopcroft's rule alone would skip the large block of sinks, and never see the leaks. */
  @Test
  void aTinyRateIntoTheLargestBlockIsNotLost() {
    Atom model =
        Fepa.atom(
            "P",
            a -> {
              a.on("fast", 1e9, "X").on("leak", 1e-9, "Y0");
              a.state("Q").on("fast", 1e9, "X").on("leak", 2e-9, "Y0");
              a.state("X").on("go", 1, "End");
              IntStream.range(0, 20).forEach(i -> a.state("Y" + i).on("go", 1, "Y0"));
              a.state("End");
            });
    assertThat(together(LumpingKind.FORWARD, model, "P", "Q")).isFalse();
  }

  @Test
  void flowsThatCancelButForRoundingAreNoNetRate() {
    Atom balanced =
        Fepa.atom(
            "P",
            a -> {
              a.on("a", 0.1, "X").on("a", 0.2, "Y");
              a.state("X").on("a", 0.1, "Y");
              a.state("Y").on("a", 0.3, "P");
              a.state("Still");
            });
    Model model = balanced.withInitialPopulations(new double[] {0.3, 0.1 + 0.2, 0.3, 0.3});
    assertThat(Lumping.backward().lump(model, MIN).getDimension()).isEqualTo(1);
  }

  @Test
  void aSumOfRatesThatOverflowsIsRefused() {
    assertThatThrownBy(() -> Lumping.forward().lump(leaky("P", 1, 1e308, 1e308), MIN))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("overflows");
  }

  @Test
  void forwardFoldsACycleThatIsSpeltOutTwice() {
    Atom twice =
        Fepa.atom(
            "A",
            a -> {
              a.on("a", 1, "B").state("B").on("b", 2, "C");
              a.state("C").on("c", 1, "D").state("D").on("d", 2, "A");
            });
    assertThat(Lumping.forward().lump(twice, MIN).partition().stateBlocks())
        .containsExactly(List.of("A", "C"), List.of("B", "D"));
  }

  @Test
  void backwardSeesThroughPrivatelyNamedActions() {
    Model model =
        Fepa.par(
            IntStream.range(0, 5)
                .mapToObj(
                    i ->
                        cycle("P" + i, "a" + i, 1, "b" + i, 2)
                            .population(3)
                            .par(cycle("R" + i, "a" + i, 4, "c" + i, 5).population(6), "a" + i))
                .toList());
    assertThat(Lumping.exact().lump(model, MIN).getDimension()).isEqualTo(20);
    assertThat(Lumping.backward().lump(model, MIN).getDimension()).isEqualTo(4);
  }

  @Test
  void smallestSumsInsideEachReplicaAndSharesAcrossThem() {
    Model classes =
        cycle("A", "a", 1, "b", 2).population(3).par(cycle("B", "a", 1, "b", 2).population(4));
    Model model = classes.par(cycle("S", "a", 5, "c", 6).population(7), "a").replicas(3);
    assertThat(Lumping.forward().lump(model, MIN).getDimension()).isEqualTo(12);
    assertThat(Lumping.backward().lump(model, MIN).getDimension()).isEqualTo(6);

    LumpedSystem smallest = Lumping.smallest().lump(model, MIN);
    assertThat(smallest.variables()).containsExactly("A", "A'", "S", "S'");
    assertThat(smallest.partition().columnBlocks())
        .hasSize(12)
        .contains(List.of("A", "B"), List.of("A#2", "B#2"), List.of("S#3"));
  }

  @ParameterizedTest
  @EnumSource(names = {"FORWARD", "BACKWARD", "SMALLEST"})
  void keptStatesAndStartingBlocksAreNeverMerged(LumpingKind kind) {
    Model model = PaperModels.example1(4);
    assertThat(Lumping.of(kind).keep("P2").lump(model, MIN).partition().stateBlocks())
        .contains(List.of("P2"), List.of("P1", "P3", "P4"));
    Lumping halves = Lumping.of(kind).within(List.of(List.of("P1", "P4")));
    assertThat(halves.lump(model, MIN).partition().stateBlocks())
        .contains(List.of("P1", "P4"), List.of("P2", "P3"));
  }

  /** Each split here peels one state off, which takes a naive refinement quadratic time. */
  @ParameterizedTest
  @EnumSource(names = {"FORWARD", "BACKWARD"})
  void aLongRingIsFoldedToItsPeriod(LumpingKind kind) {
    int period = 10_000;
    Atom ring =
        Fepa.atom(
            "S0",
            a -> {
              for (int s = 0; s < 2 * period; s++) {
                a.on("step", s % period == 0 ? 2 : 1, "S" + (s + 1) % (2 * period));
                if (s + 1 < 2 * period) {
                  a.state("S" + (s + 1));
                }
              }
            });
    Model model = ring.withInitialPopulation("S0", 1).withInitialPopulation("S" + period, 1);
    assertThat(Lumping.of(kind).lump(model, MIN).getDimension()).isEqualTo(period);
  }

  @Test
  void stopsWhenInterrupted() {
    Lumping lumping =
        Lumping.smallest().progress((task, done) -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> lumping.lump(PaperModels.example1(3), MIN))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Goes out at these rates, comes back at 1e9, and leaks away. All its states start equal. */
  private static Model leaky(String name, double leak, double... out) {
    Atom atom =
        Fepa.atom(
            name,
            a -> {
              for (double rate : out) {
                a.on("out", rate, name + "'");
              }
              if (leak > 0) {
                a.on("leak", leak, name + "Gone");
              }
              a.state(name + "'").on("back", 1e9, name).on("stay", 1e9, name + "'");
              a.state(name + "Gone");
            });
    return atom.withInitialPopulations(new double[] {1, 1, 1});
  }

  private static boolean together(LumpingKind kind, Model model, String first, String second) {
    return Lumping.of(kind).lump(model, MIN).partition().stateBlocks().stream()
        .anyMatch(block -> block.contains(first) && block.contains(second));
  }
}
