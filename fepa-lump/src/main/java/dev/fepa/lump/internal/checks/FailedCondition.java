package dev.fepa.lump.internal.checks;

import dev.fepa.Synchronisation;
import dev.fepa.lump.Verdict;
import dev.fepa.lump.Verdict.Condition;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A condition that fails for two atoms.
 *
 * @param detail a clause about the two, in which "they" are the atoms
 */
record FailedCondition(
    Condition condition, int first, int second, @Nullable String action, String detail) {
  /** What a check sets out to show. */
  enum Notion {
    OFL("ordinarily fluid lumpable"),
    EFL("exactly fluid lumpable"),
    LABELS("projected label equivalent");

    final String adjective;

    Notion(String adjective) {
      this.adjective = adjective;
    }
  }

  Verdict.No verdict(CheckedModel subject, Notion notion) {
    List<String> atoms = subject.names(first, second);
    // Laws that are written differently may still be equal.
    boolean conclusive =
        disproves(notion, subject.full.network.rho)
            && (condition == Condition.STATE_COUNT || subject.flat.isClosedAndConstant());
    String reason =
        "%s and %s are not %s%s: %s"
            .formatted(
                atoms.get(0),
                atoms.get(1),
                conclusive ? "" : "shown to be ",
                notion.adjective,
                detail);
    if (!conclusive) {
      reason += ". This check is sufficient but not necessary";
    } else if (notion == Notion.LABELS) {
      reason += ". Label equivalence is sufficient for EFL but not necessary";
    }
    return new Verdict.No(condition, atoms, Optional.ofNullable(action), conclusive, reason);
  }

  /**
   * Each atom occurs once in the formula for an action's apparent rate. Over sums and min, or sums
   * and products, two such formulas are one function only if they are one tree up to order and
   * brackets. Another ρ may have more laws than it declares.
   */
  private boolean disproves(Notion notion, Synchronisation rho) {
    boolean builtIn = rho.equals(Synchronisation.MIN) || rho.equals(Synchronisation.MASS_ACTION);
    return switch (condition) {
      case TUPLE_LENGTH, TUPLE_POSITION, STATE_COUNT -> true;
      case APPARENT_RATE -> notion != Notion.EFL;
      case SEMI_ISOMORPHISM, COMPONENT_RATE -> notion != Notion.EFL && builtIn;
      case INITIAL_POPULATION -> false;
    };
  }
}
