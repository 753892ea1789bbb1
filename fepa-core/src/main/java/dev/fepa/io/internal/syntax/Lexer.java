package dev.fepa.io.internal.syntax;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a range of the text into tokens, one at a time and without allocating. A token is {@link
 * #NAME}, {@link #NUMBER}, {@link #PARALLEL}, {@link #END}, or else the code point itself.
 */
final class Lexer {
  static final int END = -1;
  static final int NAME = -2;
  static final int NUMBER = -3;
  static final int PARALLEL = -4;

  /** A double holds whole numbers of this many digits, and their powers of ten, exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern DEFINITION = Pattern.compile("\\s*+\\w++\\s*+:?=");

  private static final BitSet STARTS_INFIX = new BitSet();

  static {
    FormulaParser.INFIX.keySet().forEach(spelling -> STARTS_INFIX.set(spelling.charAt(0)));
  }

  /** The place after each % that opened a comment, which may turn out to define a rate. */
  final IntList percentComments = new IntList();

  /** The places of those that look like a percentage or a remainder. */
  private final IntList percentSigns = new IntList();

  private final Source source;
  private final Symbols symbols;
  private final String text;
  private final int end;
  private int position;

  private int token = END;
  private int start;
  private int previousToken = END;
  private int previousEnd;
  private int tokenEnd;
  private int symbol;
  private double number;

  Lexer(Source source, Symbols symbols, int from, int to) {
    this.source = source;
    this.symbols = symbols;
    this.text = source.text;
    this.position = from;
    this.tokenEnd = from;
    this.end = to;
    advance();
  }

  int token() {
    return token;
  }

  /** The place of the token. The end of the file is placed just after the last token. */
  int at() {
    return token == END ? previousEnd : start;
  }

  Symbol symbol() {
    return symbols.get(symbol);
  }

  double number() {
    return number;
  }

  /** Whether a line break comes between the last token and this one. */
  boolean startsLine() {
    return source.lineEnd(previousEnd, start) < start;
  }

  /** Whether the token is a comma with a number just before it and a digit just after. */
  boolean isDecimalComma() {
    return token == ',' && previousToken == NUMBER && previousEnd == start && isDigit(start + 1);
  }

  /** The first character of the next token, with := as =. */
  int peek() {
    skipBlanks();
    return charAt(position) == ':' && charAt(position + 1) == '=' ? '=' : charAt(position);
  }

  /** The spelling of the operator of formulas that starts at the token. */
  @Nullable String infix() {
    if (token < 0 || !STARTS_INFIX.get(token)) {
      return null;
    }
    for (String spelling : FormulaParser.INFIX.keySet()) {
      if (spelling.charAt(0) == token && text.startsWith(spelling, start)) {
        return spelling;
      }
    }
    return null;
  }

  /** Whether what follows this {@code <} is the start of a number, and no list of actions. */
  boolean comparesNext() {
    Lexer ahead = new Lexer(source, symbols, start + 1, end);
    return ahead.token == NAME
        ? ";()+-*/^&|=!~<".indexOf(ahead.peek()) >= 0
        : ahead.token == NUMBER || "(-+!=".indexOf(ahead.token) >= 0;
  }

  /** Whether a name and {@code =} follow the token, whatever comes after those. */
  boolean definesNext() {
    return DEFINITION.matcher(text).region(position, end).lookingAt();
  }

  boolean accept(int expected) {
    boolean found = token == expected;
    if (found) {
      advance();
    }
    return found;
  }

  void expect(int expected, String what) {
    if (!accept(expected)) {
      throw unexpected(what);
    }
  }

  Symbol expectName(String what) {
    int name = symbol;
    expect(NAME, what);
    return symbols.get(name);
  }

  ModelFileException unexpected(String expected) {
    if (isDecimalComma()) {
      return source.error(
          start, "This looks like a decimal comma. Write numbers with a point, as in 1.5");
    }
    return source.error(at(), "Expected " + expected + ", but found " + describeToken());
  }

  /**
   * Refuses a % just after the last token if its comment holds a semicolon. {@code p = 5%;} and
   * {@code n = 10 % 3;} would otherwise be read as 5 and 10.
   */
  void refusePercentSign() {
    String rest = text.substring(previousEnd, source.lineEnd(previousEnd, start));
    if (rest.stripLeading().startsWith("%") && rest.contains(";")) {
      throw source.error(
          previousEnd + rest.indexOf('%'),
          "% starts a comment, which hides the ';' of this definition. Write 5% as 0.05, or put"
              + " ';' before the comment");
    }
  }

  private String describeToken() {
    return switch (token) {
      case END -> "the end of the file";
      case NAME -> "the name " + symbol();
      case NUMBER -> "the number " + Spelling.number(number);
      case PARALLEL -> "'||'";
      default ->
          Spelling.isInvisible(token) || token == 0xFFFD
              ? String.format(Locale.ROOT, "U+%04X. Save the model as plain text in UTF-8", token)
              : "'" + Character.toString(token) + "'";
    };
  }

  /** Passes over everything up to and including the next semicolon, without cutting it up. */
  void skipStatement() {
    int semicolon = text.indexOf(';', position);
    if (semicolon < 0) {
      throw source.error(start, "This definition never ends. Add ';' after it");
    }
    position = semicolon + 1;
    tokenEnd = position;
    advance();
  }

  void advance() {
    previousToken = token;
    previousEnd = tokenEnd;
    skipBlanks();
    start = position;
    token = position < end ? scan(codePoint()) : END;
    tokenEnd = position;
  }

  private int scan(int c) {
    if (Spelling.startsName(c)) {
      return scanName();
    } else if (isDigit(position) || (c == '.' && isDigit(position + 1))) {
      return scanNumber();
    } else if (c == '"') {
      symbol = symbols.of(read(in -> in.name("a name"))).number;
      return NAME;
    }
    position += Character.charCount(c);
    if ((c == '|' && charAt(position) == '|') || (c == ':' && charAt(position) == '=')) {
      position++;
      return c == '|' ? PARALLEL : '=';
    }
    return c;
  }

  private int scanName() {
    while (position < end) {
      int c = codePoint();
      if (!Spelling.continuesName(c)) {
        break;
      }
      position += Character.charCount(c);
    }
    symbol = symbols.of(text, start, position).number;
    return NAME;
  }

  /** Reads a reading of that kind, whose opening bracket is the token. */
  Reading reading(String kind) {
    Reading reading = read(in -> Reading.parse(kind, in));
    tokenEnd = position;
    advance();
    return reading;
  }

  /** Leaves what comes next to the reader of formulas, and goes on where that stops. */
  private <T> T read(Function<Cursor, T> reader) {
    Cursor in = new Cursor(text, position, end, "the end of the file");
    try {
      T result = reader.apply(in);
      position = in.position();
      return result;
    } catch (TextFault fault) {
      throw source.error(fault.at, fault.reason);
    }
  }

  /** Most numbers are a quotient of two exact doubles, which is correctly rounded. */
  private int scanNumber() {
    double digits = 0;
    double scale = 1;
    for (; isDigit(position); position++) {
      digits = 10 * digits + (text.charAt(position) - '0');
    }
    if (charAt(position) == '.') {
      for (position++; isDigit(position); position++) {
        digits = 10 * digits + (text.charAt(position) - '0');
        scale *= 10;
      }
    }
    number = digits / scale;
    if (position - start > EXACT_DIGITS || charAt(position) == 'e' || charAt(position) == 'E') {
      position = start;
      number = read(Cursor::number);
    }
    return NUMBER;
  }

  private void skipBlanks() {
    while (position < end) {
      char c = text.charAt(position);
      if (Cursor.isBlank(c)) {
        position++;
      } else if (c == '%') {
        percentComments.add(position + 1);
        if (token == NUMBER && looksLikeOperator()) {
          percentSigns.add(position);
        }
        position = source.lineEnd(position, end);
      } else if (c == '/' && charAt(position + 1) == '/') {
        position = source.lineEnd(position, end);
      } else if (c == '/' && charAt(position + 1) == '*') {
        skipBlockComment();
      } else {
        return;
      }
    }
  }

  /** Whether the % after a number touches it, or is on its line and has no words after it. */
  private boolean looksLikeOperator() {
    String rest = text.substring(position + 1, source.lineEnd(position, end)).strip();
    return position == tokenEnd
        || (source.lineEnd(tokenEnd, position) == position
            && (rest.isEmpty()
                || rest.startsWith("*")
                || rest.chars().allMatch(Character::isDigit)));
  }

  void warnOfPercentSigns() {
    for (int i = 0; i < percentSigns.size(); i++) {
      source.warn(
          percentSigns.get(i),
          "% starts a comment, so the number before it stands as it is. Write 50% as 0.5, and a"
              + " remainder as rem(a, b)");
    }
  }

  private void skipBlockComment() {
    int opening = position;
    for (position += 2; charAt(position) != '*' || charAt(position + 1) != '/'; position++) {
      if (position >= end) {
        throw source.error(opening, "This comment is never closed. End it with */");
      }
    }
    position += 2;
  }

  private int codePoint() {
    char c = text.charAt(position);
    return c < 128 ? c : text.codePointAt(position);
  }

  private int charAt(int index) {
    return index < end ? text.charAt(index) : END;
  }

  private boolean isDigit(int index) {
    int c = charAt(index);
    return c >= '0' && c <= '9';
  }
}
