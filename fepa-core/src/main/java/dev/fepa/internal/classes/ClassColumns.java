package dev.fepa.internal.classes;

import com.google.common.collect.Sets;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a table says of an atom.
 *
 * @param columnOf the column of each parameter that the table gives and the atom reads
 * @param warnings one for each column that is left out
 */
record ClassColumns(ClassRows rows, Map<String, Integer> columnOf, List<String> warnings) {
  /** Matches the header with the parameters that the atom of this state follows. */
  static ClassColumns of(
      ClassRows rows, String state, List<Formula> formulas, Map<String, Formula> definitions) {
    List<String> header = rows.header();
    Map<String, Integer> named = new LinkedHashMap<>();
    for (int column = 0; column < header.size(); column++) {
      String name = parameter(header.get(column), header, definitions.keySet());
      if (definitions.containsKey(name) && named.put(name, column) != null) {
        throw rows.fault(-1, column, "Two columns give " + name + ". Rename one");
      }
    }
    Map<String, Formula> own = new LinkedHashMap<>(definitions);
    named.keySet().forEach(name -> own.put(name, Formula.ZERO));
    Set<String> read = Mentions.needed(own, formulas.stream());
    named.keySet().retainAll(read);
    List<String> warnings = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      String name = header.get(column);
      if (!named.containsValue(column)) {
        String reason =
            "The column '%s' is left out, since no rate or population of %s follows a parameter of that name. %s"
                .formatted(
                    name, state, NearestName.question(name, Sets.difference(read, named.keySet())));
        warnings.add(String.valueOf(rows.fault(-1, column, reason.strip()).getMessage()));
      }
    }
    return new ClassColumns(rows, named, List.copyOf(warnings));
  }

  /** The parameter of exactly that name, or else the only one without a column in another case. */
  private static String parameter(String column, List<String> header, Set<String> parameters) {
    List<String> alike =
        parameters.stream().filter(p -> p.equalsIgnoreCase(column) && !header.contains(p)).toList();
    return parameters.contains(column) || alike.size() != 1 ? column : alike.get(0);
  }

  /** Each name that differs by class, as a formula of the columns and of names that do not. */
  Map<String, Formula> withinClass(Map<String, Formula> definitions) {
    Map<String, Formula> within = new LinkedHashMap<>();
    definitions.forEach(
        (name, formula) -> {
          if (columnOf.containsKey(name)) {
            within.put(name, Formula.name(name));
          } else if (formula.names().stream().anyMatch(within::containsKey)) {
            within.put(name, formula.substitute(within));
          }
        });
    return within;
  }
}
