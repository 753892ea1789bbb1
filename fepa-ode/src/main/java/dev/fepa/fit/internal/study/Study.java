package dev.fepa.fit.internal.study;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.fepa.Parameter;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that a fit is about. Tables and PEtab problems both become one. It is immutable.
 *
 * @param values every number that has a name here, known or not. It is NaN if none was given
 * @param settings what the system's parameters are in all trials, as formulas of those values
 * @param isClosed whether the values are all that may vary, since the trials were worked out from
 *     them
 */
public record Study(
    FullSystem system,
    Map<String, Double> values,
    List<Unknown> unknowns,
    Map<Parameter, Formula> settings,
    List<Trial> trials,
    boolean isClosed,
    List<String> warnings) {
  public Study {
    values = ImmutableMap.copyOf(values);
    unknowns = ImmutableList.copyOf(unknowns);
    settings = ImmutableMap.copyOf(settings);
    trials = ImmutableList.copyOf(trials);
    warnings = ImmutableSet.copyOf(warnings).asList();
  }

  /** With one more unknown, or another range for one. Those that are only noise stay last. */
  public Study estimating(Unknown unknown) {
    Map<String, Unknown> all = new LinkedHashMap<>(Maps.uniqueIndex(unknowns, Unknown::name));
    if (all.put(unknown.name(), unknown) == null) {
      for (String name : noiseNames()) {
        all.put(name, all.remove(name));
      }
    }
    return new Study(
        system, values, List.copyOf(all.values()), settings, trials, isClosed, warnings);
  }

  /** With a parameter of the system as one of the values, under that name. */
  public Study naming(String name, Parameter parameter) {
    checkArgument(
        !isClosed,
        "The parameter table has no %s. %sAdd a row for it",
        name,
        NearestName.question(name, values.keySet()));
    Problem.of(system)
        .full()
        .variation()
        .checkApart(
            ImmutableList.<Parameter>builder().addAll(settings.keySet()).add(parameter).build());
    checkArgument(
        !trials.stream().allMatch(trial -> trial.settings().containsKey(parameter)),
        "A column of the data sets %s in every row, so it cannot be fitted or given another value",
        name);
    Map<Parameter, Formula> more = new LinkedHashMap<>(settings);
    more.put(parameter, Formula.name(name));
    return new Study(system, values, unknowns, more, trials, false, warnings)
        .with(name, system.value(parameter));
  }

  public Study with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return new Study(system, changed, unknowns, settings, trials, isClosed, warnings);
  }

  public Study withTrials(List<Trial> others) {
    return new Study(system, values, unknowns, settings, others, isClosed, warnings);
  }

  /** The study's settings, with these in their place or added. */
  public Map<Parameter, Formula> settingsWith(Map<Parameter, Formula> own) {
    return ImmutableMap.<Parameter, Formula>builder()
        .putAll(settings)
        .putAll(own)
        .buildKeepingLast();
  }

  /** The names that a trial's solution depends on. */
  public Set<String> namesBehind(Trial trial) {
    List<Formula> formulas = new ArrayList<>(settingsWith(trial.settings()).values());
    Trial.Prelude prelude = trial.prelude();
    if (prelude != null) {
      formulas.addAll(settingsWith(prelude.settings()).values());
      formulas.addAll(prelude.carried().values());
    }
    return formulas.stream()
        .flatMap(formula -> formula.names().stream())
        .collect(Collectors.toSet());
  }

  /** The unknowns that bear on the size of some noise, and on no prediction. */
  public List<String> noiseNames() {
    Set<String> ofNoise = new HashSet<>();
    Set<String> others = new HashSet<>();
    for (Trial trial : trials) {
      others.addAll(namesBehind(trial));
      for (Measurement measurement : trial.measurements()) {
        ofNoise.addAll(measurement.size().names());
        others.addAll(measurement.prediction().names());
      }
    }
    return unknowns.stream()
        .map(Unknown::name)
        .filter(Sets.difference(ofNoise, others)::contains)
        .toList();
  }

  /** A new array with the given value of each unknown, or NaN. */
  public double[] given() {
    return unknowns.stream()
        .mapToDouble(unknown -> values.getOrDefault(unknown.name(), Double.NaN))
        .toArray();
  }

  /** A new map of all values, where the unknowns have these. */
  public Map<String, Double> valuesAt(double[] point) {
    Map<String, Double> all = new HashMap<>(values);
    for (int u = 0; u < point.length; u++) {
      all.put(unknowns.get(u).name(), point[u]);
    }
    return all;
  }

  /** The system at the study's values. An unknown that has none is in the middle of its range. */
  public FullSystem systemAtValues() {
    double[] point = given();
    Arrays.setAll(point, u -> Double.isNaN(point[u]) ? unknowns.get(u).middle() : point[u]);
    Map<String, Double> all = valuesAt(point);
    Map<Parameter, Double> numbers = new LinkedHashMap<>();
    Sets.intersection(values.keySet(), system.parameters().keySet())
        .forEach(name -> numbers.put(Parameter.named(name), all.get(name)));
    settings.forEach(
        (parameter, formula) ->
            numbers.put(parameter, formula.value(name -> Objects.requireNonNull(all.get(name)))));
    return system.with(numbers);
  }
}
