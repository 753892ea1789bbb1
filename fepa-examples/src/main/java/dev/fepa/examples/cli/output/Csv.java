package dev.fepa.examples.cli.output;

import com.google.common.base.CharMatcher;
import java.util.List;

/** Writes comma-separated rows, quoted as in RFC 4180. */
public final class Csv {
  /** Some spreadsheets also split at semicolons and tabs. */
  private static final CharMatcher NEEDS_QUOTES = CharMatcher.anyOf(",\";\t\r\n");

  /** What starts a formula, and the apostrophe, so that the guard can always be taken off again. */
  private static final CharMatcher NEEDS_GUARD = CharMatcher.anyOf("=+-@'＝＋－＠");

  private final Terminal terminal;
  private final StringBuilder row = new StringBuilder();

  public Csv(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Writes a whole row of names. */
  public void header(List<String> names) {
    names.forEach(this::text);
    endRow();
  }

  /** Adds a cell that a spreadsheet shows as text, and never runs as a formula. */
  public Csv text(String text) {
    String stripped = text.stripLeading();
    boolean guard = !stripped.isEmpty() && NEEDS_GUARD.matches(stripped.charAt(0));
    String cell = guard ? "'" + text : text;
    return literal(NEEDS_QUOTES.matchesAnyOf(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
  }

  /** Adds a number, or an empty cell for one that has no meaning. */
  public Csv number(double value) {
    if (Double.isNaN(value)) {
      return literal("");
    }
    Decimals.append(row, value).append(',');
    return this;
  }

  /** Adds a number with all of its digits. */
  public Csv exactNumber(double value) {
    return literal(Decimals.exact(value));
  }

  /** Adds the error of a value, widened so that it holds for the value as that is printed. */
  public Csv errorOf(double value, double error) {
    double total = Decimals.errorAsPrinted(value, Decimals.format(value), error);
    return literal(Decimals.roundedUp(total, Decimals.DIGITS));
  }

  /** Adds an end of a band, rounded outwards. */
  public Csv limit(double value, boolean isUpper) {
    return literal(
        isUpper
            ? Decimals.roundedUp(value, Decimals.DIGITS)
            : Decimals.roundedDown(value, Decimals.DIGITS));
  }

  public void endRow() {
    row.setLength(row.length() - 1);
    terminal.println(row);
    row.setLength(0);
  }

  private Csv literal(String cell) {
    row.append(cell).append(',');
    return this;
  }
}
