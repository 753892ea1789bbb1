package dev.fepa.lump.internal.reactions;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.internal.search.LawNodes;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.Totals.Tolerance;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Forward and backward equivalence of polynomial ODEs (Cardelli, Tribastone, Tschaikowski and
 * Vandin, <i>Maximal aggregation of polynomial dynamical systems</i>, PNAS 2017), each posed as a
 * {@link Rule}. Number r is the rate of reaction r, and the original's initial values follow.
 */
final class ReactionRules {
  private ReactionRules() {}

  /**
   * Each block's summed ODE has the same partial derivative in any two species of a block.
   *
   * <p>A reaction adds to the derivative in each of its factors. That term's slot is the factor,
   * labelled by the monomial of those that remain and by the law. The colours must keep every sum
   * that a law reads.
   */
  static Rule forward(FlatReactions network, NormalForm laws, int[] colourOf) {
    int species = network.species.length;
    SpeciesProducts labels = new SpeciesProducts(network, laws);
    PairTable slots = new PairTable();
    // By entry of the factors: its slot, or −1 if it repeats the one before.
    int[] slotOf = new int[network.factor.length];
    for (int r = 0; r < network.rate.length; r++) {
      for (int i = network.firstFactor[r]; i < network.firstFactor[r + 1]; i++) {
        int factor = network.factor[i];
        if (i > network.firstFactor[r] && factor == network.factor[i - 1]) {
          slotOf[i] = -1;
        } else {
          int rest = labels.without(r, i);
          slotOf[i] = rest == SpeciesProducts.ONE ? factor : species + slots.add(rest, factor);
        }
      }
    }
    int[] nodeOfSlot = new int[slots.size()];
    int[] labelOfSlot = new int[slots.size()];
    Arrays.setAll(nodeOfSlot, slot -> (int) slots.second(slot));
    Arrays.setAll(labelOfSlot, slot -> (int) slots.first(slot) + 1);
    return new Rule(
        colourOf,
        Tolerance.EVERY_TERM,
        nodeOfSlot,
        labelOfSlot,
        edges -> addDerivatives(network, slotOf, edges));
  }

  private static void addDerivatives(
      FlatReactions network, int[] slotOf, WeightedGraph.Edges edges) {
    NetChanges changes = network.changes();
    for (int r = 0; r < network.rate.length; r++) {
      int end = network.firstFactor[r + 1];
      for (int i = network.firstFactor[r], next; i < end && network.rate[r] != 0; i = next) {
        next = i + 1;
        while (next < end && slotOf[next] < 0) {
          next++;
        }
        for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
          double times = (double) (next - i) * changes.amount[c];
          edges.addMultiple(changes.species[c], slotOf[i], times * network.rate[r], r);
        }
      }
    }
  }

  /**
   * Two species of a block start equal, and have the same ODE once each species is replaced by its
   * block.
   *
   * <p>Each monomial is a node, whose class is the blocks of its factors, and whose edges carry its
   * coefficients on to the species. One more node gives out the initial values. A law is one more
   * factor.
   *
   * @param start what each original species adds to the initial value of {@code variableOf} it
   */
  static Rule backward(
      FlatReactions network, NormalForm laws, int[] colourOf, int[] variableOf, double[] start) {
    int species = network.species.length;
    SpeciesProducts monomials = new SpeciesProducts(network, laws);
    int[] nodeOf = new int[network.rate.length];
    // A reaction of each monomial that is not a single species.
    IntList examples = new IntList();
    BitSet seen = new BitSet();
    int one = species;
    int origin = species + 1;
    for (int r = 0; r < nodeOf.length; r++) {
      int monomial = monomials.of(r);
      nodeOf[r] =
          monomial == SpeciesProducts.ONE ? one : monomial < species ? monomial : monomial + 2;
      if (monomial >= species && !seen.get(monomial)) {
        seen.set(monomial);
        examples.add(r);
      }
    }
    int taken = Numbering.count(colourOf);
    int[] colours = Arrays.copyOf(colourOf, monomials.end() + 2);
    Arrays.fill(colours, species, colours.length, taken + 1);
    colours[origin] = taken;
    // Rates of different orders have different units, so they must never meet in one total.
    for (int e = 0; e < examples.size(); e++) {
      int r = examples.get(e);
      int order = network.firstFactor[r + 1] - network.firstFactor[r];
      colours[nodeOf[r]] += 2 * order + (network.laws.modulatorOf(r) < 0 ? 0 : 1);
    }
    NetChanges changes = network.changes();
    LawNodes lawNodes = new LawNodes(laws, colours.length);
    return new Rule(
        lawNodes.after(colours),
        Tolerance.EVERY_TERM,
        edges -> {
          lawNodes.link(edges);
          for (int s = 0; s < start.length; s++) {
            edges.addMultiple(origin, variableOf[s], start[s], nodeOf.length + s);
          }
          for (int e = 0; e < examples.size(); e++) {
            int r = examples.get(e);
            for (int i = network.firstFactor[r]; i < network.firstFactor[r + 1]; i++) {
              edges.add(network.factor[i], nodeOf[r], 1);
            }
            if (network.laws.modulatorOf(r) >= 0) {
              edges.add(lawNodes.of(network.laws.modulatorOf(r)), nodeOf[r], 1);
            }
          }
          for (int r = 0; r < nodeOf.length; r++) {
            for (int c = changes.first[r]; c < changes.first[r + 1] && network.rate[r] != 0; c++) {
              edges.addMultiple(
                  nodeOf[r], changes.species[c], changes.amount[c] * network.rate[r], r);
            }
          }
        });
  }
}
