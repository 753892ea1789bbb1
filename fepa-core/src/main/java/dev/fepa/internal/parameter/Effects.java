package dev.fepa.internal.parameter;

import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Mentions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which parameters still bear on some number once others have values. It goes by what the formulas
 * mention, so a parameter that is said to have no effect has none at any value.
 */
public final class Effects {
  private static final String CUT_LOOSE =
      "no rate or population follows it. A number that is given a value stops following the names";

  private final Set<Parameter> replaced;
  private final Set<String> followed;

  /** The names that populations follow, which no change at a later time can cut loose. */
  private final Set<String> followedAtFirst;

  /** The effects from the time when these parameters have these values. */
  public Effects(Variation variation, Map<Parameter, Double> values) {
    replaced = values.keySet();
    Variation base = variation.unscaled();
    Variation.Formulas after =
        base.formulas(Maps.filterKeys(values, p -> !ParameterSpec.of(p).kind().isScale()));
    followed =
        Mentions.needed(
            after.table().definitions(),
            Stream.concat(after.rates().distinctFormulas(), base.otherFormulas()));
    followedAtFirst = Mentions.needed(base.definitions(), after.populations().distinctFormulas());
  }

  /** The warnings about the values that {@link Model#with} gave. */
  public static List<String> warnings(Model model) {
    return Facades.open(model).settings.given().isEmpty()
        ? List.of()
        : warnings(ModelVariation.of(model));
  }

  /** What a user should be told of the values that made a model or network. */
  public static List<String> warnings(Variation variation) {
    List<String> warnings = new ArrayList<>();
    Effects effects = new Effects(variation, Map.of());
    for (Parameter parameter : variation.settings.given()) {
      effects.whyNone(parameter).ifPresent(why -> warnings.add(ofValue(parameter, why)));
    }
    int negative = variation.settings.negative();
    if (negative >= 0) {
      warnings.add("With these values " + variation.negativeRate(negative));
    }
    return List.copyOf(warnings);
  }

  public static String ofValue(Parameter parameter, String why) {
    return "The value given to " + ParameterSpec.of(parameter).brief() + " has no effect: " + why;
  }

  /** Why no number follows a parameter, if none does. */
  public Optional<String> whyNone(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    boolean isFollowed =
        !spec.isNamed() || followed.contains(spec.name()) || followedAtFirst.contains(spec.name());
    return isFollowed ? Optional.empty() : Optional.of(CUT_LOOSE);
  }

  /** Why a system's own value of a parameter plays no part, if the values hold from time 0. */
  public Optional<String> whyNoneFromTheStart(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    boolean isReplaced =
        replaced.contains(parameter)
            && spec.kind() != ParameterKind.SCALE
            && !(spec.isNamed() && followedAtFirst.contains(spec.name()));
    return isReplaced ? Optional.of("a change at time 0 replaces it") : whyNone(parameter);
  }
}
