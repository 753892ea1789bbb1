package dev.fepa.internal.model;

import java.util.HexFormat;

/** How names and numbers are spelt in a model file. The reader and the writer share it. */
public final class Spelling {
  private Spelling() {}

  /** Whether a name without quotes can start with this code point. */
  public static boolean startsName(int c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || c == '\''
        || (c > 127 && Character.isLetter(c));
  }

  /** Whether a name without quotes can go on with this code point. */
  public static boolean continuesName(int c) {
    return startsName(c) || (c >= '0' && c <= '9') || (c > 127 && isMarkOrDigit(c));
  }

  private static boolean isMarkOrDigit(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.DECIMAL_DIGIT_NUMBER ->
          true;
      default -> c == '′' || c == '″' || c == '’' || (c >= '₀' && c <= '₉');
    };
  }

  /**
   * The name as it is written. All but plain ASCII names are quoted, because which characters are
   * letters depends on the version of Java.
   */
  public static String name(String name) {
    boolean plain = !name.isEmpty() && startsName(name.charAt(0)) && name.charAt(0) != '\'';
    for (int i = 0; plain && i < name.length(); i++) {
      plain = name.charAt(i) < 128 && continuesName(name.charAt(i));
    }
    return plain ? name : quoted(name);
  }

  /** The name in double quotes, with quotes, backslashes and invisible characters escaped. */
  public static String quoted(String name) {
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < name.length(); ) {
      int c = name.codePointAt(i);
      i += Character.charCount(c);
      if (c == '"' || c == '\\') {
        text.append('\\').append((char) c);
      } else if (isInvisible(c)) {
        for (char unit : Character.toChars(c)) {
          text.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      } else {
        text.appendCodePoint(c);
      }
    }
    return text.append('"').toString();
  }

  /** Whether the code point would not show, or would not survive an editor. */
  public static boolean isInvisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /** Digits that read back as the same double, with no fraction for a whole number. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Such as "1 atom" or "3 atoms". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
