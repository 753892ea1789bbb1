package dev.fepa.lump.internal.linear;

import com.google.common.collect.Maps;
import dev.fepa.internal.Checks;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Grows a space of sums until it determines some polynomials, and the derivative of each sum.
 *
 * <p>A polynomial is a function of the sums just if its gradient lies in their space at every state
 * and for all values of the symbols. Different monomials are independent, so that is if the
 * gradient's coefficients of each monomial do. A symbol that occurs needs its arguments determined
 * too.
 */
final class Closure<T> {
  /** The products between two reports of progress. */
  private static final long REPORT_WORK = 1 << 20;

  private final Arithmetic<T> numbers;
  private final int species;
  private final RowSpace<T> space;

  /** The symbols whose arguments have been asked for. */
  private final Map<SymbolTable, BitSet> opened = new HashMap<>();

  /** Short sums go first, since they shorten the others and keep the rows sparse. */
  private final Queue<Map<Integer, T>> pending =
      new PriorityQueue<>(Comparator.comparingInt(Map::size));

  private long work;

  Closure(Arithmetic<T> numbers, int species) {
    this.numbers = numbers;
    this.species = species;
    space = new RowSpace<>(numbers);
  }

  int rank() {
    return space.rank();
  }

  List<Map<Integer, T>> rows() {
    return IntStream.range(0, rank()).mapToObj(space::row).toList();
  }

  void keepSum(Map<Integer, T> sum) {
    space.add(sum);
  }

  /** Whether a polynomial is a function of the sums so far. The closure serves nothing after it. */
  boolean determines(Terms polynomial, SymbolTable symbols) {
    require(converted(polynomial), symbols);
    return pending.stream().allMatch(space::holds);
  }

  /**
   * Keeps what the networks must show, and closes the space under the ODEs of each. A row is taken
   * as it is when its turn comes. It then lacks the pivots of all before it, so the rows that were
   * taken are a basis.
   *
   * @param limit the rank past which it gives up
   * @return whether it kept within the limit
   */
  boolean close(List<ExpandedNetwork> networks, int limit, DoubleConsumer progress) {
    for (ExpandedNetwork network : networks) {
      network.required.forEach(polynomial -> require(converted(polynomial), network.symbols));
    }
    long reported = 0;
    int taken = 0;
    while ((taken < rank() || !pending.isEmpty()) && rank() <= limit && rank() < species) {
      Checks.notInterrupted();
      if (taken < rank()) {
        Map<Integer, T> sum = space.row(taken++);
        networks.forEach(network -> require(network.derivative(sum, numbers), network.symbols));
      } else {
        space.add(pending.remove());
      }
      if (work + space.work() > reported + REPORT_WORK) {
        reported = work + space.work();
        progress.accept((double) taken / species);
      }
    }
    return rank() <= limit;
  }

  private Map<Monomial, T> converted(Terms polynomial) {
    return Maps.transformValues(polynomial.coefficients(), numbers::of);
  }

  private void require(Map<Monomial, T> polynomial, SymbolTable symbols) {
    BitSet open = opened.computeIfAbsent(symbols, first -> new BitSet());
    Deque<Map<Monomial, T>> parts = new ArrayDeque<>(List.of(polynomial));
    while (!parts.isEmpty()) {
      Map<Monomial, Map<Integer, T>> gradient = new LinkedHashMap<>();
      for (Map.Entry<Monomial, T> term : parts.remove().entrySet()) {
        Monomial monomial = term.getKey();
        for (int i = 0; i < monomial.size(); i++) {
          int variable = monomial.variable(i);
          if (symbols.isSpecies(variable)) {
            gradient
                .computeIfAbsent(monomial.times(Monomial.of(variable, -1)), m -> new HashMap<>(2))
                .put(variable, numbers.multiply(numbers.of(monomial.power(i)), term.getValue()));
          } else if (!open.get(variable)) {
            open.set(variable);
            symbols.arguments(variable).forEach(argument -> parts.add(converted(argument)));
          }
        }
        work += monomial.size();
      }
      pending.addAll(gradient.values());
    }
  }
}
