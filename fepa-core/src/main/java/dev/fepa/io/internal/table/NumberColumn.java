package dev.fepa.io.internal.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the cells of a column as numbers, with NaN for an empty one. At the first cell that is
 * no number it drops them, and keeps the fault for whoever asks for numbers.
 */
final class NumberColumn {
  private static final int MAX_SHOWN = 40;
  private static final int EXACT_DIGITS = 15;

  /** What stands before the decimals. */
  enum Mark {
    POINT,
    COMMA
  }

  /** What is wrong with the cell in a row. */
  record Fault(int row, String reason) {}

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[.,'’\\h]\\d{3})++(?:[.,]\\d++)?");
  private static final Pattern ZERO = Pattern.compile("[+\\-0.,]++(?:[eE].*)?");
  private static final Set<String> MISSING = Set.of("", "na", "nan", "n/a", "#n/a");
  private static final Set<String> INFINITE = Set.of("inf", "infinity", "∞");

  private double[] values = new double[0];
  private int size;
  private @Nullable Fault fault;

  /** The marks that some cell shows to be decimal, as 0,125 and 1.5 do but 1,250 does not. */
  private final Set<Mark> shown = EnumSet.noneOf(Mark.class);

  /** The first cell whose mark may as well stand between thousands. */
  private final Map<Mark, Fault> doubts = new EnumMap<>(Mark.class);

  static boolean isNumber(String cell) {
    return DECIMAL.matcher(cell).matches() || GROUPED.matcher(cell).matches();
  }

  void add(String cell) {
    if (fault != null) {
      return;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 8);
    }
    double value = plain(cell);
    if (Double.isNaN(value)) {
      String text = cell.replace('−', '-');
      value = DECIMAL.matcher(text).matches() ? decimal(text) : word(text);
    }
    if (fault == null) {
      values[size++] = value;
    }
  }

  /**
   * Reads the usual cell, a few digits with perhaps a point, several times sooner. Both the digits
   * and the power of ten are exact, so their quotient is rounded correctly. Any other cell is NaN.
   */
  private double plain(String cell) {
    if (cell.length() > EXACT_DIGITS) {
      return Double.NaN;
    }
    long digits = 0;
    long power = 1;
    int point = -1;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        power *= point < 0 ? 1 : 10;
      } else if (c == '.' && point < 0 && i > 0) {
        point = i;
      } else {
        return Double.NaN;
      }
    }
    boolean mayBeGrouped = power == 1000 && point <= 3 && cell.charAt(0) != '0';
    if (cell.isEmpty() || (mayBeGrouped && !doubts.containsKey(Mark.POINT))) {
      return Double.NaN;
    }
    if (point >= 0 && !mayBeGrouped) {
      shown.add(Mark.POINT);
    }
    return (double) digits / power;
  }

  private double decimal(String text) {
    int at = Math.max(text.indexOf('.'), text.indexOf(','));
    if (at >= 0) {
      Mark mark = text.charAt(at) == '.' ? Mark.POINT : Mark.COMMA;
      if (at != text.length() - 4 || !GROUPED.matcher(text).matches()) {
        shown.add(mark);
      } else if (!doubts.containsKey(mark)) {
        String reason =
            "%s is ambiguous, for its mark may be decimal or stand between thousands. Write %s0 or %s";
        doubts.put(
            mark, new Fault(size, reason.formatted(text, text, text.replaceAll("[.,]", ""))));
      }
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isInfinite(value) || (value == 0 && !ZERO.matcher(text).matches())
        ? refuse(text, "is out of range. Rescale it to lie between 1e-308 and 1e308")
        : value + 0.0;
  }

  private double word(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (MISSING.contains(word)) {
      return Double.NaN;
    }
    if (INFINITE.contains(word.replaceFirst("^[+-]", ""))) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return GROUPED.matcher(text).matches()
        ? refuse(text, "has marks between its thousands. Save the numbers without them")
        : refuse(text, "is no number. Write digits alone, as in 1.5 or 2e-3");
  }

  private double refuse(String text, String reason) {
    fault = new Fault(size, shown(text) + " " + reason);
    values = new double[0];
    shown.clear();
    return Double.NaN;
  }

  Set<Mark> shownMarks() {
    return shown;
  }

  /** The first fault. The table's marks settle a doubt if this column shows none of its own. */
  Optional<Fault> fault(Set<Mark> ofTable) {
    Set<Mark> marks = shown.isEmpty() ? ofTable : shown;
    return Optional.ofNullable(fault)
        .or(
            () ->
                doubts.entrySet().stream()
                    .filter(doubt -> !marks.equals(Set.of(doubt.getKey())))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  double[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** A cell as a message shows it: in quotes, on one line, and cut short if it is long. */
  static String shown(String cell) {
    String cut = cell.length() > MAX_SHOWN ? cell.substring(0, MAX_SHOWN) + "..." : cell;
    return "'" + cut.replaceAll("\\R", " ") + "'";
  }
}
