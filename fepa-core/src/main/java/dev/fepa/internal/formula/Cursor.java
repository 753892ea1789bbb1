package dev.fepa.internal.formula;

import dev.fepa.internal.model.Spelling;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Reads names, numbers and symbols from a range of text, passing over blanks and Java's two kinds
 * of comment. What it cannot read is a {@link TextFault}.
 */
public final class Cursor {
  public static final int END = -1;

  private static final int MAX_SHOWN = 40;

  private final String text;
  private final int end;
  private final String ending;

  private BiConsumer<Integer, String> warnings = (at, reason) -> {};
  private Map<String, String> aliases = Map.of();

  /** Just after the last thing read. */
  private int position;

  /** The start of the next thing, or less than the position if that has not been looked for. */
  private int next = -1;

  /** The ending is what a message calls the end of the range, such as "the end of the line". */
  public Cursor(String text, int from, int to, String ending) {
    this.text = text;
    this.position = from;
    this.end = to;
    this.ending = ending;
  }

  /** What the reader makes of a text, which it must use up. */
  public static <T> T readAll(String text, Function<Cursor, T> reader) {
    Cursor in = new Cursor(text, 0, text.length(), "the end");
    T result = reader.apply(in);
    in.expectEnd();
    return result;
  }

  /** As {@link #readAll}, for the argument of a call: a fault shows the text and the column. */
  public static <T> T readArgument(String text, Function<Cursor, T> reader) {
    try {
      return readAll(text, reader);
    } catch (TextFault fault) {
      throw new IllegalArgumentException(
          "In \"%s\", at column %s: %s".formatted(text, fault.at + 1, fault.reason), fault);
    }
  }

  /** Sends the place and the text of each warning there. Otherwise they are dropped. */
  public Cursor warningTo(BiConsumer<Integer, String> listener) {
    warnings = listener;
    return this;
  }

  void warn(int at, String reason) {
    warnings.accept(at, reason);
  }

  /** From now on, an identifier that is a key is read as the name that it maps to. */
  public void useAliases(Map<String, String> names) {
    aliases = names;
  }

  /** The place just after the last thing read. */
  public int position() {
    return position;
  }

  public void moveTo(int place) {
    position = place;
    next = -1;
  }

  /** The place of the next thing. */
  public int at() {
    if (next < position) {
      next = afterBlanks(position);
    }
    return next;
  }

  /** The next code point, or {@link #END}. */
  public int peek() {
    return at() < end ? text.codePointAt(next) : END;
  }

  /** Whether the next thing is on a later line than the last, or there is none. */
  public boolean endsLine() {
    for (int i = position; i < at(); i++) {
      if (text.charAt(i) == '\n' || text.charAt(i) == '\r') {
        return true;
      }
    }
    return next >= end;
  }

  public boolean sees(String symbol) {
    return at() + symbol.length() <= end && text.startsWith(symbol, next);
  }

  public boolean seesName() {
    return peek() == '"' || Spelling.startsName(peek());
  }

  public boolean seesNumber() {
    return isDigit(at()) || (charAt(next) == '.' && isDigit(next + 1));
  }

  public boolean accept(String symbol) {
    boolean found = sees(symbol);
    if (found) {
      position = next + symbol.length();
    }
    return found;
  }

  /** Takes the word, in either case, if it is the whole of the next name. */
  public boolean acceptWord(String word) {
    int after = at() + word.length();
    boolean found =
        after <= end
            && text.regionMatches(true, next, word, 0, word.length())
            && !Spelling.continuesName(charAt(after));
    if (found) {
      position = after;
    }
    return found;
  }

  public void expect(String symbol) {
    if (!accept(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  public void expectEnd() {
    if (peek() != END) {
      throw unexpected(ending);
    }
  }

  /** Passes over one name or one character, whatever it is. */
  public void skip() {
    if (Spelling.startsName(peek())) {
      position = afterName(next);
    } else if (next < end) {
      position = next + Character.charCount(peek());
    }
  }

  /** An identifier, or any text in double quotes. */
  public String name(String expected) {
    if (!seesName()) {
      throw unexpected(expected);
    }
    int start = next;
    if (charAt(start) != '"') {
      position = afterName(start);
      String word = text.substring(start, position);
      return aliases.getOrDefault(word, word);
    }
    String name = quoted();
    if (name.isEmpty()) {
      throw new TextFault(start, "A name must not be empty. Put some text between the quotes");
    }
    return name;
  }

  /** A name that may have stars in it, and may start with a digit. */
  String pattern(String expected) {
    int start = at();
    int after = afterName(start);
    while (charAt(after) == '*') {
      after = afterName(after + 1);
    }
    if (after == start || (after == afterName(start) && seesName())) {
      return name(expected);
    }
    position = after;
    return text.substring(start, after);
  }

  /** Text in double quotes, as {@link Spelling#quoted} writes it. */
  public String quoted() {
    int start = at();
    expect("\"");
    StringBuilder name = new StringBuilder();
    for (int c = charAt(position++); c != '"'; c = charAt(position++)) {
      if (c == END || c == '\n' || c == '\r') {
        throw new TextFault(start, "This quoted name is not closed on its line. Add a '\"'");
      }
      name.append(c == '\\' ? escaped() : (char) c);
    }
    return name.toString();
  }

  /** What follows a backslash. One that escapes nothing is itself. */
  private char escaped() {
    int c = charAt(position);
    if (c == '"' || c == '\\') {
      return text.charAt(position++);
    }
    for (int i = 1; i <= 4; i++) {
      if (c != 'u' || !HexFormat.isHexDigit(charAt(position + i))) {
        return '\\';
      }
    }
    position += 5;
    return (char) HexFormat.fromHexDigits(text, position - 4, position);
  }

  /** A number without a sign. */
  public double number() {
    if (!seesNumber()) {
      throw unexpected("a number");
    }
    int start = next;
    position = afterDigits(start);
    if (charAt(position) == '.') {
      position = afterDigits(position + 1);
    }
    boolean zero = true;
    for (int i = start; zero && i < position; i++) {
      zero = text.charAt(i) <= '0';
    }
    int sign = charAt(position + 1);
    int exponent = position + (sign == '+' || sign == '-' ? 2 : 1);
    if ((charAt(position) == 'e' || charAt(position) == 'E') && isDigit(exponent)) {
      position = afterDigits(exponent);
    }
    double value = zero ? 0 : Double.parseDouble(text.substring(start, position));
    if (Double.isInfinite(value) || (value == 0 && !zero)) {
      throw new TextFault(
          start, "This number is out of range. Rescale it to lie between 1e-308 and 1e308");
    }
    return value;
  }

  /** A whole number without a sign, so that 2E1 is two of E1. A large one is the largest int. */
  public int count() {
    long count = 0;
    for (position = at(); isDigit(position); position++) {
      count = Math.min(10 * count + text.charAt(position) - '0', Integer.MAX_VALUE);
    }
    return (int) count;
  }

  /** The fault of finding the next thing in place of what was expected. */
  public TextFault unexpected(String expected) {
    int c = peek();
    if (c == ',' && next > 0 && isDigit(next - 1) && isDigit(next + 1)) {
      return new TextFault(
          next, "This looks like a decimal comma. Write numbers with a point, as in 1.5");
    }
    String found;
    if (c == END) {
      found = ending;
    } else if (Spelling.isInvisible(c) || c == 0xFFFD) {
      found = String.format(Locale.ROOT, "U+%04X. Save the file as plain text in UTF-8", c);
    } else {
      int after = Math.max(afterName(next), next + Character.charCount(c));
      found = "'" + text.substring(next, Math.min(after, next + MAX_SHOWN)) + "'";
    }
    return new TextFault(
        c == END ? position : next, "Expected " + expected + ", but found " + found);
  }

  /** White space, no-break and zero-width spaces, byte-order marks, and DOS's end of file. */
  public static boolean isBlank(char c) {
    return c == ' '
        || ((c < ' ' || c > '~')
            && (Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == '\u200B'
                || c == '\uFEFF'
                || c == 0x1A));
  }

  private int afterBlanks(int from) {
    int i = from;
    while (i < end) {
      char c = text.charAt(i);
      if (isBlank(c)) {
        i++;
      } else if (c == '/' && charAt(i + 1) == '/') {
        while (i < end && text.charAt(i) != '\n' && text.charAt(i) != '\r') {
          i++;
        }
      } else if (c == '/' && charAt(i + 1) == '*') {
        int close = text.indexOf("*/", i + 2);
        if (close < 0 || close + 2 > end) {
          throw new TextFault(i, "This comment is never closed. End it with */");
        }
        i = close + 2;
      } else {
        break;
      }
    }
    return i;
  }

  private int afterName(int from) {
    int i = from;
    while (i < end && Spelling.continuesName(text.codePointAt(i))) {
      i += Character.charCount(text.codePointAt(i));
    }
    return i;
  }

  private int afterDigits(int from) {
    int i = from;
    while (isDigit(i)) {
      i++;
    }
    return i;
  }

  private int charAt(int index) {
    return index < end ? text.charAt(index) : END;
  }

  private boolean isDigit(int index) {
    int c = charAt(index);
    return c >= '0' && c <= '9';
  }
}
