package dev.fepa.ode.internal.reactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Parameter;
import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.internal.program.Program;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.testing.Multisite;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** The field, the Jacobian and the laws, against the reactions read one by one. */
class ReactionDynamicsTest {
  private static FlatReactions random(Random random) {
    ReactionsBuilder builder = new ReactionsBuilder();
    int size = 1 + random.nextInt(9);
    for (int s = 0; s < size; s++) {
      builder.initial(builder.species("S" + s), random.nextDouble());
      if (random.nextInt(8) == 0) {
        builder.fix(s);
      }
    }
    for (int r = random.nextInt(size + 2); r > 0; r--) {
      int[] left = random.ints(random.nextInt(4), 0, size).toArray();
      int[] right = random.ints(random.nextInt(5), 0, size).toArray();
      for (int copy = random.nextInt(3); copy >= 0; copy--) {
        Arrays.stream(copy == 1 ? right : left).forEach(builder::reactant);
        Arrays.stream(copy == 1 ? left : right).forEach(builder::product);
        builder.endReaction(random.nextInt(6) == 0 ? 0 : random.nextGaussian(), "");
      }
    }
    return builder.build(new ParameterTable(Map.of()));
  }

  private static int change(ReactionNetwork network, Reaction reaction, String species) {
    return network.fixedSpecies().contains(species)
        ? 0
        : Collections.frequency(reaction.products(), species)
            - Collections.frequency(reaction.reactants(), species);
  }

  /** The ODE of one species, with its derivative in another. */
  private static UnivariateDerivative1 literal(ReactionNetwork network, String of, String in) {
    UnivariateDerivative1 sum = new UnivariateDerivative1(0, 0);
    for (Reaction reaction : network.reactions()) {
      UnivariateDerivative1 flux = new UnivariateDerivative1(reaction.rate(), 0);
      for (String reactant : reaction.reactants()) {
        double slope = reactant.equals(in) && !network.fixedSpecies().contains(in) ? 1 : 0;
        flux = flux.multiply(new UnivariateDerivative1(network.initialPopulation(reactant), slope));
      }
      sum = sum.add(flux.multiply(change(network, reaction, of)));
    }
    return sum;
  }

  @Property(tries = 200, seed = "1")
  void theFieldAndItsJacobianAreExact(@ForAll long seed) {
    FlatReactions flat = random(new Random(seed));
    ReactionNetwork network = flat.network();
    int size = flat.species.length;
    ReactionField field = new ReactionField(flat, new Stoichiometry(flat), null);
    double[] fast = new double[size];
    double[] exact = new double[size];
    PresentRates rates = new PresentRates(flat, Program.EMPTY, s -> false);
    field.evaluate(rates, flat.initial, fast, field.newWork());
    field.evaluateExactly(rates, flat.initial, exact, field.newWork());
    ReactionJacobian jacobian = new ReactionJacobian(flat, Program.EMPTY.graph.gradientPattern());
    double[] entries = new double[jacobian.row.length];
    jacobian.evaluate(rates, flat.initial, 1, entries);
    double[][] dense = new double[size][size];
    for (int e = 0; e < entries.length; e++) {
      dense[jacobian.row[e]][jacobian.column[e]] = entries[e];
    }

    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        UnivariateDerivative1 expected = literal(network, flat.species[i], flat.species[j]);
        assertThat(new double[] {fast[i], exact[i], dense[i][j]})
            .containsExactly(
                new double[] {
                  expected.getValue(), expected.getValue(), expected.getFirstDerivative()
                },
                within(1e-12));
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void theLawsAreABasisOfAllThatHold(@ForAll long seed) {
    ReactionNetwork network = random(new Random(seed)).network();
    List<String> species = network.species();
    double[][] changes =
        network.reactions().stream()
            .map(r -> species.stream().mapToDouble(s -> change(network, r, s)).toArray())
            .toArray(double[][]::new);

    double[][] laws =
        dense(new ReactionDynamics(FlatReactions.of(network)).invariants(), species.size());

    assertThat(rank(laws)).isEqualTo(laws.length).isEqualTo(species.size() - rank(changes));
    for (double[] law : laws) {
      for (double[] change : changes) {
        double gain = 0;
        for (int s = 0; s < law.length; s++) {
          gain += law[s] * change[s];
        }
        assertThat(gain).isZero();
      }
    }
  }

  @Test
  void theLawsOfAProteinCountItsMolecules() {
    FlatReactions protein = FlatReactions.of(Multisite.network(1));

    assertThat(protein.species).containsExactly("E", "F", "P_u", "P_e", "P_p", "P_f");
    assertThat(dense(new ReactionDynamics(protein).invariants(), 6))
        .isDeepEqualTo(new double[][] {{1, 0, 0, 1, 0, 0}, {0, 1, 0, 0, 0, 1}, {0, 0, 1, 1, 1, 1}});
  }

  @Test
  void aLongChainHasOneLawAndWeightsTooLargeGiveNoFalseOne() {
    assertThat(lawsOfChain(20_000, 1).orElseThrow().weight).hasSize(20_000).containsOnly(1);
    assertThat(lawsOfChain(21, 2).orElseThrow().weight).startsWith(1, 2, 4).endsWith(1 << 20);
    assertThat(lawsOfChain(100, 2)).isEmpty();
  }

  /** That many of each species make one of the next. The reactions come last one first. */
  private static Optional<Invariants> lawsOfChain(int length, int many) {
    ReactionsBuilder builder = new ReactionsBuilder();
    for (int s = 0; s < length; s++) {
      builder.species("S" + s);
    }
    for (int s = length - 1; s > 0; s--) {
      for (int i = 0; i < many; i++) {
        builder.reactant(s - 1);
      }
      builder.product(s);
      builder.endReaction(1, "");
    }
    FlatReactions chain = builder.build(new ParameterTable(Map.of()));
    return ConservationLaws.of(chain.changes(), length, Indices.range(length - 1));
  }

  private static double[][] dense(Invariants laws, int size) {
    double[][] rows = new double[laws.count()][size];
    for (int law = 0; law < rows.length; law++) {
      for (int p = laws.first[law]; p < laws.first[law + 1]; p++) {
        rows[law][laws.variable[p]] = laws.weight[p];
      }
    }
    return rows;
  }

  /** Gaussian elimination in fractions. */
  private static int rank(double[][] matrix) {
    BigFraction[][] rows =
        Arrays.stream(matrix)
            .map(row -> Arrays.stream(row).mapToObj(BigFraction::new).toArray(BigFraction[]::new))
            .toArray(BigFraction[][]::new);
    int rank = 0;
    for (int i = 0; i < rows.length; i++) {
      int pivot = 0;
      while (pivot < rows[i].length && rows[i][pivot].signum() == 0) {
        pivot++;
      }
      for (int k = i + 1; k < rows.length && pivot < rows[i].length; k++) {
        BigFraction factor = rows[k][pivot].divide(rows[i][pivot]);
        for (int j = 0; j < rows[k].length; j++) {
          rows[k][j] = rows[k][j].subtract(factor.multiply(rows[i][j]));
        }
      }
      rank += pivot < rows[i].length ? 1 : 0;
    }
    return rank;
  }

  /** The law reads a view, whose weight one of the two networks has as a plain number. */
  @Test
  void networksOfOneStructureShareAnAnalysisOnlyIfTheirLawsReadAlike() {
    FlatReactions named =
        FlatReactions.of(
            NetworkFile.parse(
                    """
                    begin model m
                     begin parameters w = 2 end parameters
                     begin init A = 3 end init
                     begin reactions A -> 0 , * seen end reactions
                     begin views seen = w*A end views
                    end model
                    """)
                .network());
    Map<Parameter, Double> heavier = Map.of(Parameter.named("w"), 5.0);
    FlatReactions faster = named.withRates(Quantities.of(new double[] {10}));
    FlatReactions plain = named.withoutParameters();

    assertThat(NetworkAnalysis.of(faster)).isSameAs(NetworkAnalysis.of(named));
    assertThat(slopeAtTheStart(named)).isEqualTo(-18);
    assertThat(slopeAtTheStart(faster)).isEqualTo(-180);
    assertThat(slopeAtTheStart(FlatReactions.of(named.network().with(heavier)))).isEqualTo(-45);
    assertThat(slopeAtTheStart(FlatReactions.of(plain.network().with(heavier)))).isEqualTo(-18);
  }

  private static double slopeAtTheStart(FlatReactions network) {
    double[] slope = new double[1];
    new ReactionDynamics(network).field().evaluate(0, network.initial, slope);
    return slope[0];
  }
}
