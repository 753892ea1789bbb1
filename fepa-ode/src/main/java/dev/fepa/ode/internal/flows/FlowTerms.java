package dev.fepa.ode.internal.flows;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.circuit.NoCircuitException;
import dev.fepa.ode.internal.circuit.Orders;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The flows of a {@link FlowSystem} in a circuit, under min or mass action. */
public final class FlowTerms {
  /** The operands of a wider join are not compared in pairs. */
  private static final int MOST_ORDERED = 4;

  /** By flow: what it would carry with the factor 1, and what it does carry. */
  public final List<Expression> offers;

  public final Expression[] fluxes;

  private final Circuit circuit;
  private final FlowSystem system;
  private final Orders orders;
  private final boolean isMin;

  /** By context: what its flows add to its apparent rate. */
  private final ListMultimap<Integer, Orders.Term> flowsOf = ArrayListMultimap.create();

  /** By context: its apparent rate A, its factor g, and the flows and joins that it adds up. */
  private final Expression[] apparent;

  private final Expression[] factor;
  private final List<List<Term>> terms = new ArrayList<>();

  /** By join: its apparent rate times its context's factor. */
  private final Expression[] throughput;

  /** It is told what it carries. */
  private record Term(double weight, Expression offer, Consumer<Expression> carries) {}

  /** The rates, by flow, take the place of the system's own. */
  public FlowTerms(
      Circuit circuit,
      FlowSystem system,
      List<Expression> rates,
      List<Expression> state,
      Orders orders) {
    this.circuit = circuit;
    this.system = system;
    this.orders = orders;
    offers =
        IntStream.range(0, rates.size())
            .mapToObj(k -> circuit.product(rates.get(k), state.get(system.flows.source[k])))
            .toList();
    Joins joins = system.joins;
    isMin = system.rho.equals(Synchronisation.MIN);
    if (joins.count() > 0 && !isMin && !system.rho.equals(Synchronisation.MASS_ACTION)) {
      throw new NoCircuitException("the synchronisation is neither min nor mass action");
    }
    fluxes = new Expression[offers.size()];
    throughput = new Expression[joins.count()];
    apparent = new Expression[joins.contextCount()];
    factor = new Expression[apparent.length];
    for (int c = 0; c < apparent.length; c++) {
      terms.add(new ArrayList<>());
    }
    for (int k = 0; k < fluxes.length; k++) {
      int flow = k;
      if (system.flows.weight[k] > 0) {
        flowsOf.put(
            system.flows.context[k],
            new Orders.Term(rates.get(k).times(system.flows.weight[k]), system.flows.source[k]));
      }
      terms
          .get(system.flows.context[k])
          .add(new Term(system.flows.weight[k], offers.get(k), flux -> fluxes[flow] = flux));
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      int join = j;
      terms
          .get(joins.parent[j])
          .add(new Term(joins.weight[j], join(j), flux -> throughput[join] = flux));
    }
    factor[0] = Expression.ONE;
    terms.get(0).forEach(term -> term.carries.accept(term.offer));
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = circuit.product(factor[joins.parent[j]], factor[c]);
        shareOut(c, throughput[j]);
      }
    }
  }

  /** Returns A(j), and leaves A(j) / A(c) as the factor of each operand c. */
  private Expression join(int j) {
    int first = system.joins.firstOperand[j];
    int end = system.joins.firstOperand[j + 1];
    Map<Integer, Expression> whole = new LinkedHashMap<>();
    for (int c = first; c < end; c++) {
      Expression.Sum sum = new Expression.Sum();
      terms.get(c).forEach(term -> sum.add(term.weight, term.offer));
      apparent[c] = sum.total();
      whole.put(c, isMin ? apparent[c] : circuit.power(apparent[c], system.joins.copies[c]));
    }
    for (int c = first; isMin && end - first <= MOST_ORDERED && c < end; c++) {
      int upper = c;
      if (whole.keySet().stream().anyMatch(lower -> lower != upper && isAtLeast(upper, lower))) {
        whole.remove(upper);
      }
    }
    Expression all = rho(whole.values()).orElseThrow();
    for (int c = first; c < end; c++) {
      int operand = c;
      Expression own = apparent[c];
      Optional<Expression> others = rho(Maps.filterKeys(whole, other -> other != operand).values());
      factor[c] =
          isMin
              ? others.map(least -> circuit.throttle(own, least, all)).orElse(Expression.ONE)
              : circuit.product(
                  circuit.power(apparent[c], system.joins.copies[c] - 1),
                  others.orElse(Expression.ONE));
    }
    return all;
  }

  /** Such an operand is never the min. A join in it only adds to it. */
  private boolean isAtLeast(int upper, int lower) {
    return !Ints.contains(system.joins.parent, lower)
        && orders.isAtLeast(circuit, flowsOf.get(upper), flowsOf.get(lower));
  }

  private Optional<Expression> rho(Collection<Expression> operands) {
    return operands.stream().reduce(isMin ? circuit::min : circuit::product);
  }

  /**
   * A term that is a fixed share of its context carries that share of the throughput. Of the others
   * the last takes what is left, so that both sides of a join move as one.
   */
  private void shareOut(int context, Expression total) {
    Expression.Sum rest = new Expression.Sum().add(1, total);
    List<Term> all = terms.get(context);
    Term last =
        Streams.findLast(all.stream().filter(term -> term.weight > 0 && !term.offer.isConstant()))
            .orElse(null);
    for (Term term : all) {
      if (!term.equals(last)) {
        OptionalDouble share =
            term.weight > 0 ? term.offer.over(apparent[context]) : OptionalDouble.empty();
        Expression carried =
            share.isPresent()
                ? total.times(share.getAsDouble())
                : circuit.product(term.offer, factor[context]);
        term.carries.accept(carried);
        rest.add(-term.weight, carried);
      }
    }
    if (last != null) {
      last.carries.accept(rest.total().times(1 / last.weight));
    }
  }

  /** By variable. A fixed one does not change. */
  public List<Expression> derivatives(IntPredicate isFixed) {
    Expression.Sum[] net = Expression.Sum.array(system.dimension());
    for (int k = 0; k < fluxes.length; k++) {
      int from = system.flows.source[k];
      int to = system.flows.target[k];
      if (from != to) {
        net[from].add(-1, fluxes[k]);
        net[to].add(system.size[from] / system.size[to], fluxes[k]);
      }
    }
    return IntStream.range(0, net.length)
        .mapToObj(v -> isFixed.test(v) ? Expression.ZERO : net[v].total())
        .toList();
  }
}
