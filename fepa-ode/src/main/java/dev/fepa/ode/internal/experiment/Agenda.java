package dev.fepa.ode.internal.experiment;

import dev.fepa.ode.internal.experiment.Protocol.Action;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The actions that wait for their times, and the order in which those of one time act. That is the
 * order of SBML: the highest priority first, ties by lot, and then those with no priority.
 */
public final class Agenda {
  /**
   * One firing of an action.
   *
   * @param values by change, if they were worked out when it fired
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared only by its number.
  public record Entry(Action action, double time, long number, double @Nullable [] values) {}

  private final TreeSet<Entry> entries =
      new TreeSet<>(Comparator.comparingDouble(Entry::time).thenComparingLong(Entry::number));

  private final SplittableRandom lot;

  private long count;

  Agenda(SplittableRandom lot) {
    this.lot = lot;
  }

  Entry add(Action action, double time, double @Nullable [] values) {
    Entry entry = new Entry(action, time, count++, values);
    entries.add(entry);
    return entry;
  }

  void cancel(Action action) {
    entries.removeIf(entry -> entry.action.equals(action));
  }

  /** When the first is due, or infinity. */
  double due() {
    return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.first().time;
  }

  /**
   * Removes what acts next, of all that is due. That is one entry, or else all that are {@linkplain
   * Event#isPlain() plain}, which act together.
   */
  List<Entry> take(double time, ToDoubleFunction<Action> priority) {
    List<Entry> due = entries.stream().takeWhile(entry -> entry.time <= time).toList();
    List<Entry> next = due.stream().filter(entry -> entry.action.event().isPlain()).toList();
    if (next.isEmpty()) {
      List<Entry> ranked =
          due.stream().filter(entry -> entry.action.event().priority() != null).toList();
      double highest = ranked.stream().map(Entry::action).mapToDouble(priority).max().orElse(0);
      List<Entry> tied =
          ranked.stream().filter(entry -> priority.applyAsDouble(entry.action) == highest).toList();
      next = List.of(tied.isEmpty() ? due.get(0) : tied.get(lot.nextInt(tied.size())));
    }
    next.forEach(entries::remove);
    return next;
  }
}
