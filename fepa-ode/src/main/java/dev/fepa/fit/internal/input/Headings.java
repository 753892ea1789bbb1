package dev.fepa.fit.internal.input;

import com.google.common.collect.Lists;
import dev.fepa.Parameter;
import dev.fepa.internal.NearestName;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.table.Table;
import dev.fepa.io.internal.table.Timetables;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a plain table means in a system. */
final class Headings {
  private static final Pattern SD = Pattern.compile("(?is)sd\\((.+)\\)");

  final int timeColumn;

  /** Each by its name in the system: its place in the table. */
  final Map<String, Integer> observed = new LinkedHashMap<>();

  final Map<String, Integer> deviations = new HashMap<>();
  final Map<Parameter, Integer> parameters = new LinkedHashMap<>();

  /** Those of the observed that are no columns of the system. */
  final Map<String, Measure> measures = new LinkedHashMap<>();

  private final FullSystem system;
  private final Table table;
  private final List<Measure> known;

  /** The known measures are those that a column may be named after, beside what the system has. */
  Headings(FullSystem system, Table table, List<Measure> known) {
    this.system = system;
    this.table = table;
    this.known = known;
    List<String> header = table.header();
    timeColumn =
        header.contains("t") ? table.column("t") : table.find("time").orElseGet(this::timeWithUnit);
    IntStream.range(0, header.size())
        .filter(c -> c != timeColumn && !isDeviation(c))
        .forEach(this::classify);
    IntStream.range(0, header.size()).filter(this::isDeviation).forEach(this::attachDeviation);
  }

  /** The only column such as "Time (min)". Failing that, the table finds T or refuses. */
  private int timeWithUnit() {
    List<String> titles =
        table.header().stream()
            .filter(title -> Timetables.isTime(title) && !system.stateColumns().contains(title))
            .toList();
    return table.column(titles.size() == 1 ? titles.get(0) : "t");
  }

  private boolean isDeviation(int column) {
    String name = table.header().get(column);
    return SD.matcher(name).matches() && !system.columns().contains(name);
  }

  private void classify(int column) {
    String title = table.header().get(column);
    if (title.isEmpty()) {
      if (table.texts(column).stream().allMatch(String::isEmpty)) {
        return;
      }
      throw table.headerError(column, "This column has no name. Name it, or delete it");
    }
    List<String> names =
        Stream.of(
                Lists.transform(known, Measure::toString),
                system.columns(),
                system.stateColumns(),
                system.parameters().keySet(),
                Problem.of(system).full().functions().keySet())
            .flatMap(Collection::stream)
            .distinct()
            .toList();
    String name = spelled(title, names);
    try {
      if (classify(name, column) != null) {
        throw table.headerError(
            column,
            "Two columns stand for " + name + ". Put repeated measurements in rows of their own");
      }
    } catch (IllegalArgumentException refused) {
      throw table.headerError(
          column,
          names.contains(name) || name.endsWith(")")
              ? String.valueOf(refused.getMessage())
              : "The column %s is no column, measure or parameter of the model. %sRename it, or delete it"
                  .formatted(Source.shown(name), NearestName.question(name, names)));
    }
  }

  /** Returns the place of an earlier column of the same meaning, if there is one. */
  private @Nullable Integer classify(String name, int column) {
    Problem problem = Problem.of(system);
    Optional<Measure> measure =
        known.stream().filter(each -> each.toString().equals(name)).findFirst();
    if (measure.isEmpty()
        && !system.columns().contains(name)
        && !system.stateColumns().contains(name)) {
      if (system.parameters().containsKey(name)
          || !Parameter.parse(name, system.states()).equals(Parameter.named(name))) {
        Parameter parameter = system.parseParameter(name);
        system.check(Map.of(parameter, 1));
        return parameters.put(parameter, column);
      }
      if (name.endsWith(")") && problem.full().legend().meaning(name) == null) {
        measure = Optional.of(system.parseMeasure(name));
      }
    }
    SystemFormulas.probe(
        problem,
        Map.of(),
        measure.isEmpty() ? List.of(name) : List.of(),
        measure.stream().toList());
    measure.ifPresent(found -> measures.put(name, found));
    return observed.put(name, column);
  }

  /** The name that a title is, or else the only one that it is in another case. */
  private static String spelled(String title, Collection<String> names) {
    List<String> alike = names.stream().filter(title::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : title;
  }

  private void attachDeviation(int column) {
    String title = table.header().get(column);
    String name =
        spelled(title.substring("sd(".length(), title.length() - 1).strip(), observed.keySet());
    if (!observed.containsKey(name)) {
      throw table.headerError(
          column,
          "No measured column is named %s. %sAdd it, or delete its noise"
              .formatted(Source.shown(name), NearestName.question(name, observed.keySet())));
    }
    if (deviations.put(name, column) != null) {
      throw table.headerError(column, "Two columns give the noise of " + name + ". Delete one");
    }
  }
}
