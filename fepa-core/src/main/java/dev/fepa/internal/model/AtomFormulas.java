package dev.fepa.internal.model;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of an {@link AtomGraph#whole} were made from. A formula holds only while its
 * value is that number, so replacing a number needs no work here. Nothing is ever written.
 *
 * @param table the parameters that the formulas mention
 * @param rates by transition: the formula, or null for a plain number. For a transition that is
 *     {@link AtomGraph#passive} it is the weight, which always holds
 * @param populations by state: the formula, or null for a plain number
 * @param passive the transitions that were passive in a file, scaled or not
 * @param hidings by transition: what tells its hidden action from others of that name, or null
 * @param laws those of the graph, over the parameters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AtomFormulas(
    ParameterTable table,
    @Nullable Formula[] rates,
    @Nullable Formula[] populations,
    BitSet passive,
    @Nullable Object[] hidings,
    Laws laws) {
  public AtomFormulas withLaws(Laws others) {
    return new AtomFormulas(table, rates, populations, passive, hidings, others);
  }
}
