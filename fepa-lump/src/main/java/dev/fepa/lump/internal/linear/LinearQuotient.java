package dev.fepa.lump.internal.linear;

import static dev.fepa.lump.internal.linear.Arithmetic.Exact.FRACTIONS;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.RateTerm;
import dev.fepa.internal.network.ReactionsBuilder;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/**
 * The network whose species are the variables y = Lx. A reaction that changes x by ν changes y by
 * Lν, and fires as it does at the state of {@link LumpedFormulas}. So only those whose factors are
 * all pivots are left.
 */
final class LinearQuotient {
  /** A change that needs a larger count than this is split into one for each variable. */
  private static final int LARGEST_COUNT = 100;

  private final FlatReactions network;
  private final SumBasis basis;
  private final LumpedFormulas formulas;
  private final ReactionsBuilder builder = new ReactionsBuilder();

  /** The rate of each step, as the weights of some formulas. */
  private final Map<Step, Map<Formula, BigFraction>> rates = new LinkedHashMap<>();

  /** A reaction but for its rate. The changes are by variable, and have no common divisor. */
  private record Step(List<Integer> factors, Formula modulator, Map<Integer, Integer> changes) {
    Step reversed() {
      return new Step(
          factors, modulator, ImmutableMap.copyOf(Maps.transformValues(changes, n -> -n)));
    }
  }

  private LinearQuotient(ExpandedNetwork expanded, SumBasis basis) {
    this.basis = basis;
    network = expanded.network;
    formulas = new LumpedFormulas(expanded, basis);
  }

  /** The lumped network, given a basis that holds. */
  static FlatReactions of(ExpandedNetwork expanded, SumBasis basis) {
    LinearQuotient quotient = new LinearQuotient(expanded, basis);
    NavigableMap<Integer, Map<Integer, BigFraction>> gainsByReaction = new TreeMap<>();
    for (int v = 0; v < basis.size(); v++) {
      quotient.addVariable(v);
      for (Map.Entry<Integer, BigFraction> gain :
          Maps.filterKeys(expanded.gains(basis.rows.get(v), FRACTIONS), quotient::fires)
              .entrySet()) {
        gainsByReaction
            .computeIfAbsent(gain.getKey(), r -> new TreeMap<>())
            .put(v, gain.getValue());
      }
    }
    gainsByReaction.forEach(quotient::addReaction);
    return quotient.build();
  }

  private void addVariable(int v) {
    builder.species(formulas.variables[v]);
    Map<Integer, BigFraction> row = basis.rows.get(v);
    Map<Formula, BigFraction> initial = new LinkedHashMap<>();
    row.forEach(
        (s, weight) -> {
          FRACTIONS.addTo(initial, formulas.of(network.initialFormulas.formula(s)), weight);
          if (weight.signum() < 0 || network.signed[s]) {
            builder.sign(v);
          }
        });
    builder.initial(v, LumpedFormulas.sum(initial));
    if (row.keySet().stream().allMatch(s -> network.fixed[s])) {
      builder.fix(v);
    }
  }

  private boolean fires(int reaction) {
    return Arrays.stream(
            network.factor, network.firstFactor[reaction], network.firstFactor[reaction + 1])
        .allMatch(s -> basis.variableOf[s] >= 0);
  }

  private void addReaction(int r, Map<Integer, BigFraction> gains) {
    RateTerm term = network.term(r);
    List<Integer> factors = term.factors().stream().map(s -> basis.variableOf[s]).toList();
    add(new RateTerm(formulas.of(term.constant()), factors, formulas.of(term.modulator())), gains);
  }

  private void add(RateTerm term, Map<Integer, BigFraction> gains) {
    BigFraction unit = gains.values().stream().reduce(BigFraction.ZERO, LinearQuotient::gcd);
    Map<Integer, BigInteger> counts =
        ImmutableMap.copyOf(Maps.transformValues(gains, gain -> gain.divide(unit).getNumerator()));
    if (counts.values().stream().anyMatch(n -> Math.abs(n.doubleValue()) > LARGEST_COUNT)) {
      gains.forEach((v, gain) -> add(term, Map.of(v, gain)));
      return;
    }
    Step step =
        new Step(
            term.factors(),
            term.modulator(),
            ImmutableMap.copyOf(Maps.transformValues(counts, BigInteger::intValueExact)));
    boolean isReversed = rates.containsKey(step.reversed());
    FRACTIONS.addTo(
        rates.computeIfAbsent(isReversed ? step.reversed() : step, first -> new LinkedHashMap<>()),
        term.constant(),
        isReversed ? unit.negate() : unit);
  }

  /** The largest fraction of which both are whole multiples. */
  private static BigFraction gcd(BigFraction a, BigFraction b) {
    return new BigFraction(
        a.getNumerator()
            .multiply(b.getDenominator())
            .gcd(b.getNumerator().multiply(a.getDenominator())),
        a.getDenominator().multiply(b.getDenominator()));
  }

  private FlatReactions build() {
    rates.forEach((step, weights) -> write(step, LumpedFormulas.sum(weights)));
    for (int o = 0; o < network.observables.length; o++) {
      for (int t = network.firstTerm[o]; t < network.firstTerm[o + 1]; t++) {
        int v = basis.variableOf[network.termSpecies[t]];
        if (v >= 0) {
          builder.term(v, formulas.of(network.weightFormulas.formula(t)));
        }
      }
      builder.endObservable(network.observables[o]);
    }
    formulas.functions.forEach(builder::function);
    network.events.forEach(event -> builder.event(formulas.of(event)));
    builder.legend(formulas.legend);
    return builder.build(formulas.parameters);
  }

  /**
   * A step that takes only its factors is an ordinary reaction, and any other is given by its flux.
   * So are all under a legend, where a factor may be a volume or a parameter, and so no reactant.
   */
  private void write(Step step, Formula rate) {
    if (rate.equals(Formula.ZERO)) {
      return;
    }
    boolean isFlux =
        !network.legend.isEmpty()
            || step.changes.entrySet().stream()
                .anyMatch(
                    change ->
                        Collections.frequency(step.factors, change.getKey()) < -change.getValue());
    Multiset<Integer> taken = HashMultiset.create(isFlux ? List.of() : step.factors);
    if (isFlux) {
      step.changes.forEach((v, count) -> taken.add(v, Math.max(0, -count)));
    }
    Multiset<Integer> made = HashMultiset.create(taken);
    step.changes.forEach((v, count) -> made.setCount(v, taken.count(v) + count));
    taken.forEach(builder::reactant);
    made.forEach(builder::product);
    builder.endTerm(new RateTerm(rate, step.factors, step.modulator), isFlux, "");
  }
}
