package dev.fepa.lump.internal.checks;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.Verdict.Condition;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Says why no bijection matches two atoms, by the first action with which the search fails. */
final class Mismatch {
  private final int first;
  private final int second;
  private final AtomGraph left;
  private final AtomGraph right;

  Mismatch(CheckedModel subject, int first, int second) {
    this.first = first;
    this.second = second;
    left = subject.graphs.get(first);
    right = subject.graphs.get(second);
  }

  /** For atoms that are not semi-isomorphic. */
  FailedCondition ofRates() {
    if (left.states.length != right.states.length) {
      return ofStateCounts();
    }
    if (!ForgetfulViews.semiIsomorphic(
        ForgetfulViews.withoutTargets(left), ForgetfulViews.withoutTargets(right))) {
      return blame(Condition.APPARENT_RATE, ForgetfulViews::withoutTargets, "apparent rates");
    }
    return blame(Condition.SEMI_ISOMORPHISM, UnaryOperator.identity(), "rates between states");
  }

  /** For atoms that no change of rates makes semi-isomorphic. */
  FailedCondition ofShapes() {
    return left.states.length != right.states.length
        ? ofStateCounts()
        : blame(Condition.SEMI_ISOMORPHISM, ForgetfulViews::withoutRates, "transitions");
  }

  /** For atoms of which no semi-isomorphism, such as the given one, keeps the populations. */
  FailedCondition ofPopulations(int[] image) {
    int worst = 0;
    for (int s = 1; s < image.length; s++) {
      worst = gap(s, image) > gap(worst, image) ? s : worst;
    }
    String detail =
        "no semi-isomorphism keeps their initial populations, as %s starts at %s and %s at %s"
            .formatted(
                left.states[worst],
                left.initial[worst],
                right.states[image[worst]],
                right.initial[image[worst]]);
    return new FailedCondition(Condition.INITIAL_POPULATION, first, second, null, detail);
  }

  private double gap(int state, int[] image) {
    return Math.abs(left.initial[state] - right.initial[image[state]]);
  }

  private FailedCondition ofStateCounts() {
    String detail = "they have " + left.states.length + " and " + right.states.length + " states";
    return new FailedCondition(Condition.STATE_COUNT, first, second, null, detail);
  }

  /** More actions never allow more bijections, so the first one too many is found by bisection. */
  private FailedCondition blame(Condition condition, UnaryOperator<AtomGraph> view, String what) {
    List<String> actions =
        ImmutableSet.<String>builder().add(left.action).add(right.action).build().asList();
    int matched = 0;
    int unmatched = actions.size();
    while (unmatched - matched > 1) {
      int middle = (matched + unmatched) >>> 1;
      if (match(view, actions.subList(0, middle))) {
        matched = middle;
      } else {
        unmatched = middle;
      }
    }
    String action = actions.get(matched);
    String detail = "no bijection matches their " + what + " for action " + action;
    if (match(view, List.of(action))) {
      detail += " as well as for " + String.join(", ", actions.subList(0, matched));
    }
    return new FailedCondition(condition, first, second, action, detail);
  }

  private boolean match(UnaryOperator<AtomGraph> view, List<String> actions) {
    Set<String> kept = ImmutableSet.copyOf(actions);
    return ForgetfulViews.semiIsomorphic(
        view.apply(ForgetfulViews.restricted(left, kept)),
        view.apply(ForgetfulViews.restricted(right, kept)));
  }
}
