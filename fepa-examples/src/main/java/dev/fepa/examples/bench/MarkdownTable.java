package dev.fepa.examples.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints Markdown tables row by row, as the figures come in. */
final class MarkdownTable {
  private MarkdownTable() {}

  static void start(String title, String... headings) {
    System.out.println("\n## " + title + "\n");
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(MarkdownTable::text)
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Measurements get three digits. */
  static String text(Object cell) {
    if (cell instanceof Double value && Double.isFinite(value)) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(3));
      return Math.abs(value) < 1 ? rounded.toString() : rounded.toPlainString();
    }
    return cell.toString();
  }
}
