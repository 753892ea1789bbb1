package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import java.util.List;

/** The laws that BioNetGen names. S is the first reactant, and R2 the second. */
enum SaturatingLaw {
  SAT("Sat k K1 K2 ..., with at most one K for each reactant"),
  HILL("Hill V K n, with at least one reactant"),
  MM("MM k K, with a substrate and an enzyme as its reactants");

  final String usage;

  SaturatingLaw(String usage) {
    this.usage = usage;
  }

  boolean fits(int constants, int reactants) {
    return switch (this) {
      case SAT -> constants >= 1 && constants <= reactants + 1;
      case HILL -> constants == 3 && reactants >= 1;
      case MM -> constants == 2 && reactants == 2;
    };
  }

  /** The flux, for constants and reactants that {@link #fits fit}, in the order of the file. */
  Formula flux(List<Formula> constants, List<Formula> reactants) {
    Formula k = constants.get(0);
    if (constants.size() == 1) {
      return k;
    }
    Formula half = constants.get(1);
    Formula s = reactants.get(0);
    return switch (this) {
      case SAT -> {
        Formula flux = reactants.stream().reduce(k, Formula::times);
        for (int i = 1; i < constants.size(); i++) {
          flux = flux.over(constants.get(i).plus(reactants.get(i - 1)));
        }
        yield flux;
      }
      case HILL -> {
        Formula power = Formula.apply(Operator.POWER, s, constants.get(2));
        Formula whole = Formula.apply(Operator.POWER, half, constants.get(2)).plus(power);
        yield reactants.stream().skip(1).reduce(k.times(power).over(whole), Formula::times);
      }
      case MM -> k.times(complex(s, reactants.get(1), half));
    };
  }

  /**
   * The bound enzyme E·F/(K + F), where the free substrate F is (b + √(b² + 4SK))/2 and b = S − K −
   * E. It equals 2SE/(S + E + K + √(b² + 4SK)), in which nothing cancels as S runs out.
   */
  private static Formula complex(Formula s, Formula e, Formula k) {
    Formula b = s.minus(k).minus(e);
    Formula root = Formula.apply(Operator.SQRT, b.times(b).plus(Formula.of(4).times(s).times(k)));
    return Formula.of(2).times(s).times(e).over(s.plus(e).plus(k).plus(root));
  }
}
