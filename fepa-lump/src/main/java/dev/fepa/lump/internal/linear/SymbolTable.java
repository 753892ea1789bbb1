package dev.fepa.lump.internal.linear;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.formula.Operator;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * Makes any formula a polynomial, by giving a symbol to each part that is none: a parameter, the
 * clock, the reciprocal of a sum, or a function of some arguments. The species are the first
 * variables, and the symbols follow them.
 */
final class SymbolTable {
  /** A product that would have more terms than this gets a symbol. */
  private static final int MOST_TERMS = 4096;

  private static final int HIGHEST_POWER = 16;

  /** What a symbol stands for. It is a function of its arguments, and of no other species. */
  private record Meaning(Object head, List<Terms> arguments) {}

  private final int species;
  private final Distinct<Meaning> meanings = new Distinct<>();

  SymbolTable(int species) {
    this.species = species;
  }

  boolean isSpecies(int variable) {
    return variable < species;
  }

  List<Terms> arguments(int symbol) {
    return meanings.values().get(symbol - species).arguments;
  }

  /** The symbol of something that reads no species. Equal things have one symbol. */
  Terms of(Object leaf) {
    return symbol(leaf, List.of());
  }

  private Terms symbol(Object head, List<Terms> arguments) {
    return Terms.variable(species + meanings.add(new Meaning(head, arguments)));
  }

  Terms apply(Operator operator, List<Terms> operands) {
    Checks.notInterrupted();
    Terms a = operands.get(0);
    Terms b = operands.get(operands.size() - 1);
    return switch (operator) {
      case PLUS -> Terms.sum(operands);
      case MINUS -> Terms.sum(List.of(a, b.negated()));
      case NEGATE -> a.negated();
      case TIMES -> product(a, b);
      case DIVIDE -> product(a, reciprocal(b));
      case POWER -> power(a, b);
      default -> symbol(operator, operands);
    };
  }

  Terms product(Terms a, Terms b) {
    return Math.min(a.size(), b.size()) > 1 && (long) a.size() * b.size() > MOST_TERMS
        ? symbol(Operator.TIMES, List.of(a, b))
        : a.times(b);
  }

  /** A species never cancels, since the formula as it is written would be 0/0 without it. */
  private Terms reciprocal(Terms divisor) {
    if (divisor.size() == 1) {
      Map.Entry<Monomial, BigFraction> term = divisor.coefficients().entrySet().iterator().next();
      Monomial monomial = term.getKey();
      if (monomial.size() == 0 || !isSpecies(monomial.variable(0))) {
        return Terms.of(monomial.inverse(), term.getValue().reciprocal());
      }
    }
    return symbol(Operator.DIVIDE, List.of(divisor));
  }

  private Terms power(Terms base, Terms exponent) {
    double times = Math.abs(exponent.constant());
    if (!(times <= HIGHEST_POWER && times == Math.rint(times))) {
      return symbol(Operator.POWER, List.of(base, exponent));
    }
    Terms factor = exponent.constant() < 0 ? reciprocal(base) : base;
    Terms power = Terms.ONE;
    for (int i = 0; i < times; i++) {
      power = product(power, factor);
    }
    return power;
  }
}
