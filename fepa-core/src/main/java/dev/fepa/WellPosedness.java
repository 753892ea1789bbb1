package dev.fepa;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The paper's well-posedness: both sides of every cooperation can perform every action that it
 * shares.
 *
 * <pre>{@code
 * WellPosedness.violations(model).forEach(System.out::println);
 * Model mended = WellPosedness.rewrite(model);
 * }</pre>
 *
 * <p>An ill-posed model solves and lumps as its well-posed form does, but it often comes of a
 * misspelt action. All methods take linear time, and none depends on ρ or on the populations.
 */
public final class WellPosedness {
  private WellPosedness() {}

  /**
   * A shared action that one side of a cooperation, or both, can never perform. A side that has the
   * action but blocks it further down does not perform it.
   *
   * @param cooperation the part of the model that shares the action
   * @param action the shared action
   * @param leftPerforms whether the left side has a positive apparent rate at some population
   * @param rightPerforms whether the right side has
   */
  public record Violation(
      Cooperation cooperation, String action, boolean leftPerforms, boolean rightPerforms) {
    /** Names the cooperation by the two atoms that its operator stands between. */
    @Override
    public String toString() {
      String fault =
          leftPerforms || rightPerforms
              ? "its %s side never performs it, so it is blocked"
                  .formatted(leftPerforms ? "right" : "left")
              : "neither side performs it";
      return "The cooperation between %s and %s shares %s, but %s"
          .formatted(
              outermost(cooperation.left(), false),
              outermost(cooperation.right(), true),
              action,
              fault);
    }

    private static String outermost(Model side, boolean leftmost) {
      Model node = side;
      while (node instanceof Cooperation inner) {
        node = leftmost ? inner.left() : inner.right();
      }
      return ((Atom) node).name();
    }
  }

  /** Whether the model is well-posed. */
  public static boolean holds(Model model) {
    return violations(model).isEmpty();
  }

  /** Every violation, with inner cooperations before outer ones and otherwise left to right. */
  public static List<Violation> violations(Model model) {
    FlatModel flat = model.flat();
    ImmutableList.Builder<Violation> found = ImmutableList.builder();
    ActionTrees.forEachOffence(
        flat,
        (c, action, left, right) ->
            found.add(new Violation(flat.cooperations[c], action, left, right)));
    return found.build();
  }

  /**
   * A well-posed model with the same states and the same ODEs under every ρ. Blocked transitions
   * are left out, and so are the shared actions that nobody performs without them. A state stays
   * even if nothing leads to it any more. A well-posed model is returned as it is.
   */
  public static Model rewrite(Model model) {
    return holds(model) ? model : withoutIdleActions(withoutBlockedTransitions(model));
  }

  private static Model withoutBlockedTransitions(Model model) {
    return Walks.mapGraphs(model, ActionTrees.withoutBlocked(model.flat())::get);
  }

  /** With nothing blocked, each violation left is an action that neither side performs. */
  private static Model withoutIdleActions(Model model) {
    Map<Integer, Set<String>> idle = new HashMap<>();
    ActionTrees.forEachOffence(
        model.flat(),
        (c, action, left, right) -> idle.computeIfAbsent(c, key -> new HashSet<>()).add(action));
    PrimitiveIterator.OfInt numbers =
        IntStream.range(0, model.flat().cooperations.length).iterator();
    return Walks.<Model>fold(
        model,
        atom -> atom,
        (node, left, right) -> {
          Set<String> dropped = idle.getOrDefault(numbers.nextInt(), ImmutableSet.of());
          return left.par(right, Sets.difference(node.sharedActions(), dropped));
        });
  }
}
