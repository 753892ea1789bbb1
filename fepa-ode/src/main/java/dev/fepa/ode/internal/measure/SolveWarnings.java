package dev.fepa.ode.internal.measure;

import com.google.common.collect.Sets;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what a solve was asked for to no purpose, or probably by mistake. */
public final class SolveWarnings {
  private SolveWarnings() {}

  /** Those parameters that nothing but the system's own numbers can follow. */
  public static List<Parameter> unread(
      List<Parameter> sensitivities, Experiment experiment, List<Measure> measures) {
    boolean mayReadNames =
        !experiment.unscheduled().isEmpty()
            || measures.stream().anyMatch(m -> MeasureSpec.of(m).kind() == MeasureKind.FORMULA);
    return sensitivities.stream()
        .filter(p -> !mayReadNames || ParameterSpec.of(p).kind() != ParameterKind.NAMED)
        .toList();
  }

  /** About the changes, then the sensitivities, then the measures. */
  public static List<String> of(
      Problem problem,
      Timeline<Map<Parameter, Double>> changes,
      List<Measure> measures,
      List<Parameter> sensitivities) {
    List<String> warnings = new ArrayList<>();
    if (changes.size() > 1 || !changes.first().isEmpty() || !sensitivities.isEmpty()) {
      Set<Parameter> named = new HashSet<>(sensitivities);
      changes.values().forEach(values -> named.addAll(values.keySet()));
      Variation variation = problem.full().variation(named);
      addChanges(variation, changes, warnings);
      Effects first = new Effects(variation, changes.first());
      for (Parameter given : variation.settings.given()) {
        first
            .whyNoneFromTheStart(given)
            .ifPresent(why -> warnings.add(Effects.ofValue(given, why)));
      }
      for (Parameter asked : sensitivities) {
        variation.check(asked, 0);
        first
            .whyNoneFromTheStart(asked)
            .ifPresent(
                why ->
                    warnings.add(
                        "Every sensitivity to "
                            + ParameterSpec.of(asked).brief()
                            + " is 0: "
                            + why));
      }
    }
    measures.forEach(measure -> problem.full().warning(measure).ifPresent(warnings::add));
    return warnings;
  }

  private static void addChanges(
      Variation variation, Timeline<Map<Parameter, Double>> changes, List<String> warnings) {
    boolean wasNegative = false;
    for (int phase = 0; phase < changes.size(); phase++) {
      double time = changes.start(phase);
      Map<Parameter, Double> values = changes.get(phase);
      Map<Parameter, Double> before = phase == 0 ? Map.of() : changes.get(phase - 1);
      Effects effects = new Effects(variation, values);
      for (Map.Entry<Parameter, Double> change :
          Sets.difference(values.entrySet(), before.entrySet())) {
        effects
            .whyNone(change.getKey())
            .ifPresent(why -> warnings.add(ofChange(change.getKey(), time, why)));
      }
      int negative = variation.turnedNegative(variation.numbers(values).rates());
      if (negative >= 0 && !wasNegative) {
        warnings.add("From time " + text(time) + " " + variation.negativeRate(negative));
      }
      wasNegative = negative >= 0;
    }
  }

  public static String ofChange(Parameter parameter, double time, String why) {
    return "The change of %s at time %s has no effect: %s"
        .formatted(ParameterSpec.of(parameter).brief(), text(time), why);
  }

  private static String text(double time) {
    return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
  }
}
