package dev.fepa.internal.network;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Turns the resolved formula of a rate or a flux into {@link RateTerm}s. */
final class LawSplitter {
  private final NetworkScope scope;
  private final MassActionTerms massAction;

  /** The species that a reaction may take without having them as factors. */
  private final IntPredicate isInexhaustible;

  private final Map<Formula, RateTerm> rates = new HashMap<>();

  /**
   * A subformula as it is written, and as some species times the rest. With no rest it is whole.
   * Its steps are handed on to the part round it, so that a long sum takes linear time.
   */
  private record Product(Formula.Builder written, List<Integer> factors, @Nullable Formula split) {
    Product(Formula leaf, int species) {
      this(
          new Formula.Builder(),
          species < 0 ? List.of() : List.of(species),
          species < 0 ? null : Formula.ONE);
      written.add(leaf);
    }

    Formula rest() {
      return split == null ? written.build() : split;
    }
  }

  LawSplitter(NetworkScope scope, IntPredicate isInexhaustible) {
    this.scope = scope;
    this.isInexhaustible = isInexhaustible;
    massAction = new MassActionTerms(scope);
  }

  /** A rate, which the reactants will multiply. The term has no factors. */
  RateTerm rate(Formula rate) {
    return rates.computeIfAbsent(
        rate,
        key -> {
          if (rate.readings().isEmpty() && rate.names().stream().allMatch(scope::isParameter)) {
            return RateTerm.of(rate);
          }
          List<RateTerm> terms = massAction.of(rate);
          return MassActionTerms.isConstant(terms) ? terms.get(0) : modulated(List.of(), rate);
        });
  }

  /**
   * Terms that add up to a flux. There are several only if each is mass action on its own: a
   * positive one stops when a reactant runs out, and a negative one when a product does.
   */
  List<RateTerm> flux(Formula flux, int[] reactants, int[] products) {
    List<RateTerm> terms = massAction.of(flux);
    if (terms.size() == 1
        || (!terms.isEmpty() && terms.stream().allMatch(t -> isOneWay(t, reactants, products)))) {
      return terms;
    }
    Product product =
        flux.fold(
            value -> new Product(Formula.of(value), -1),
            name -> new Product(Formula.name(name), -1),
            reading -> new Product(Formula.of(reading), reading.onlyState(scope.species::find)),
            LawSplitter::combine);
    return List.of(modulated(product.factors, product.rest()));
  }

  private boolean isOneWay(RateTerm term, int[] reactants, int[] products) {
    double value = term.constant().value(scope.parameters::value);
    return (value >= 0 && holds(term, reactants)) || (value <= 0 && holds(term, products));
  }

  private boolean holds(RateTerm term, int[] side) {
    return Arrays.stream(side).allMatch(s -> isInexhaustible.test(s) || term.factors().contains(s));
  }

  /** A constant that is not finite may be in a branch that is never taken, so it is left there. */
  private RateTerm modulated(List<Integer> factors, Formula rest) {
    Factors split = Factors.of(rest, name -> !scope.isParameter(name));
    return Double.isFinite(split.constant().value(scope.parameters::value))
        ? new RateTerm(split.constant(), factors, split.varying())
        : new RateTerm(Formula.ONE, factors, rest);
  }

  private static Product combine(Operator operator, List<Product> operands) {
    Product a = operands.get(0);
    Product b = operands.get(operands.size() - 1);
    Product whole = new Product(a.written, List.of(), null);
    Product result =
        switch (operator) {
          case TIMES ->
              new Product(
                  a.written,
                  ImmutableList.copyOf(Iterables.concat(a.factors, b.factors)),
                  a.rest().times(b.rest()));
          case DIVIDE -> new Product(a.written, a.factors, a.rest().over(b.written.build()));
          case NEGATE -> new Product(a.written, a.factors, Formula.of(-1).times(a.rest()));
          case POWER -> {
            int power = MassActionTerms.wholePower(b.written.build());
            yield power > 0 && a.factors.size() == 1 && a.rest().equals(Formula.ONE)
                ? new Product(a.written, Collections.nCopies(power, a.factors.get(0)), Formula.ONE)
                : whole;
          }
          default -> whole;
        };
    operands.subList(1, operands.size()).forEach(next -> a.written.add(next.written.build()));
    a.written.add(operator);
    return result;
  }
}
