package dev.fepa.examples.cli.input;

import com.google.common.base.Splitter;
import dev.fepa.internal.NamePatterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Lists of names with commas between them, where a name may hold commas itself. */
public final class NameLists {
  private NameLists() {}

  /** The names that some lists give, with their patterns resolved. */
  public static List<String> select(
      String option, List<String> lists, List<String> names, Input input) {
    if (lists.isEmpty()) {
      return List.of();
    }
    List<String> entries = lists.stream().flatMap(list -> split(list, names).stream()).toList();
    Map<String, Integer> numbers = new HashMap<>();
    entries.forEach(entry -> numbers.put(entry, -1));
    for (int i = 0; i < names.size(); i++) {
      numbers.replace(names.get(i), -1, i);
    }
    int[] chosen =
        WrongCall.ifRefused(
            option,
            () ->
                NamePatterns.select(
                    entries, names, name -> numbers.getOrDefault(name, -1), input.lacks()));
    return Arrays.stream(chosen).mapToObj(names::get).distinct().toList();
  }

  /**
   * A list that is itself a name is not split. Nor is one split within brackets, as in {@code
   * A(x,y)}, unless every piece is then a name.
   */
  public static List<String> split(String list, List<String> names) {
    if (list.indexOf(',') < 0 || names.contains(list)) {
      return List.of(list);
    }
    List<String> pieces = Splitter.on(',').trimResults().splitToList(list);
    if (list.indexOf('(') < 0 || new HashSet<>(names).containsAll(pieces)) {
      return pieces;
    }
    List<String> entries = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      depth = Math.max(0, depth + (c == '(' ? 1 : c == ')' ? -1 : 0));
      if (c == ',' && depth == 0) {
        entries.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    entries.add(list.substring(start).strip());
    return entries;
  }
}
