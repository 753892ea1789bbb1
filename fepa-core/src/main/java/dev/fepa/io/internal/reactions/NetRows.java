package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.Source;
import java.util.function.Function;

/**
 * Walks the rows of a {@code .net} file and the fields of each, without allocating. A row is a line
 * that is not blank before its comment.
 */
final class NetRows {
  private final Source source;
  private final String text;

  /** The next thing in the row, which is never a blank. */
  private int at;

  /** The end of the row, before its comment and any blanks. */
  private int end;

  /** The comment runs from here to the end of the line. Without one, the two are equal. */
  private int comment;

  private int lineEnd = -1;

  NetRows(Source source) {
    this.source = source;
    this.text = source.text;
  }

  /** Moves to the next row, and says whether there is one. */
  boolean next() {
    int length = text.length();
    while (lineEnd < length) {
      at = lineEnd + 1;
      comment = at;
      while (comment < length && !endsRow(text.charAt(comment))) {
        comment++;
      }
      lineEnd = source.lineEnd(comment, length);
      end = comment;
      while (end > at && Cursor.isBlank(text.charAt(end - 1))) {
        end--;
      }
      moveTo(at);
      if (at < end) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsRow(char c) {
    return c <= '#' && (c == '#' || c == '\n' || c == '\r');
  }

  int at() {
    return at;
  }

  int end() {
    return end;
  }

  /** Moves to the first thing at or after a place in the row. */
  void moveTo(int place) {
    at = place;
    while (at < end && Cursor.isBlank(text.charAt(at))) {
      at++;
    }
  }

  boolean seesDigit() {
    return isDigit(at);
  }

  boolean accept(char c) {
    boolean found = at < end && text.charAt(at) == c;
    if (found) {
      moveTo(at + 1);
    }
    return found;
  }

  /** A whole number, which must end at a blank, a comma or the end of the row. */
  int index(String expected) {
    long value = 0;
    int i = at;
    for (; isDigit(i); i++) {
      value = Math.min(10 * value + text.charAt(i) - '0', Integer.MAX_VALUE);
    }
    if (i == at || (i < end && text.charAt(i) != ',' && !Cursor.isBlank(text.charAt(i)))) {
      throw rest().unexpected(expected);
    }
    moveTo(i);
    return (int) value;
  }

  /** The text up to the next blank. */
  String field(String expected) {
    if (at == end) {
      throw rest().unexpected(expected);
    }
    int start = at;
    int stop = fieldEnd(start, end);
    moveTo(stop);
    return text.substring(start, stop);
  }

  /** The start of the word that follows the row's '#' with no blank between. */
  int tagStart() {
    return Math.min(comment + 1, lineEnd);
  }

  /** The end of that word, which is its start if there is none. */
  int tagEnd() {
    return fieldEnd(tagStart(), lineEnd);
  }

  /** The end of the row's comment. */
  int lineEnd() {
    return lineEnd;
  }

  /** A cursor over what is left of the row. */
  Cursor rest() {
    return cursor(at, end);
  }

  Cursor cursor(int from, int to) {
    return new Cursor(text, from, to, "the end of the line").warningTo(source::warn);
  }

  private int fieldEnd(int from, int limit) {
    int i = from;
    while (i < limit && !Cursor.isBlank(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private boolean isDigit(int i) {
    return i < end && text.charAt(i) >= '0' && text.charAt(i) <= '9';
  }

  static Formula wholeFormula(Cursor in, Function<Cursor, Formula> parser) {
    in.accept("=");
    Formula formula = parser.apply(in);
    in.expectEnd();
    return formula;
  }
}
