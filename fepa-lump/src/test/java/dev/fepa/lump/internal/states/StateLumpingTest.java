package dev.fepa.lump.internal.states;

import static dev.fepa.lump.Coverage.cover;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.PlantedModels;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.VectorField;
import dev.fepa.ode.internal.models.Reduction;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@ThoroughTimes(5)
class StateLumpingTest {
  private static final List<LumpingKind> KINDS =
      List.of(LumpingKind.FORWARD, LumpingKind.BACKWARD, LumpingKind.SMALLEST);

  /** Commutative but not associative, so equal operands merge but brackets stay. */
  private static final Synchronisation SATURATING =
      new Synchronisation() {
        @Override
        public double apply(double left, double right) {
          return left * right / (1 + left * right);
        }

        @Override
        public boolean isCommutative() {
          return true;
        }
      };

  private static final List<Synchronisation> RHOS =
      List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION, RandomModels.LOPSIDED, SATURATING);

  /** One random model, with a ρ and, now and then, a starting partition. */
  private static final class Case {
    final Random random;
    final UntidyModels models;
    final Model model;
    final Synchronisation rho;
    final Compilation full;
    final int[] colours;

    Case(long seed) {
      random = new Random(seed);
      models = new UntidyModels(random);
      model = models.model();
      rho = RHOS.get(random.nextInt(RHOS.size()));
      full = Compilation.of(FlatModel.of(model), rho);
      int[] labels = new int[model.states().size()];
      if (random.nextInt(4) == 0) {
        Arrays.setAll(labels, state -> random.nextInt(6) / 5);
      }
      colours = Numbering.canonical(labels);
    }

    Reduction lump(LumpingKind kind) {
      Request request =
          new Request(colours, Slack.NONE, Slack.NONE, Centre.WEIGHTED, ProgressListener.NONE);
      return StateLumping.find(kind, model, full, request).reduction;
    }

    int odes(LumpingKind kind) {
      return Lumping.of(kind).lump(model, rho).getDimension();
    }
  }

  @Property(tries = 600, seed = "1")
  void partitionsEqualThoseOfANaiveRefinement(@ForAll long seed) {
    Case c = new Case(seed);
    Reduction forward = c.lump(LumpingKind.FORWARD);
    Reduction backward = c.lump(LumpingKind.BACKWARD);
    NaiveRefinement judge = new NaiveRefinement(c.full.network, c.colours);

    assertThat(forward.variableOf)
        .isEqualTo(new NaiveRefinement(c.full.network, c.colours).forward());
    assertThat(backward.variableOf).isEqualTo(judge.backward());
    assertThat(backward.network.joins.contextCount()).isEqualTo(judge.contextClasses());

    cover("forward merges", forward.network.dimension() < c.colours.length, 30);
    cover("backward merges", backward.network.dimension() < c.colours.length, 30);
    cover("joins merge", backward.network.joins.count() < c.full.network.joins.count(), 3);
    cover("operands merge", Arrays.stream(backward.network.joins.copies).anyMatch(n -> n > 1), 3);
  }

  /**
   * Takes any full state whose columns agree with the lumped state. If the literal definitions move
   * each column as the lumped field moves its variable, the two solutions are one.
   */
  @Property(tries = 200, seed = "2")
  void lumpedFieldsMoveEachColumnAsTheDefinitionsDo(@ForAll long seed) {
    Case c = new Case(seed);
    for (LumpingKind kind : List.of(LumpingKind.FORWARD, LumpingKind.BACKWARD)) {
      Reduction reduction = c.lump(kind);
      FlowSystem network = reduction.network;
      double[] lumped = RandomModels.populations(c.random, network.dimension());
      double[] shares = c.random.doubles(c.colours.length, 0.1, 1).toArray();
      double[] totals = columnSums(reduction, shares);
      double[] state = new double[shares.length];
      Arrays.setAll(state, s -> lumped[reduction.variableOf[s]] * shares[s] / totals[s]);

      double[] expected = columnSums(reduction, new Definitions(c.rho).field(c.model, state));
      double[] field = new double[lumped.length];
      new VectorField(network).evaluate(lumped, field);
      double scale = 1 + Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(byState(reduction, field)).containsExactly(expected, within(1e-9 * scale));
      assertThat(byState(reduction, network.initial))
          .containsExactly(columnSums(reduction, c.model.initialPopulations()), within(1e-13));
    }
  }

  @Property(tries = 200, seed = "5")
  void lumpedSolutionsEqualTheFullOne(@ForAll long seed) {
    Case c = new Case(seed);
    SolveOptions options = SolveOptions.until(1).step(0.5).tolerance(1e-9);
    Trajectory full = FluidOde.of(c.model, c.rho).solve(options);
    for (LumpingKind kind : KINDS) {
      LumpedSystem lumped = Lumping.of(kind).lump(c.model, c.rho);
      Trajectory solution = lumped.solve(options);
      for (List<String> column : lumped.partition().columnBlocks()) {
        assertThat(solution.last(column.get(0)))
            .isCloseTo(column.stream().mapToDouble(full::last).sum(), within(1e-5));
      }
    }
  }

  @Property(tries = 200, seed = "3")
  void partitionsDependOnNeitherOrderNorNamesNorUnits(@ForAll long seed) {
    Case c = new Case(seed);
    Model disguised = c.models.disguised(c.model, c.rho.isCommutative());
    // Tenths do not add up exactly, where the whole numbers did.
    Model inTenths =
        disguised.withRates(Arrays.stream(disguised.rates()).map(rate -> rate / 10).toArray());
    for (LumpingKind kind : KINDS) {
      assertThat(blocks(kind, inTenths, c.rho)).isEqualTo(blocks(kind, c.model, c.rho));
    }
  }

  @Property(tries = 1000, seed = "4")
  void noKindBeatsTheSmallest(@ForAll long seed) {
    Case c = new Case(seed);
    int best = Math.min(c.odes(LumpingKind.FORWARD), c.odes(LumpingKind.BACKWARD));
    int smallest = c.odes(LumpingKind.SMALLEST);
    assertThat(smallest).isLessThanOrEqualTo(best);
    cover("combining helps", smallest < best, 5);
  }

  @Property(tries = 200, seed = "6")
  void forwardNeverLeavesMoreThanOflNorBackwardMoreThanEfl(@ForAll long seed) {
    Case c = new Case(seed);
    int forwardSaves = c.odes(LumpingKind.OFL) - c.odes(LumpingKind.FORWARD);
    int backwardSaves = c.odes(LumpingKind.EFL) - c.odes(LumpingKind.BACKWARD);
    assertThat(forwardSaves).isNotNegative();
    assertThat(backwardSaves).isNotNegative();
    cover("OFL merges", c.odes(LumpingKind.OFL) < c.colours.length, 30);
    cover("EFL merges", c.odes(LumpingKind.EFL) < c.colours.length, 30);
    cover("forward does better", forwardSaves > 0, 10);
    cover("backward does better", backwardSaves > 0, 10);
  }

  /** These copies are disguised by split transitions, so their rates agree only up to rounding. */
  @Property(tries = 100, seed = "7")
  void findsPlantedSymmetry(@ForAll long seed) {
    Random random = new Random(seed);
    Synchronisation rho = RandomModels.SYNCHRONISATIONS.get(random.nextInt(3));
    boolean sums = random.nextBoolean();
    Model model = sums ? PlantedModels.ordinary(random, rho) : PlantedModels.exact(random, rho);
    Set<Set<String>> found = blocks(sums ? LumpingKind.FORWARD : LumpingKind.BACKWARD, model, rho);
    for (List<String> planted : PlantedModels.plantedStates(model)) {
      assertThat(found).anyMatch(block -> block.containsAll(planted));
    }
  }

  private static Set<Set<String>> blocks(LumpingKind kind, Model model, Synchronisation rho) {
    return Lumping.of(kind).lump(model, rho).partition().stateBlocks().stream()
        .map(Set::copyOf)
        .collect(toSet());
  }

  /** For each state, the sum over its column. */
  private static double[] columnSums(Reduction reduction, double[] values) {
    double[] sums = new double[values.length];
    for (int state = 0; state < values.length; state++) {
      sums[reduction.columnOf[state]] += values[state];
    }
    return Arrays.stream(reduction.columnOf).mapToDouble(column -> sums[column]).toArray();
  }

  private static double[] byState(Reduction reduction, double[] byVariable) {
    return Arrays.stream(reduction.variableOf).mapToDouble(v -> byVariable[v]).toArray();
  }
}
