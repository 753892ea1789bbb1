package dev.fepa.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.fepa.Atom;
import dev.fepa.internal.Facades;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivation graph and the initial populations of one atom. Transition k goes from state {@code
 * source[k]} to state {@code target[k]}, and transitions are sorted by source.
 *
 * <p>Arrays are shared between graphs and never written. Whoever makes a graph has checked that
 * names are not empty, rates are positive, populations are not negative, and all are finite.
 *
 * <p>The graph of a user's atom also remembers how it was {@linkplain #declared declared}: with
 * transitions at rate 0, and with formulas. Neither changes the ODEs, so neither is part of
 * equality.
 */
public final class AtomGraph {
  private static final BitSet NONE = new BitSet(0);

  public final String[] states;
  public final double[] initial;
  public final int[] source;
  public final String[] action;
  public final double[] rate;
  public final int[] target;

  /**
   * The transitions that were passive in a file, whose rates were scaled to the active ones. It
   * does not change the ODEs, so it is no part of equality.
   */
  public final BitSet passive;

  /** By transition: what multiplies its rate, over readings and numbers alone. */
  public final Laws laws;

  /** The states that keep their populations. */
  public final BitSet fixed;

  /** Null if no transition was left out. */
  private final @Nullable AtomGraph whole;

  private final @Nullable Supplier<AtomFormulas> formulas;

  public AtomGraph(
      String[] states,
      double[] initial,
      int[] source,
      String[] action,
      double[] rate,
      int[] target) {
    this(states, initial, source, action, rate, target, NONE);
  }

  public AtomGraph(
      String[] states,
      double[] initial,
      int[] source,
      String[] action,
      double[] rate,
      int[] target,
      BitSet passive) {
    this(states, initial, source, action, rate, target, passive, Laws.NONE, NONE, null, null);
  }

  private AtomGraph(
      String[] states,
      double[] initial,
      int[] source,
      String[] action,
      double[] rate,
      int[] target,
      BitSet passive,
      Laws laws,
      BitSet fixed,
      @Nullable AtomGraph whole,
      @Nullable Supplier<AtomFormulas> formulas) {
    this.states = states;
    this.initial = initial;
    this.source = source;
    this.action = action;
    this.rate = rate;
    this.target = target;
    this.passive = passive.isEmpty() ? NONE : passive;
    this.laws = laws;
    this.fixed = fixed.isEmpty() ? NONE : fixed;
    this.whole = whole;
    this.formulas = formulas;
  }

  /** The same transitions with other names, numbers or laws. It forgets the declaration. */
  private AtomGraph with(
      String[] states, double[] initial, double[] rate, Laws laws, BitSet fixed) {
    return new AtomGraph(
        states, initial, source, action, rate, target, passive, laws, fixed, null, null);
  }

  private AtomGraph remembering(
      @Nullable AtomGraph whole, @Nullable Supplier<AtomFormulas> formulas) {
    return new AtomGraph(
        states, initial, source, action, rate, target, passive, laws, fixed, whole, formulas);
  }

  /**
   * Takes this graph, whose rates may be 0, as a declaration. The result has the transitions that
   * fire, and remembers the others and the formulas.
   */
  public AtomGraph declared(@Nullable Supplier<AtomFormulas> origin) {
    for (double value : rate) {
      if (value == 0) {
        return keeping(k -> rate[k] > 0).remembering(remembering(null, origin), origin);
      }
    }
    return origin == null && formulas == null ? this : remembering(null, origin);
  }

  /** The graph as declared, with its transitions at rate 0. */
  public AtomGraph whole() {
    return whole == null ? this : whole;
  }

  public boolean isWhole() {
    return whole == null;
  }

  /** Whether any number may follow a formula. */
  public boolean hasFormulas() {
    return formulas != null;
  }

  /** The formulas of the {@link #whole} graph. For a file's atom, the first call works them out. */
  public AtomFormulas formulas() {
    int size = whole().rate.length;
    return formulas != null
        ? formulas.get()
        : new AtomFormulas(
            ParameterTable.EMPTY,
            new Formula[size],
            new Formula[states.length],
            NONE,
            new Object[size],
            whole().laws);
  }

  /** The graph behind an atom. */
  public static AtomGraph of(Atom atom) {
    return requireNonNull(Facades.open(atom).form(AtomGraph.class));
  }

  /** The atom with this graph, which must have been checked. */
  public Atom atom() {
    return Facades.wrap(Atom.class, new ModelParts(states.length, this));
  }

  /** Other names, with the declaration kept. */
  public AtomGraph withStates(String[] names) {
    AtomGraph all = whole();
    return all.with(names, initial, all.rate, all.laws, fixed).declared(formulas);
  }

  /** This graph, whose laws read other states in place of each name or pattern. */
  public AtomGraph reading(Function<String, List<String>> others) {
    AtomGraph all = whole();
    Map<Reading, Formula> replacements =
        Maps.toMap(
            AtomLaws.readingsOfStates(all.laws),
            reading ->
                Formula.of(
                    reading.withStates(
                        reading.states().stream()
                            .flatMap(entry -> others.apply(entry).stream())
                            .toList())));
    if (replacements.isEmpty()) {
      return this;
    }
    UnaryOperator<Formula> rewriting = law -> law.substitute(name -> null, replacements::get);
    Supplier<AtomFormulas> origin = formulas;
    return all.withLaws(all.laws.map(rewriting), fixed)
        .declared(
            origin == null
                ? null
                : Suppliers.memoize(
                    () -> {
                      AtomFormulas own = origin.get();
                      return own.withLaws(own.laws().map(rewriting));
                    }));
  }

  /** A graph for another model, which forgets the declaration. */
  public AtomGraph withLaws(Laws others, BitSet fixedStates) {
    return with(states, initial, rate, others, fixedStates);
  }

  /** Such as "rate of go in P", for a message. */
  public String rateName(int k) {
    return "rate of " + action[k] + " in " + states[source[k]];
  }

  /** Whether no state is fixed, and no rate has a law, even among those at 0. */
  public boolean isClosedAndConstant() {
    return fixed.isEmpty() && whole().laws.isConstant();
  }

  /** Refuses any other atom, for an analysis that would take it for one. */
  public void checkClosedAndConstant(String analysis) {
    if (!isClosedAndConstant()) {
      AtomGraph all = whole();
      String cause =
          IntStream.range(0, all.rate.length)
              .filter(k -> all.laws.modulatorOf(k) >= 0)
              .mapToObj(k -> "the " + all.rateName(k) + " follows a law")
              .findFirst()
              .orElseGet(() -> "the state " + states[fixed.nextSetBit(0)] + " is fixed");
      throw new IllegalArgumentException(
          analysis + " needs constant rates and no fixed state, but " + cause);
    }
  }

  /** Other numbers, with the declaration kept. A transition that gets the rate 0 stops firing. */
  public AtomGraph withNumbers(double[] rates, double[] populations) {
    double[] all = rates;
    if (whole != null) {
      all = new double[whole.rate.length];
      for (int k = 0, firing = 0; k < all.length; k++) {
        all[k] = whole.rate[k] > 0 ? rates[firing++] : 0;
      }
    }
    return whole().withRates(all).withInitial(populations).declared(formulas);
  }

  /** A graph for another model, which forgets the declaration. */
  public AtomGraph withInitial(double[] populations) {
    return with(states, populations, rate, laws, fixed);
  }

  /** A graph for another model, which forgets the declaration. */
  public AtomGraph withRates(double[] rates) {
    return with(states, initial, rates, laws, fixed);
  }

  /**
   * All the states, and the transitions that pass the test, which sees each once and in order. The
   * result is for another model, and forgets the declaration.
   */
  public AtomGraph keeping(IntPredicate keepTransition) {
    int[] kept = IntStream.range(0, rate.length).filter(keepTransition).toArray();
    if (kept.length == rate.length) {
      return isWhole() && !hasFormulas() ? this : withRates(rate);
    }
    BitSet keptPassive = new BitSet(0);
    for (int k = 0; k < kept.length; k++) {
      keptPassive.set(k, passive.get(kept[k]));
    }
    return new AtomGraph(
            states,
            initial,
            Indices.select(source, kept),
            Arrays.stream(kept).mapToObj(k -> action[k]).toArray(String[]::new),
            Indices.select(rate, kept),
            Indices.select(target, kept),
            keptPassive)
        .withLaws(laws.select(kept), fixed);
  }

  /** The first transition whose source is this state or a later one. */
  public int firstTransition(int state) {
    int low = 0;
    int high = source.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (source[middle] < state) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The states that this one can reach, itself included. */
  public BitSet reachableFrom(int state) {
    BitSet reached = new BitSet();
    IntList pending = new IntList();
    reached.set(state);
    for (pending.add(state); !pending.isEmpty(); ) {
      int next = pending.removeLast();
      for (int k = firstTransition(next); k < source.length && source[k] == next; k++) {
        if (!reached.get(target[k])) {
          reached.set(target[k]);
          pending.add(target[k]);
        }
      }
    }
    return reached;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AtomGraph that
        && Arrays.equals(states, that.states)
        && Arrays.equals(initial, that.initial)
        && Arrays.equals(source, that.source)
        && Arrays.equals(action, that.action)
        && Arrays.equals(rate, that.rate)
        && Arrays.equals(target, that.target)
        && laws.equals(that.laws)
        && fixed.equals(that.fixed);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(
        new Object[] {states, initial, source, action, rate, target, laws, fixed});
  }
}
