package dev.fepa.ode.internal.circuit;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.ode.internal.circuit.Gate.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The operations of a {@link Circuit} that some roots need, in order. Immutable. */
public final class Tape {
  /** Some kind of value that a tape can run on. */
  public interface Algebra<T> {
    /** The value of a gate, from those of its operands, or of a sum's terms. */
    T apply(Gate gate, List<T> x);
  }

  private record Step(Gate gate, ImmutableIntArray operands) {}

  private final List<Step> steps = new ArrayList<>();
  private final int[] roots;
  private int kinks;

  /**
   * Compiles the roots.
   *
   * @throws NoCircuitException if they need an operation that is lacking
   */
  public Tape(Circuit circuit, List<Expression> wanted) {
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
        throw new NoCircuitException(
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
      if (!Double.isFinite(sum.constant + Arrays.stream(sum.weights).map(Math::abs).sum())) {
        throw new NoCircuitException("a formula has no finite value");
      }
      int[] terms =
          Arrays.stream(sum.gates).map(g -> place(Expression.ofGate(g), places)).toArray();
      place = append(Gate.of(Kind.SUM, sum), terms);
      places.put(sum, place);
    }
    return place;
  }

  private int append(Gate gate, int[] operands) {
    Gate numbered =
        gate.kind().hasKink()
            ? new Gate(gate.kind(), kinks++, gate.operands(), gate.function())
            : gate;
    steps.add(new Step(numbered, ImmutableIntArray.copyOf(operands)));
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
      values.add(algebra.apply(step.gate, Lists.transform(step.operands.asList(), values::get)));
    }
    return Arrays.stream(roots).mapToObj(values::get).toList();
  }
}
