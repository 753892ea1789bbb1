package dev.fepa.fit.internal.study;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One experiment, and what was measured in it.
 *
 * @param name for people, and empty if the study has no other
 * @param settings formulas of the study's values. They take the place of the study's own settings
 * @param protocol the doses and other changes. Its times and its tolerance play no part
 * @param measures by name: those outputs that are not columns
 */
public record Trial(
    String name,
    @Nullable Prelude prelude,
    Map<Parameter, Formula> settings,
    SolveOptions protocol,
    Map<String, Measure> measures,
    List<Measurement> measurements) {
  /**
   * A pre-equilibration: the trial starts from the steady state under other settings.
   *
   * @param carried the variables that are not set anew, each with a factor. That is 1 unless a
   *     concentration is kept in a compartment of another size
   */
  public record Prelude(Map<Parameter, Formula> settings, Map<String, Formula> carried) {}

  /** The outputs that are read, and are not {@link #measures}. */
  public List<String> columns() {
    return measurements.stream()
        .flatMap(Measurement::outputs)
        .distinct()
        .filter(output -> !measures.containsKey(output))
        .toList();
  }

  /** The same experiment, in which other things are measured. */
  public Trial measuring(List<Measurement> others) {
    return new Trial(name, prelude, settings, protocol, measures, others);
  }

  /** What goes after a subject in a message or a legend: " (dose = 2)", or nothing. */
  public String suffix() {
    return name.isEmpty() ? "" : " (" + name + ")";
  }
}
