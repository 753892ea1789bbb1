package dev.fepa.lump.internal.bounds.circuit;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.internal.bounds.circuit.Gate.Kind;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The operations of a {@link Circuit} that some roots need, in order. Immutable. */
public final class Tape {
  /** A sum has no gate of its own in the circuit, but an expression for its one operand. */
  private record Step(Gate gate, ImmutableIntArray operands, int kink) {}

  private final List<Step> steps = new ArrayList<>();
  private final int[] roots;
  private int kinks;

  /**
   * Compiles the roots.
   *
   * @throws NoGuaranteeException if they need what an {@link Algebra} lacks
   */
  Tape(Circuit circuit, List<Expression> wanted) {
    boolean[] isNeeded = new boolean[circuit.gates.size()];
    wanted.forEach(root -> mark(root, isNeeded));
    for (int g = isNeeded.length - 1; g >= 0; g--) {
      if (isNeeded[g]) {
        circuit.gates.get(g).operands().forEach(operand -> mark(operand, isNeeded));
      }
    }
    Map<Expression, Integer> places = new HashMap<>();
    for (int g = 0; g < isNeeded.length; g++) {
      Gate gate = circuit.gates.get(g);
      if (isNeeded[g] && gate.kind() == Kind.LACKING) {
        throw new NoGuaranteeException(
            "a formula can jump, as it applies %s to something that varies"
                .formatted(gate.smooth().operator().symbol));
      }
      if (isNeeded[g]) {
        int[] operands = gate.operands().stream().mapToInt(each -> place(each, places)).toArray();
        places.put(Expression.ofGate(g), append(gate, operands));
      }
    }
    roots = wanted.stream().mapToInt(root -> place(root, places)).toArray();
  }

  private static void mark(Expression expression, boolean[] isNeeded) {
    Arrays.stream(expression.gates).forEach(gate -> isNeeded[gate] = true);
  }

  private int place(Expression sum, Map<Expression, Integer> places) {
    Integer place = places.get(sum);
    if (place == null) {
      if (!Double.isFinite(sum.constant + Matrices.oneNorm(sum.weights))) {
        throw new NoGuaranteeException("a formula has no finite value");
      }
      int[] terms =
          Arrays.stream(sum.gates).map(g -> place(Expression.ofGate(g), places)).toArray();
      place = append(Gate.of(Kind.SUM, sum), terms);
      places.put(sum, place);
    }
    return place;
  }

  private int append(Gate gate, int[] operands) {
    steps.add(
        new Step(gate, ImmutableIntArray.copyOf(operands), gate.kind().hasKink() ? kinks++ : -1));
    return steps.size() - 1;
  }

  public int kinks() {
    return kinks;
  }

  /** How many of its operations are not linear. */
  public int nonLinear() {
    return (int) steps.stream().filter(step -> step.gate.kind().compareTo(Kind.SUM) > 0).count();
  }

  /** How many operands it reads in all. */
  public int length() {
    return steps.stream().mapToInt(step -> step.operands.length()).sum();
  }

  /** The value of each root. */
  public <T> List<T> run(Algebra<T> algebra) {
    List<T> values = new ArrayList<>(steps.size());
    for (Step step : steps) {
      values.add(apply(algebra, step, Lists.transform(step.operands.asList(), values::get)));
    }
    return Arrays.stream(roots).mapToObj(values::get).toList();
  }

  private static <T> T apply(Algebra<T> algebra, Step step, List<T> x) {
    Gate gate = step.gate;
    return switch (gate.kind()) {
      case VARIABLE -> algebra.variable(gate.index());
      case UNCERTAIN -> algebra.uncertain(gate.index());
      case TIME -> algebra.time();
      case SUM -> algebra.sum(gate.operands().get(0).constant, gate.operands().get(0).weights, x);
      case PRODUCT -> algebra.product(x.get(0), x.get(1));
      case QUOTIENT -> algebra.quotient(x.get(0), x.get(1));
      case FUNCTION -> algebra.function(gate.smooth(), x.get(0));
      case POWER -> algebra.power(step.kink, gate.smooth(), x.get(0));
      case MIN -> algebra.min(step.kink, x.get(0), x.get(1));
      case THROTTLE -> algebra.throttle(step.kink, x.get(0), x.get(1), x.get(2));
      case LACKING -> throw new AssertionError(gate);
    };
  }
}
