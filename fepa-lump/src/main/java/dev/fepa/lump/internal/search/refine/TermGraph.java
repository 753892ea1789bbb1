package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.search.Rounding;

/**
 * The edges of a {@link Rule} as multiples of numbers. A <i>term</i> is one number in one slot. Its
 * edges, which the rule must list together, may cancel: a reaction that stays within a cell adds
 * nothing to that cell's sum, whatever its rate.
 */
public final class TermGraph {
  /** The number of a term whose coefficient is its value. */
  public static final int CONSTANT = -1;

  /** Takes the terms that some nodes give rise to. */
  @FunctionalInterface
  public interface Sink {
    void term(int slot, double coefficient, int number);
  }

  /** Each edge leads to a term. */
  private final WeightedGraph graph;

  private final IntList slotOf = new IntList();
  private final IntList numberOf = new IntList();
  private final double[] coefficient;
  private final IntList reached = new IntList();

  public TermGraph(Rule rule) {
    graph = new WeightedGraph(rule.colourOf.length, toTerms -> describe(rule, toTerms));
    coefficient = new double[slotOf.size()];
  }

  private void describe(Rule rule, WeightedGraph.Edges toTerms) {
    slotOf.clear();
    numberOf.clear();
    rule.edges.accept(
        new WeightedGraph.Edges() {
          @Override
          public void add(int from, int slot, double weight) {
            addMultiple(from, slot, weight, CONSTANT);
          }

          @Override
          public void addMultiple(int from, int slot, double weight, int number) {
            if (slotOf.isEmpty() || slotOf.last() != slot || numberOf.last() != number) {
              slotOf.add(slot);
              numberOf.add(number);
            }
            toTerms.add(from, slotOf.size() - 1, weight);
          }
        });
  }

  /** Gives the sink each term that a range of nodes leaves with a coefficient other than 0. */
  public void gather(int[] nodes, int from, int to, Sink sink) {
    for (int position = from; position < to; position++) {
      int node = nodes[position];
      for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
        int term = graph.head[edge];
        if (coefficient[term] == 0) {
          reached.add(term);
        }
        double sum = coefficient[term] + graph.weight[edge];
        coefficient[term] = Rounding.equal(-coefficient[term], graph.weight[edge]) ? 0 : sum;
      }
    }
    while (!reached.isEmpty()) {
      int term = reached.removeLast();
      if (coefficient[term] != 0) {
        sink.term(slotOf.get(term), coefficient[term], numberOf.get(term));
        coefficient[term] = 0;
      }
    }
  }
}
