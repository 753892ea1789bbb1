package dev.fepa.lump.internal.search;

import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import java.util.Arrays;

/**
 * The terms of some laws as nodes of a backward {@link Rule}, whose first nodes are the variables.
 * Each has the colour of its head, and edges from its operands. By induction from the leaves, the
 * terms of a cell are then equal wherever the variables of each cell are.
 *
 * @param first the node of the first term
 */
public record LawNodes(NormalForm laws, int first) {
  /** The colours of the nodes before these, and then new ones for these. */
  public int[] after(int[] colourOf) {
    int taken = Numbering.count(colourOf);
    Distinct<Object> heads = new Distinct<>();
    int[] colours = Arrays.copyOf(colourOf, first + laws.terms.size());
    for (int t = 0; t < laws.terms.size(); t++) {
      colours[first + t] = taken + heads.add(laws.terms.get(t).head());
    }
    return colours;
  }

  public void link(WeightedGraph.Edges edges) {
    for (int t = 0; t < laws.terms.size(); t++) {
      NormalForm.Term term = laws.terms.get(t);
      for (int i = 0; i < term.operands().length(); i++) {
        int operand = term.operands().get(i);
        edges.add(
            operand < laws.variables ? operand : first + operand - laws.variables,
            first + t,
            term.weights().get(i));
      }
    }
  }

  /** The node of a formula. */
  public int of(int formula) {
    return first + laws.roots[formula];
  }
}
