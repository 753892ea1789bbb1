package dev.fepa.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Lists of names. Unless something has just that name, {@code *} stands for any text, and {@code
 * Think} for {@code Think[*]}: that state in every class of a table.
 */
public final class NamePatterns {
  private NamePatterns() {}

  /**
   * The numbers of the names that the list gives, each once: in the list's order, and for a pattern
   * in the order of the names.
   *
   * @param find gives the number of a name, or −1
   * @param missing starts the refusal of an entry, such as "The model has no state"
   */
  public static int[] select(
      Collection<String> list, List<String> names, ToIntFunction<String> find, String missing) {
    IntStream.Builder chosen = IntStream.builder();
    for (String entry : list) {
      int exact = find.applyAsInt(entry);
      if (exact >= 0) {
        chosen.add(exact);
        continue;
      }
      boolean isPattern = entry.contains("*");
      List<String> pieces =
          isPattern ? Splitter.on('*').splitToList(entry) : List.of(entry + "[", "]");
      int[] found =
          IntStream.range(0, names.size()).filter(i -> matches(pieces, names.get(i))).toArray();
      checkArgument(
          found.length > 0, "%s %s %s", missing, isPattern ? "that matches" : "named", entry);
      IntStream.of(found).forEach(chosen);
    }
    return chosen.build().distinct().toArray();
  }

  /** Whether a name is the entry, with any text for each {@code *}. */
  public static boolean fits(String entry, String name) {
    return entry.equals(name) || isPatternOf(entry, name);
  }

  /** The names that some lists give, each {@linkplain #split split} and then selected from. */
  public static List<String> matching(
      Collection<String> lists, List<String> names, String missing) {
    if (lists.isEmpty()) {
      return List.of();
    }
    List<String> entries = lists.stream().flatMap(list -> split(list, names).stream()).toList();
    Map<String, Integer> numbers = new HashMap<>();
    entries.forEach(entry -> numbers.put(entry, -1));
    for (int i = 0; i < names.size(); i++) {
      numbers.replace(names.get(i), -1, i);
    }
    int[] chosen = select(entries, names, name -> numbers.getOrDefault(name, -1), missing);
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

  /** Whether the entry has a star, and stands for that name among others. */
  public static boolean isPatternOf(String entry, String name) {
    return entry.contains("*") && matches(Splitter.on('*').splitToList(entry), name);
  }

  /**
   * The earliest place for each piece leaves the most room for the rest, so none is tried twice.
   */
  private static boolean matches(List<String> pieces, String name) {
    String last = pieces.get(pieces.size() - 1);
    if (!name.startsWith(pieces.get(0)) || !name.endsWith(last)) {
      return false;
    }
    int at = pieces.get(0).length();
    for (String piece : pieces.subList(1, pieces.size() - 1)) {
      int found = name.indexOf(piece, at);
      if (found < 0) {
        return false;
      }
      at = found + piece.length();
    }
    return at <= name.length() - last.length();
  }
}
