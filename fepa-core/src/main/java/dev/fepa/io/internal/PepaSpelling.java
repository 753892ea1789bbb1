package dev.fepa.io.internal;

import com.google.common.base.CharMatcher;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Spelling;
import java.math.BigDecimal;

/** Names, numbers and formulas as a PEPA file is saved with them: as the Eclipse plug-in wants. */
public final class PepaSpelling {
  /** The action of a state with no transitions, since every process has to offer something. */
  public static final String FILLER = "idle";

  public static final String PASSIVE = "infty";

  private static final CharMatcher UPPER = CharMatcher.inRange('A', 'Z');
  private static final CharMatcher LOWER = CharMatcher.inRange('a', 'z');
  private static final CharMatcher WORD =
      UPPER.or(LOWER).or(CharMatcher.inRange('0', '9')).or(CharMatcher.is('_'));

  private PepaSpelling() {}

  public static String state(String name) {
    return name(name, UPPER, "T");
  }

  /** The name of an action or a parameter. */
  public static String lowerCase(String name) {
    return name(name, LOWER, PASSIVE);
  }

  private static String name(String name, CharMatcher initial, String reserved) {
    boolean plain =
        initial.matches(name.charAt(0)) && WORD.matchesAllOf(name) && !name.equals(reserved);
    return plain ? name : Spelling.quoted(name);
  }

  /**
   * Digits that read back as the same double, with no exponent, and a point unless it is an int.
   */
  public static String number(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    String digits = Double.toString(value);
    if (digits.indexOf('E') < 0) {
      return digits;
    }
    String plain = new BigDecimal(digits).stripTrailingZeros().toPlainString();
    return plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }

  public static String formula(Formula formula) {
    return formula.text(PepaSpelling::number, PepaSpelling::lowerCase);
  }
}
