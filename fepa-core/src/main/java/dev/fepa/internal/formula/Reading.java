package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A leaf of a formula that reads the running system: the clock, or a measure such as {@code
 * throughput(go, A, B*)}. The formula's owner resolves it.
 *
 * @param action empty, unless the kind is throughput or load
 * @param states names or patterns
 */
public record Reading(String kind, String action, List<String> states) implements Step {
  private static final Set<String> OF_STATES = Set.of("population", "utilisation", "responseTime");
  private static final Set<String> OF_ACTION = Set.of("throughput", "load");
  private static final CharMatcher PLAIN =
      CharMatcher.inRange('a', 'z')
          .or(CharMatcher.inRange('A', 'Z'))
          .or(CharMatcher.inRange('0', '9'))
          .or(CharMatcher.anyOf("_*"));

  private static final String TIMETABLE = "timetable";

  public static final Reading TIME = new Reading("time", "", List.of());

  public Reading {
    states = ImmutableList.copyOf(states);
    checkArgument(isKind(kind), "There is no reading named %s", kind);
    checkArgument(
        action.isEmpty() != OF_ACTION.contains(kind)
            && !states.contains("")
            && (kind.equals("throughput") || states.isEmpty() == kind.equals("time")),
        "Write time(), population(STATES), utilisation(STATES), responseTime(STATES),"
            + " throughput(ACTION[, STATES]), load(ACTION, STATES) or timetable(TIME, VALUE, ...)");
    if (kind.equals(TIMETABLE)) {
      Timetable.check(states);
    }
  }

  /** Reads the clock through a table. */
  public static Reading of(Timetable table) {
    return new Reading(TIMETABLE, "", table.words());
  }

  /** Whether it reads the clock alone, directly or through a table. */
  public boolean isClock() {
    return equals(TIME) || kind.equals(TIMETABLE);
  }

  /** The number of the one state that it reads, or −1 if it reads the clock or lists several. */
  public int onlyState(ToIntFunction<String> find) {
    return isClock() || states.size() > 1 ? -1 : find.applyAsInt(states.get(0));
  }

  /** The table of a reading of the clock that is not {@link #TIME}. */
  public Timetable timetable() {
    return Timetable.of(states);
  }

  public static boolean isKind(String name) {
    return name.equals("time")
        || name.equals(TIMETABLE)
        || OF_STATES.contains(name)
        || OF_ACTION.contains(name);
  }

  /** Reads what follows the opening bracket, up to and including the closing one. */
  public static Reading parse(String kind, Cursor in) {
    int at = in.position();
    List<String> words = new ArrayList<>();
    if (!in.accept(")")) {
      do {
        words.add(kind.equals(TIMETABLE) ? signedNumber(in) : in.pattern("a name"));
      } while (in.accept(","));
      in.expect(")");
    }
    String action = OF_ACTION.contains(kind) && !words.isEmpty() ? words.remove(0) : "";
    try {
      return new Reading(kind, action, words);
    } catch (IllegalArgumentException e) {
      throw new TextFault(at, String.valueOf(e.getMessage()));
    }
  }

  private static String signedNumber(Cursor in) {
    double sign = in.accept("-") ? -1 : 1;
    if (!in.seesNumber()) {
      throw new TextFault(in.at(), "A timetable holds plain numbers: a time, its value, and so on");
    }
    return Spelling.number(sign * in.number() + 0.0);
  }

  /** Why a formula that must be constant cannot have a reading of that kind. */
  public static String refusal(String kind) {
    return "%s(...) changes over time, but this formula must be constant.".formatted(kind)
        + " Use only numbers and parameters";
  }

  @Override
  public String toString() {
    return Stream.concat(Stream.of(action).filter(a -> !a.isEmpty()), states.stream())
        .map(word -> isClock() || PLAIN.matchesAllOf(word) ? word : Spelling.quoted(word))
        .collect(Collectors.joining(", ", kind + "(", ")"));
  }

  /** The same reading of other states. */
  public Reading withStates(List<String> others) {
    return new Reading(kind, action, others);
  }
}
