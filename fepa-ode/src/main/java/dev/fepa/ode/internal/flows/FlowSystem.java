package dev.fepa.ode.internal.flows;

import com.google.common.base.Suppliers;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.internal.program.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An ODE system as flows between variables, in arrays that are never written. Full and lumped
 * systems both have this form.
 *
 * <p>A <i>context</i> is a sum of apparent rates, and a <i>join</i> applies ρ to contexts:
 *
 * <pre>
 * A(context c) = Σ weight[k] · rate[k] · x[source[k]]   over the flows k in c
 *              + Σ weight[j] · A(join j)                 over the joins j in c
 * A(join j)    = ρ over its operands c, each taken copies[c] times
 * g(0) = 1,    g(c) = g(parent[j]) · A(j) / A(c)         for an operand c of j, with 0/0 = 0
 * </pre>
 *
 * <p>Flow k takes f = rate[k] · x[source[k]] · g(context[k]) from its source, and gives f ·
 * size[source[k]] / size[target[k]] to its target. So Σ size[i] · x[i] is conserved. Context 0
 * holds all that nothing synchronises; its apparent rate is never needed.
 *
 * <p>{@link #laws} may multiply a rate by a formula, and a {@link #fixed} variable neither gains
 * nor loses.
 */
public final class FlowSystem {
  public final Synchronisation rho;
  public final double[] initial;

  /**
   * How many equal quantities each variable stands for: 1, except after EFL or backward lumping.
   */
  public final double[] size;

  public final Flows flows;
  public final Joins joins;

  public final FlowLaws laws;

  /** The variables that never change. */
  public final BitSet fixed;

  /** It is worked out when first needed, once for all systems that differ only in numbers. */
  private final Supplier<FlowLayout> layout;

  /** Racing threads may each make these; the results are equal and have final fields. */
  private @Nullable FlowRates rates;

  public FlowSystem(
      Synchronisation rho, double[] initial, double[] size, Flows flows, Joins joins) {
    this(rho, initial, size, flows, joins, FlowLaws.NONE, new BitSet(0), null);
  }

  private FlowSystem(
      Synchronisation rho,
      double[] initial,
      double[] size,
      Flows flows,
      Joins joins,
      FlowLaws laws,
      BitSet fixed,
      @Nullable Supplier<FlowLayout> layout) {
    this.laws = laws;
    this.fixed = fixed;
    this.rho = rho;
    this.initial = initial;
    this.size = size;
    this.flows = flows;
    this.joins = joins;
    int dimension = initial.length;
    this.layout =
        layout != null
            ? layout
            : Suppliers.memoize(() -> new FlowLayout(flows, laws, joins, dimension));
  }

  public int dimension() {
    return initial.length;
  }

  /** The same structure with another rate for each flow. */
  public FlowSystem withRates(double[] rates) {
    Flows changed = new Flows(flows.source, flows.target, flows.context, rates, flows.weight);
    return new FlowSystem(rho, initial, size, changed, joins, laws, fixed, layout);
  }

  /** The same structure from another initial state. */
  public FlowSystem withInitial(double[] state) {
    return new FlowSystem(rho, state, size, flows, joins, laws, fixed, layout);
  }

  /** The same flows with these laws and fixed variables. */
  public FlowSystem withLaws(FlowLaws others, BitSet fixedVariables) {
    return new FlowSystem(rho, initial, size, flows, joins, others, fixedVariables, null);
  }

  /** The same structure, with its laws at other values of their parameters. */
  public FlowSystem at(ParameterTable parameters) {
    return laws.isConstant()
        ? this
        : new FlowSystem(rho, initial, size, flows, joins, laws.at(parameters), fixed, layout);
  }

  /** The same with its laws held in some modes, or at some time, as this program of them is. */
  FlowSystem running(Program program) {
    return new FlowSystem(rho, initial, size, flows, joins, laws.running(program), fixed, layout);
  }

  public boolean isClosedAndConstant() {
    return fixed.isEmpty() && laws.isConstant();
  }

  /** For each variable, the first of those that it exchanges agents with, directly or not. */
  public int[] components() {
    return layout().component;
  }

  /**
   * A new array with the most that each variable can ever be, by conservation. Where agents arrive,
   * it holds only for a start.
   */
  public double[] ceilings() {
    int[] component = components();
    double[] total = new double[dimension()];
    for (int i = 0; i < total.length; i++) {
      total[component[i]] += size[i] * Math.abs(initial[i]);
    }
    for (int i = total.length - 1; i >= 0; i--) {
      total[i] = total[component[i]] / size[i];
    }
    return total;
  }

  FlowLayout layout() {
    return layout.get();
  }

  FlowRates rates() {
    FlowRates result = rates;
    if (result == null) {
      result = newRates();
      rates = result;
    }
    return result;
  }

  /** Its laws as a lumping compares them. */
  public NormalForm normalLaws() {
    return NormalForm.of(laws.program, dimension());
  }

  /** By flow: equal where the laws are alike in that form, and 0 for a constant rate. */
  public int[] labels(NormalForm form) {
    int[] labels = new int[flows.count()];
    Arrays.setAll(labels, k -> form.label(laws.modulatorOf(k)));
    return labels;
  }

  /** A copy of the {@link #rates()} that may be written. */
  FlowRates newRates() {
    return new FlowRates(layout(), flows, laws, size, fixed);
  }
}
