package dev.fepa.internal.program;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.formula.Operator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The formulas of a {@link Program} as a lumping compares them: with numbers for parameters, and
 * with weighted sums and other operations in alternate layers. So {@code K + A + B} and {@code B +
 * A + 2} are one sum if K is 2. Formulas with one root are equal at all times and in all states.
 *
 * <p>An operand is the number of a variable, or else {@link #variables} plus that of an earlier
 * term.
 */
public final class NormalForm {
  /** A longer sum that is used twice stays a term of its own, so that the cost is linear. */
  private static final int SHORT_SUM = 32;

  /**
   * A function of its operands. Two terms with equal heads have one value if their operands of each
   * value have the same total weight. So in anything but a sum the weights tell the positions.
   *
   * @param head of a sum, its constant part
   */
  public record Term(Object head, ImmutableIntArray operands, ImmutableDoubleArray weights) {
    /** Whether it jumps with its one operand, the guard. */
    boolean isSwitch() {
      return head instanceof Node.Switch || head instanceof Comparison;
    }
  }

  private final Distinct<Term> numbers = new Distinct<>();

  public final int variables;
  public final List<Term> terms = numbers.values();

  /** By formula: the number of its term. */
  public final int[] roots;

  private final Program program;
  private final Graph graph;
  private final IntUnaryOperator variableOf;

  /** By node of the graph: its operand, or −1 if it is spelt out in the sums that hold it. */
  private final int[] operandOf;

  /** Of formulas over that many variables. */
  public static NormalForm of(Program program, int variables) {
    return new NormalForm(program, variables, v -> v);
  }

  /** Of the same where the variables of each block are equal. The blocks take their place. */
  public static NormalForm of(Program program, int[] blockOf) {
    return new NormalForm(program, Numbering.count(blockOf), v -> blockOf[v]);
  }

  private NormalForm(Program program, int variables, IntUnaryOperator variableOf) {
    this.program = program;
    this.variables = variables;
    this.variableOf = variableOf;
    graph = program.graph;
    operandOf = new int[graph.nodes.size()];
    int[] uses = new int[operandOf.length];
    graph.nodes.forEach(node -> node.operands().forEach(operand -> uses[operand]++));
    Arrays.stream(graph.roots).forEach(root -> uses[root]++);
    long[] length = new long[operandOf.length];
    Arrays.fill(operandOf, -1);
    for (int n = graph.firstOfClock; n < operandOf.length; n++) {
      Node node = graph.nodes.get(n);
      List<Part> parts = parts(n, 1);
      length[n] =
          node instanceof Node.Sum sum
              ? sum.variables().length()
              : 1 + parts.stream().mapToLong(part -> length[part.node]).sum();
      if (node instanceof Node.Variable variable) {
        operandOf[n] = variableOf.applyAsInt(variable.index());
      } else if (parts.isEmpty() && !(node instanceof Node.Sum)) {
        operandOf[n] = operation(node);
      } else if (length[n] > SHORT_SUM && uses[n] > 1) {
        operandOf[n] = sum(n, 1);
        length[n] = 1;
      }
    }
    roots = Arrays.stream(graph.roots).map(root -> sum(root, 1) - variables).toArray();
  }

  private record Part(int node, double weight) {}

  /** The head of a term that compares its one operand with 0. */
  private record Comparison(Operator operator) {}

  /** What a multiple of a node is the weighted sum of, if it applies a linear operator. */
  private List<Part> parts(int n, double weight) {
    if (!(graph.nodes.get(n) instanceof Node.Apply apply)) {
      return List.of();
    }
    int a = apply.operands().get(0);
    int b = apply.operands().get(apply.operands().size() - 1);
    return switch (apply.operator()) {
      case PLUS -> List.of(new Part(a, weight), new Part(b, weight));
      case MINUS -> List.of(new Part(a, weight), new Part(b, -weight));
      case NEGATE -> List.of(new Part(a, -weight));
      case TIMES ->
          isFactor(a)
              ? List.of(new Part(b, weight * program.steady[a]))
              : isFactor(b) ? List.of(new Part(a, weight * program.steady[b])) : List.of();
      case DIVIDE -> isFactor(b) ? List.of(new Part(a, weight / program.steady[b])) : List.of();
      default -> List.of();
    };
  }

  /** What 0 multiplies is still read, and must keep a value. */
  private boolean isFactor(int n) {
    return n < graph.firstOfClock && program.steady[n] != 0 && Double.isFinite(program.steady[n]);
  }

  private int sum(int top, double sign) {
    SortedMap<Integer, Double> weights = new TreeMap<>();
    double constant = 0;
    Deque<Part> open = new ArrayDeque<>(List.of(new Part(top, sign)));
    while (!open.isEmpty()) {
      Part part = open.pop();
      if (part.node < graph.firstOfClock) {
        constant += part.weight * program.steady[part.node];
      } else if (operandOf[part.node] >= 0) {
        weights.merge(operandOf[part.node], part.weight, Double::sum);
      } else if (graph.nodes.get(part.node) instanceof Node.Sum sum) {
        for (int i = 0; i < sum.variables().length(); i++) {
          weights.merge(
              variableOf.applyAsInt(sum.variables().get(i)),
              part.weight * sum.weights().get(i),
              Double::sum);
        }
      } else {
        parts(part.node, part.weight).forEach(open::push);
      }
    }
    weights.values().removeIf(weight -> weight == 0);
    return operand(constant + 0.0, weights);
  }

  private int operation(Node node) {
    List<Integer> operands = node.operands();
    SortedMap<Integer, Double> positions = new TreeMap<>();
    // A graph turns a comparison round by the order in which it met the sides. That is undone.
    if (node instanceof Node.Apply apply && apply.operator().isComparison()) {
      for (int i = 0; i < 2; i++) {
        int other = operands.get(1 - i);
        if (graph.nodes.get(operands.get(i)) instanceof Node.Side side
            && other < graph.firstOfClock
            && program.steady[other] == 0) {
          positions.put(sum(side.guard(), i == 0 ? 1 : -1), 1.0);
          return operand(new Comparison(apply.operator()), positions);
        }
      }
    }
    boolean commutes = node instanceof Node.Apply apply && apply.operator().chains();
    for (int i = 0; i < operands.size(); i++) {
      positions.merge(sum(operands.get(i), 1), commutes ? 1.0 : 1 << i, Double::sum);
    }
    return operand(node.over(Collections.nCopies(operands.size(), 0)), positions);
  }

  private int operand(Object head, SortedMap<Integer, Double> weights) {
    Term term =
        new Term(
            head,
            ImmutableIntArray.copyOf(weights.keySet()),
            ImmutableDoubleArray.copyOf(weights.values()));
    return variables + numbers.add(term);
  }

  /**
   * Equal for formulas that are alike, and at least 1. For the formula −1, which is none, it is 0.
   */
  public int label(int formula) {
    return formula < 0 ? 0 : 1 + roots[formula];
  }

  /** The sums that all the formulas read. */
  public SumClasses sums() {
    return sums(IntStream.range(0, roots.length), v -> 1);
  }

  /** The sums that some formulas read, with weights that are divided by the variables' sizes. */
  public SumClasses sums(IntStream formulas, IntToDoubleFunction size) {
    BitSet read = new BitSet();
    formulas.filter(formula -> formula >= 0).forEach(formula -> read.set(roots[formula]));
    return sums(read, size);
  }

  /** The sums that these terms read. It takes over the set. */
  SumClasses sums(BitSet read, IntToDoubleFunction size) {
    SumClasses classes = new SumClasses(variables);
    for (int t = read.length() - 1; t >= 0; t = read.previousSetBit(t - 1)) {
      Term term = terms.get(t);
      int[] own = term.operands.stream().filter(operand -> operand < variables).toArray();
      classes.add(own, i -> term.weights.get(i) / size.applyAsDouble(own[i]));
      term.operands.stream().skip(own.length).forEach(operand -> read.set(operand - variables));
    }
    return classes;
  }
}
