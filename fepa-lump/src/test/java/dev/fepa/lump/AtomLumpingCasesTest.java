package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Collections2;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** What OFL and EFL merge, and what they must not, one small model at a time. */
class AtomLumpingCasesTest {
  private static final String NOTHING = "[]";
  private static final String PS = "[[P1, P2]]";

  private final Atom p1 = client("P1");
  private final Atom p2 = client("P2");
  private final Atom q = cycle("Q", "a", 2, "g", 3).population(4);
  private final Atom x = cycle("X", "a", 5, "b", 7).population(2);
  private final Atom r1 = cycle("R1", "a", 3, "d", 1).population(6);
  private final Atom r2 = cycle("R2", "a", 3, "d", 1).population(6);

  private static Atom client(String name) {
    return cycle(name, "a", 1, "t", 0.5).population(10);
  }

  /** The blocks of more than one atom, each sorted, after a check of the lumped equations. */
  private static String merged(Lumping lumping, Model model, Synchronisation rho) {
    LumpedSystem system = lumping.lump(model, rho);
    LumpedEquations.assertExact(system, new Random(1));
    return system.partition().atomBlocks().stream()
        .filter(block -> block.size() > 1)
        .map(block -> block.stream().sorted().toList())
        .toList()
        .toString();
  }

  private static void assertMerges(Model model, String ordinary, String exact) {
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      assertEquals(ordinary, merged(Lumping.ordinary(), model, rho), model::toString);
      assertEquals(exact, merged(Lumping.exact(), model, rho), model::toString);
    }
  }

  /** P1, X and P2 in every order and bracketing. */
  private List<Model> arrangements(String... shared) {
    List<Model> models = new ArrayList<>();
    for (List<Atom> order : Collections2.permutations(List.of(p1, x, p2))) {
      models.add(Fepa.par(order, shared));
      models.add(order.get(0).par(order.get(1).par(order.get(2), shared), shared));
    }
    return models;
  }

  @Test
  void atomsSideBySideLumpInAnyOrderAndBracketing() {
    arrangements().forEach(clients -> assertMerges(clients.par(q, "a"), PS, PS));
  }

  @Test
  void aCooperationOnAnotherActionIsNoObstacle() {
    assertMerges(p1.par(x, "b").par(p2).par(q, "a"), PS, PS);
  }

  @Test
  void aSynchronisedAtomDoesNotLumpWithAFreeOne() {
    assertMerges(p1.par(q, "a").par(p2), NOTHING, NOTHING);
  }

  @Test
  void partnersLumpOnlyExactlyInAnyOrderAndBracketing() {
    arrangements("a").forEach(chain -> assertMerges(chain, NOTHING, PS));
  }

  @Test
  void replicasLumpOnlyExactlyAndOnlyAsWholes() {
    assertMerges(p1.par(r1, "a").par(p2.par(r2, "a")), NOTHING, "[[P1, P2], [R1, R2]]");
    assertMerges(p1.par(r1, "a").par(p2.par(r2.population(7), "a")), NOTHING, NOTHING);
  }

  @Test
  void replicasThatShareDifferentActionsDoNotLump() {
    Model second = p2.par(client("P4"), "t");
    assertMerges(p1.par(client("P3"), "a").par(second), NOTHING, "[[P1, P3], [P2, P4]]");
  }

  @Test
  void aBlockedAtomStaysBlockedInTheLumpedModel() {
    Model model = p1.par(p2.par(cycle("Z", "c", 1, "e", 1), "c"));
    assertMerges(model, PS, PS);
    Model small = Lumping.ordinary().lump(model, MIN).lumpedModel();
    assertEquals(List.of("P1", "P1'", "Z", "Z'"), small.states());
    assertEquals(20, small.initialPopulation("P1"));
    assertEquals(1, FluidOde.of(small, MIN).solve(5).last("Z"));
  }

  @Test
  void aTransitionThatIsStillBlockedStaysInTheLumpedModel() {
    Atom z = cycle("Z", "c", 1, "e", 1);
    Model small = Lumping.ordinary().lump(p1.par(p2).par(z, "c"), MIN).lumpedModel();
    assertEquals(p1.population(20).par(z, "c"), small);
  }

  @Test
  void ratesThatDifferByRoundingLump() {
    Atom split = Fepa.atom("P1", a -> a.on("a", 0.1, "A").on("a", 0.2, "A").state("A"));
    Atom whole = Fepa.atom("P2", a -> a.on("a", 0.3, "B").state("B"));
    assertMerges(split.par(whole), PS, PS);
    assertTrue(Lumping.ordinary().lump(split.par(whole), MIN).isExact());
    assertMerges(split.par(whole.withRates(new double[] {0.3 + 1e-14})), NOTHING, NOTHING);
  }

  @Test
  void aTinyRateBesideAHugeOneIsNotLost() {
    Model model = cycle("P1", "a", 1e9, "a", 1e-9).par(cycle("P2", "a", 1e9, "a", 2e-9));
    assertEquals(4, Lumping.ordinary().lump(model, MIN).getDimension());
    assertEquals(4, Lumping.exact().lump(model, MIN).getDimension());
  }

  @Test
  void oneCycleStartedInDifferentStates() {
    Atom shifted = cycle("P2", "t", 0.5, "a", 1);
    assertMerges(p1.par(shifted.population(10)), PS, NOTHING);
    assertMerges(p1.par(shifted.population(Map.of("P2'", 10))), PS, PS);
    assertEquals(
        Map.of("P1", "P2'", "P1'", "P2"),
        Lumping.ordinary().lump(p1.par(shifted), MIN).partition().bijection("P2"));
  }

  @Test
  void regularGraphsThatAreNotIsomorphicDoNotLump() {
    Model model =
        GraphAtoms.rook("A")
            .par(GraphAtoms.shrikhande("B"))
            .par(GraphAtoms.shrikhande("C"))
            .withInitialPopulations(new double[48]);
    assertEquals("[[A0], [B0, C0]]", Lumping.ordinary().lump(model, MIN).partition().toString());
    assertEquals("[[A0], [B0, C0]]", Lumping.exact().lump(model, MIN).partition().toString());
  }

  @Test
  void aUsersFunctionIsTrustedOnlyWithWhatItDeclares() {
    Synchronisation commutative =
        new Synchronisation() {
          @Override
          public double apply(double left, double right) {
            return Math.sqrt(left * right);
          }

          @Override
          public boolean isCommutative() {
            return true;
          }
        };
    assertEquals(NOTHING, merged(Lumping.exact(), p1.par(p2, "a"), RandomModels.LOPSIDED));
    assertEquals(PS, merged(Lumping.exact(), p1.par(p2, "a"), commutative));
    assertEquals(NOTHING, merged(Lumping.exact(), p1.par(x, "a").par(p2, "a"), commutative));
  }

  @Test
  void thePapersExamplesLumpToFourAndSixEquations() {
    for (int d : new int[] {1, 2, 12, 10_000}) {
      Model first = PaperModels.example1(d);
      Model second = PaperModels.example2(d);
      for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
        LumpedSystem sums = Lumping.ordinary().lump(first, rho);
        assertArrayEquals(new double[] {200 * d, 0, 400, 0}, sums.initialState());
        assertEquals(4, sums.lumpedModel().states().size());
        assertEquals(4, Lumping.exact().lump(first, rho).getDimension());
        assertEquals(6, Lumping.exact().lump(second, rho).getDimension());
      }
    }
  }

  @Test
  void keptStatesStayVariablesOfTheirOwn() {
    Model model = Fepa.par(List.of(p1, p2, client("P3"))).par(q, "a");
    Model replicas = p1.par(r1, "a").par(p2.par(r2, "a"));
    for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.exact().epsilon(1))) {
      assertEquals(PS, merged(lumping.keep("P3'"), model, MIN));
      assertEquals(NOTHING, merged(lumping.keep("P1", "P2"), model, MIN));
      assertEquals(NOTHING, merged(lumping.keep("R2"), replicas, MIN));
    }
  }

  @Test
  void aStartingPartitionIsSplitButNeverCoarsened() {
    Model model = Fepa.par(List.of(p1, p2, client("P3"), client("P4"), x));
    for (Lumping lumping : List.of(Lumping.ordinary().epsilon(1), Lumping.exact())) {
      Lumping within = lumping.within(List.of(List.of("P1", "P3", "X")));
      assertEquals("[[P1, P3], [P2, P4]]", merged(within, model, MIN));
    }
  }

  @Test
  void aStartingPartitionChoosesAmongBijections() {
    Model rings = GraphAtoms.ring("A", 1, 1, 1).par(GraphAtoms.ring("B", 1, 1, 1));
    Lumping lumping = Lumping.ordinary().within(List.of(List.of("A0", "B2")));
    assertEquals(
        "[[A0, B2], [A1, B0], [A2, B1]]",
        lumping.lump(rings, MIN).partition().stateBlocks().toString());
  }

  @Test
  void anOverflowIsAnError() {
    Atom fast = Fepa.atom("P", a -> a.on("a", 1e308, "P").on("a", 1e308, "P"));
    Model crowded = p1.population(1e308).par(p2.population(1e308));
    assertEquals(
        "The total rate from P to P overflows",
        assertThrows(ArithmeticException.class, () -> Lumping.ordinary().lump(fast, MIN))
            .getMessage());
    assertThrows(ArithmeticException.class, () -> Lumping.ordinary().lump(crowded, MIN));
  }

  @Test
  void reportsProgressAndStopsWhenInterrupted() {
    List<Double> fractions = new ArrayList<>();
    Lumping.exact().epsilon(1).progress((task, done) -> fractions.add(done)).lump(p1.par(p2), MIN);
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertEquals(1, fractions.get(fractions.size() - 1));

    Lumping stopped =
        Lumping.ordinary().progress((task, done) -> Thread.currentThread().interrupt());
    try {
      assertThrows(CancellationException.class, () -> stopped.lump(p1.par(p2), MIN));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
