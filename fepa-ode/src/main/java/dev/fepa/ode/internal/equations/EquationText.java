package dev.fepa.ode.internal.equations;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import dev.fepa.internal.Checks;
import java.util.List;

/** The text of some ODEs in the making, in the notation that all kinds of system share. */
public final class EquationText {
  public static final Escaper NAMES =
      Escapers.builder()
          .addEscape('\\', "\\\\")
          .addEscape(']', "\\]")
          .addEscape('\n', "\\n")
          .addEscape('\r', "\\r")
          .build();

  private final List<String> variables;
  private final StringBuilder text = new StringBuilder();

  public EquationText(List<String> variables) {
    this.variables = variables;
  }

  /** Adds the ODE of a variable. An empty sum is 0. */
  public void derivative(int v, String sum) {
    line("d" + variable(v) + "/dt", sum.isEmpty() ? "0" : sum.strip());
  }

  /** Starts a paragraph, under a heading unless that is empty. */
  public void paragraph(String heading) {
    text.append(heading.isEmpty() ? "\n" : "\n// " + NAMES.escape(heading) + "\n");
  }

  public void line(String name, String value) {
    Checks.notInterrupted();
    text.append(name).append(" = ").append(value).append('\n');
  }

  /** Ends the text with the value of each variable at time 0, and returns it. */
  public String withInitialState(double[] initial) {
    paragraph("");
    for (int v = 0; v < initial.length; v++) {
      line(variable(v) + "(0)", number(initial[v]));
    }
    return text.toString();
  }

  public String variable(int v) {
    return "V[" + NAMES.escape(variables.get(v)) + "]";
  }

  /** What goes before a factor that has this coefficient. */
  public static String times(double coefficient) {
    return coefficient == 1 ? "" : number(coefficient) + "*";
  }

  public static String number(double value) {
    String digits = Double.toString(value);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }
}
