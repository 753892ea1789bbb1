package dev.fepa.examples.bench.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints Markdown tables row by row, as the figures come in. */
public final class MarkdownTable {
  private MarkdownTable() {}

  public static void start(String title, String... headings) {
    System.out.println("\n## " + title + "\n");
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  public static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(MarkdownTable::text)
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Measurements get three digits. */
  public static String text(Object cell) {
    if (cell instanceof Double value && Double.isFinite(value)) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(3));
      return Math.abs(value) < 1 ? rounded.toString() : rounded.toPlainString();
    }
    return cell.toString();
  }
}
