package dev.fepa.internal.program;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.internal.program.Node.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;

/**
 * Merges formulas into a {@link Graph}. Each method gives the number of a node, and the same number
 * for the same subformula. A name that has not been {@linkplain #define defined} is a parameter.
 *
 * <pre>{@code
 * GraphBuilder builder = new GraphBuilder((b, reading) -> b.sum(statesOf(reading), weights));
 * laws.functions.forEach((name, formula) -> builder.define(name, builder.add(formula)));
 * Graph graph = builder.build(laws.modulators.stream().mapToInt(builder::add).toArray());
 * }</pre>
 */
public final class GraphBuilder {
  private final ToIntBiFunction<GraphBuilder, Reading> scope;
  private final Distinct<Node> numbers = new Distinct<>();
  private final List<Node> nodes = numbers.values();
  private final List<Level> levels = new ArrayList<>();

  private final Map<String, Integer> definitions = new HashMap<>();
  private final Map<Reading, Integer> readings = new HashMap<>();

  /** The scope is asked once for each reading of the state. */
  public GraphBuilder(ToIntBiFunction<GraphBuilder, Reading> scope) {
    this.scope = scope;
  }

  /** From now on the name stands for that node. */
  public void define(String name, int node) {
    definitions.put(name, node);
  }

  public int add(Formula formula) {
    Checks.notInterrupted();
    return formula.<Integer>fold(this::constant, this::name, this::reading, this::apply);
  }

  public int constant(double value) {
    return node(new Node.Constant(value + 0.0), Level.STEADY);
  }

  public int name(String name) {
    Integer defined = definitions.get(name);
    return defined != null ? defined : node(new Node.Named(name), Level.STEADY);
  }

  public int variable(int index) {
    return node(new Node.Variable(index), Level.STATE);
  }

  /** The variables may come in any order, and more than once. */
  public int sum(int[] variables, double[] weights) {
    SortedMap<Integer, Double> terms = new TreeMap<>();
    for (int i = 0; i < variables.length; i++) {
      terms.merge(variables[i], weights[i], Double::sum);
    }
    terms.values().removeIf(weight -> weight == 0);
    if (terms.isEmpty()) {
      return constant(0);
    }
    if (terms.size() == 1 && terms.containsValue(1.0)) {
      return variable(terms.firstKey());
    }
    return node(
        new Node.Sum(
            ImmutableIntArray.copyOf(terms.keySet()), ImmutableDoubleArray.copyOf(terms.values())),
        Level.STATE);
  }

  public int reading(Reading reading) {
    Integer known = readings.get(reading);
    if (known == null) {
      known = reading.isClock() ? clock(reading) : scope.applyAsInt(this, reading);
      readings.put(reading, known);
    }
    return known;
  }

  private int clock(Reading reading) {
    int time = node(new Node.Time(), Level.CLOCK);
    if (reading.equals(Reading.TIME)) {
      return time;
    }
    Timetable table = reading.timetable();
    return node(new Node.Line(table, List.of(node(new Node.Piece(table, time)), time)));
  }

  public int apply(Operator operator, int... operands) {
    return apply(operator, Ints.asList(operands));
  }

  /** Rewrites what jumps in terms of switches. */
  private int apply(Operator operator, List<Integer> operands) {
    Level level = levelOf(operands);
    if (level == Level.STEADY) {
      return plain(operator, operands);
    }
    int a = operands.get(0);
    int b = operands.get(Math.min(1, operands.size() - 1));
    if (operator.isComparison()) {
      return compare(operator, a, b);
    }
    // The error control sees a kink in the state, but could pass over a spike that time alone
    // makes.
    boolean isSpike = level == Level.CLOCK;
    return switch (operator) {
      case AND, OR -> plain(operator, List.of(truth(a), truth(b)));
      case IF -> plain(operator, List.of(truth(a), b, operands.get(2)));
      case SIGN -> node(new Node.Side(a));
      case FLOOR -> node(new Node.Floor(a));
      case CEIL -> apply(Operator.NEGATE, apply(Operator.FLOOR, apply(Operator.NEGATE, a)));
      case QUOTIENT -> truncated(apply(Operator.DIVIDE, a, b));
      case REM ->
          apply(Operator.MINUS, a, apply(Operator.TIMES, b, apply(Operator.QUOTIENT, a, b)));
      case MIN ->
          isSpike
              ? apply(Operator.IF, compare(Operator.AT_MOST, a, b), a, b)
              : plain(operator, operands);
      case MAX ->
          isSpike
              ? apply(Operator.IF, compare(Operator.AT_MOST, a, b), b, a)
              : plain(operator, operands);
      case ABS ->
          isSpike ? apply(Operator.MAX, a, apply(Operator.NEGATE, a)) : plain(operator, operands);
      case POWER -> b == constant(1) ? a : plain(operator, operands);
      default -> plain(operator, operands);
    };
  }

  private int truncated(int ratio) {
    int isNegative = compare(Operator.LESS, ratio, constant(0));
    return apply(
        Operator.IF, isNegative, apply(Operator.CEIL, ratio), apply(Operator.FLOOR, ratio));
  }

  private int compare(Operator comparison, int a, int b) {
    int zero = constant(0);
    if (isCondition(a) && (isCondition(b) || levels.get(b) == Level.STEADY)) {
      return plain(comparison, List.of(a, b));
    }
    // The side that moves comes first, so that both orders of a comparison give one switch.
    int order = levels.get(a).compareTo(levels.get(b));
    boolean isInOrder = order > 0 || (order == 0 && a < b);
    int side =
        node(new Node.Side(plain(Operator.MINUS, isInOrder ? List.of(a, b) : List.of(b, a))));
    return plain(comparison, isInOrder ? List.of(side, zero) : List.of(zero, side));
  }

  private int truth(int node) {
    return isCondition(node) ? node : apply(Operator.UNEQUAL, node, constant(0));
  }

  private boolean isCondition(int node) {
    return nodes.get(node) instanceof Node.Apply apply && apply.operator().isCondition();
  }

  private int plain(Operator operator, List<Integer> operands) {
    boolean commutes = operator == Operator.PLUS || operator == Operator.TIMES;
    return node(
        new Node.Apply(
            operator,
            commutes ? ImmutableList.sortedCopyOf(operands) : ImmutableList.copyOf(operands)));
  }

  private int node(Node node) {
    return node(node, levelOf(node.operands()));
  }

  private int node(Node node, Level level) {
    int number = numbers.add(node);
    if (number == levels.size()) {
      levels.add(level);
    }
    return number;
  }

  private Level levelOf(List<Integer> operands) {
    Level level = Level.STEADY;
    for (int operand : operands) {
      level = Comparators.max(level, levels.get(operand));
    }
    return level;
  }

  /** The graph of what these roots need. The builder may be used again. */
  public Graph build(int... roots) {
    return Graph.of(nodes, levels::get, roots);
  }
}
