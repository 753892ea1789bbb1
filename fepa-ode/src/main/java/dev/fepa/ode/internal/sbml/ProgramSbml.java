package dev.fepa.ode.internal.sbml;

import static dev.fepa.ode.internal.sbml.MathMl.name;
import static dev.fepa.ode.internal.sbml.MathMl.number;
import static java.util.Objects.requireNonNull;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.sbml.SbmlDocument.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Compiled formulas as parameters with assignment rules. Each formula gets one, and so does each
 * part that several share. Constants are written as numbers.
 */
final class ProgramSbml {
  private final Program program;
  private final List<Node> nodes;
  private final String[] variables;

  /** By node: its parameter, or else the expression that its one user takes. */
  private final Map<Integer, String> ids = new HashMap<>();

  private final Map<Integer, XmlElement> expressions = new HashMap<>();

  /** Adds the parameters and their rules. The variables are given by their identifiers. */
  ProgramSbml(Program program, String[] variables, SbmlDocument document) {
    this.program = program;
    this.variables = variables;
    nodes = program.graph.nodes;
    int[] uses = new int[nodes.size()];
    Arrays.stream(program.graph.roots).forEach(root -> uses[root] += 2);
    for (Node node : nodes) {
      node.operands().forEach(operand -> uses[operand] += node instanceof Node.Side ? 2 : 1);
    }
    for (int n = program.graph.firstOfClock; n < uses.length; n++) {
      Node node = nodes.get(n);
      if (node instanceof Node.Side
          || node instanceof Node.Piece
          || node instanceof Node.Variable
          || node instanceof Node.Time) {
        continue;
      }
      if (uses[n] > 1) {
        String id = document.id("law" + (ids.size() + 1));
        document.parameter(Symbol.ruled(id, ""));
        document.rule(id, expression(node));
        ids.put(n, id);
      } else {
        expressions.put(n, expression(node));
      }
    }
  }

  /** A new element for the formula of that number. */
  XmlElement formula(int number) {
    return use(program.graph.roots[number]);
  }

  private XmlElement use(int n) {
    Node node = nodes.get(n);
    if (n < program.graph.firstOfClock) {
      return number(program.constant(n));
    } else if (node instanceof Node.Variable variable) {
      return name(variables[variable.index()]);
    } else if (node instanceof Node.Time) {
      return MathMl.time();
    } else if (node instanceof Node.Side side) {
      return MathMl.combine(Operator.SIGN, List.of(use(side.guard())));
    }
    return ids.containsKey(n) ? name(ids.get(n)) : requireNonNull(expressions.get(n));
  }

  private XmlElement expression(Node node) {
    if (node instanceof Node.Sum sum) {
      List<XmlElement> terms = new ArrayList<>();
      for (int i = 0; i < sum.variables().length(); i++) {
        terms.add(MathMl.times(sum.weights().get(i), variables[sum.variables().get(i)]));
      }
      return MathMl.over("plus", terms, 0);
    } else if (node instanceof Node.Line line) {
      return MathMl.table(line.table());
    }
    Operator operator = node instanceof Node.Apply apply ? apply.operator() : Operator.FLOOR;
    // A side is compared with 0 as its guard is.
    boolean isWithZero =
        operator.isComparison()
            && node.operands().stream().anyMatch(n -> nodes.get(n).equals(new Node.Constant(0)));
    return MathMl.combine(
        operator,
        node.operands().stream()
            .map(n -> use(isWithZero && nodes.get(n) instanceof Node.Side side ? side.guard() : n))
            .toList());
  }
}
