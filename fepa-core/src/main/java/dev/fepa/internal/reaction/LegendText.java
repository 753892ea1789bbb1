package dev.fepa.internal.reaction;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.FormulaText;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.Legend;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@link Legend} as comments before an {@code .ode} file's model, which ERODE passes over:
 *
 * <pre>{@code // fepa symbol: A = population(A) / C, concentration in C, shown, "Substrate"}</pre>
 */
public final class LegendText {
  private static final String START = "// fepa symbol: ";
  private static final Pattern LINE =
      Pattern.compile("^" + START + "([^\\r\\n]*+)", Pattern.MULTILINE);

  private LegendText() {}

  static String of(Legend legend) {
    StringBuilder text = new StringBuilder();
    legend
        .symbols()
        .forEach(
            (name, symbol) -> {
              text.append(START)
                  .append(FormulaText.name(name))
                  .append(" = ")
                  .append(symbol.value());
              if (symbol.size() != null) {
                text.append(symbol.isConcentration() ? ", concentration in " : ", amount in ")
                    .append(symbol.size());
              }
              text.append(symbol.isShown() ? ", shown" : "");
              text.append(symbol.label().isEmpty() ? "" : ", " + Spelling.quoted(symbol.label()))
                  .append('\n');
            });
    return text.toString();
  }

  /**
   * The legend in the comments at the start of a file.
   *
   * @throws TextFault if one of its lines is malformed
   */
  public static Legend in(String comments) {
    Map<String, Legend.Symbol> symbols = new LinkedHashMap<>();
    for (Matcher line = LINE.matcher(comments); line.find(); ) {
      Cursor in = new Cursor(comments, line.start(1), line.end(1), "the end of the line");
      String name = in.name("the name of a symbol");
      in.expect("=");
      Formula value = FormulaParser.parseLaw(in);
      in.accept(",");
      boolean isConcentration = in.acceptWord("concentration");
      Formula size =
          (isConcentration || in.acceptWord("amount")) && in.acceptWord("in")
              ? FormulaParser.parseLaw(in)
              : null;
      in.accept(",");
      boolean isShown = in.acceptWord("shown");
      in.accept(",");
      symbols.put(
          name,
          new Legend.Symbol(
              in.sees("\"") ? in.quoted() : "", value, size, isConcentration, isShown));
      in.expectEnd();
    }
    return new Legend(symbols);
  }
}
