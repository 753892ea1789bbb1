package dev.fepa.ode.internal.flows;

import static dev.fepa.ode.internal.equations.EquationText.times;
import static java.util.stream.Collectors.joining;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.formula.Formula;
import dev.fepa.ode.internal.equations.EquationText;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a system as text. Written out in full, each equation would repeat the apparent rates of
 * all its partners. Naming them once keeps the text linear in the size of the system.
 */
public final class EquationWriter {
  private final FlowSystem system;
  private final Flows flows;
  private final Joins joins;
  private final Buckets flowsByContext;
  private final EquationText text;

  private EquationWriter(FlowSystem system, List<String> variables) {
    this.system = system;
    text = new EquationText(variables);
    flows = system.flows;
    joins = system.joins;
    flowsByContext = Buckets.of(joins.contextCount(), flows.count(), k -> flows.context[k]);
  }

  /** The text, given the name of each flow's action, or an empty name where that is not known. */
  public static String of(
      FlowSystem system, List<String> variables, IntFunction<String> actionOfFlow) {
    EquationWriter equations = new EquationWriter(system, variables);
    equations.writeDerivatives();
    equations.writeJoins(actionOfFlow);
    equations.writeLaws();
    return equations.text.withInitialState(system.initial);
  }

  /** A line that gives a column as a sum of variables. */
  public static String definition(String column, WeightedSum sum, List<String> variables) {
    EquationText text = new EquationText(variables);
    return IntStream.range(0, sum.indices.length)
        .mapToObj(i -> times(sum.weights[i]) + text.variable(sum.indices[i]))
        .collect(joining(" + ", EquationText.NAMES.escape(column) + " = ", "\n"));
  }

  private void writeDerivatives() {
    Buckets leaving = Buckets.of(system.dimension(), flows.count(), k -> flows.source[k]);
    Buckets entering = Buckets.of(system.dimension(), flows.count(), k -> flows.target[k]);
    for (int v = 0; v < system.dimension(); v++) {
      double size = system.size[v];
      String gains =
          moving(entering.members(v))
              .mapToObj(k -> times(system.size[flows.source[k]] / size) + flow(k))
              .collect(joining(" + "));
      String losses = moving(leaving.members(v)).mapToObj(k -> " - " + flow(k)).collect(joining());
      text.derivative(v, system.fixed.get(v) ? "" : gains + losses);
    }
  }

  private void writeLaws() {
    List<Formula> modulators = system.laws.laws.modulators;
    if (!modulators.isEmpty()) {
      text.paragraph("rate laws");
    }
    for (int m = 0; m < modulators.size(); m++) {
      text.line("m" + (m + 1), system.laws.parameters.inNumbers(modulators.get(m)).toString());
    }
  }

  private void writeJoins(IntFunction<String> actionOfFlow) {
    Buckets joinsByContext = Buckets.of(joins.contextCount(), joins.count(), j -> joins.parent[j]);
    String[] actions = actionsOfContexts(actionOfFlow);
    for (int j = 0; j < joins.count(); j++) {
      text.paragraph(actions[joins.firstOperand[j]]);
      int[] operands = IntStream.range(joins.firstOperand[j], joins.firstOperand[j + 1]).toArray();
      for (int c : operands) {
        Stream<String> own =
            flowsByContext.members(c).mapToObj(k -> times(flows.weight[k]) + offer(k));
        Stream<String> nested =
            joinsByContext.members(c).mapToObj(i -> times(joins.weight[i]) + join(i));
        String sum = Stream.concat(own, nested).collect(joining(" + "));
        text.line("a" + c, sum.isEmpty() ? "0" : sum);
      }
      text.line(join(j), rho(operands));
      String above = joins.parent[j] == 0 ? "" : "g" + joins.parent[j] + "*";
      for (int c : operands) {
        text.line("g" + c, above + join(j) + "/a" + c);
      }
    }
  }

  /** A context holds a flow of its action, or else a join, whose operands have higher numbers. */
  private String[] actionsOfContexts(IntFunction<String> actionOfFlow) {
    String[] actions = new String[joins.contextCount()];
    for (int c = 0; c < actions.length; c++) {
      actions[c] = flowsByContext.members(c).mapToObj(actionOfFlow).findFirst().orElse("");
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      actions[joins.parent[j]] = actions[joins.firstOperand[j]];
    }
    return actions;
  }

  private String rho(int[] operands) {
    IntStream contexts = IntStream.of(operands);
    if (system.rho.equals(Synchronisation.MASS_ACTION)) {
      return contexts.mapToObj(c -> repeated(c, "^")).collect(joining("*"));
    }
    if (system.rho.equals(Synchronisation.MIN)) {
      return contexts.mapToObj(c -> "a" + c).collect(joining(", ", "min(", ")"));
    }
    return contexts.mapToObj(c -> repeated(c, " taken ")).collect(joining(", ", "rho(", ")"));
  }

  private String repeated(int context, String operator) {
    return "a" + context + (joins.copies[context] == 1 ? "" : operator + joins.copies[context]);
  }

  private IntStream moving(IntStream candidates) {
    return candidates.filter(k -> flows.source[k] != flows.target[k]);
  }

  private String flow(int k) {
    return offer(k) + (flows.context[k] == 0 ? "" : "*g" + flows.context[k]);
  }

  private String offer(int k) {
    int m = system.laws.modulatorOf(k);
    return times(flows.rate[k])
        + (m < 0 ? "" : "m" + (m + 1) + "*")
        + text.variable(flows.source[k]);
  }

  private static String join(int j) {
    return "r" + (j + 1);
  }
}
