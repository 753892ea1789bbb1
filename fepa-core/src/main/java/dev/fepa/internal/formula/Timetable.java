package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.model.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A function of time that is straight between its rows, and constant beyond its ends. Piece p lies
 * between the rows p − 1 and p, so there is one more piece than rows. It is immutable.
 */
public final class Timetable {
  private final double[] times;
  private final double[] values;

  /** Takes rows at rising times. Two rows at one time make a jump, which holds from that time. */
  public Timetable(double[] times, double[] values) {
    checkArgument(
        times.length == values.length && times.length > 0,
        "A timetable needs a value for each time, and at least one row");
    this.times = Arrays.stream(times).map(time -> time + 0.0).toArray();
    this.values = values.clone();
    for (int row = 0; row < times.length; row++) {
      checkArgument(
          Double.isFinite(times[row]) && Double.isFinite(values[row]),
          "A timetable needs finite numbers, but has %s at the time %s",
          values[row],
          times[row]);
      checkArgument(
          (row < 1 || times[row] >= times[row - 1]) && (row < 2 || times[row] > times[row - 2]),
          "The times of a timetable must rise, but %s follows %s",
          times[row],
          times[Math.max(row - 1, 0)]);
    }
  }

  /** From a time, its value, the next time, and so on. */
  static Timetable of(List<String> words) {
    double[][] columns = {new double[(words.size() + 1) / 2], new double[words.size() / 2]};
    for (int i = 0; i < words.size(); i++) {
      columns[i % 2][i / 2] = Double.parseDouble(words.get(i));
    }
    return new Timetable(columns[0], columns[1]);
  }

  @SuppressWarnings("CheckReturnValue") // Reading them is the check.
  static void check(List<String> words) {
    of(words);
  }

  List<String> words() {
    return IntStream.range(0, 2 * times.length)
        .mapToObj(i -> Spelling.number((i % 2 == 0 ? times : values)[i / 2]))
        .toList();
  }

  public int rows() {
    return times.length;
  }

  /** The time of a row, which is infinite beyond the ends. */
  public double time(int row) {
    return row < 0
        ? Double.NEGATIVE_INFINITY
        : row < times.length ? times[row] : Double.POSITIVE_INFINITY;
  }

  /** The value of a row, or of the nearest one. */
  public double value(int row) {
    return values[Math.max(0, Math.min(row, values.length - 1))];
  }

  /** The piece that holds from a time on: the number of rows up to that time. */
  public int pieceAt(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    return found < 0 ? -found - 1 : time(found + 1) == time ? found + 2 : found + 1;
  }

  public double slope(int piece) {
    double span = time(piece) - time(piece - 1);
    return span == 0 ? 0 : (value(piece) - value(piece - 1)) / span;
  }

  /** The value on a piece's line, which goes on beyond the piece. */
  public double value(int piece, double time) {
    double slope = slope(piece);
    if (slope == 0 || time == time(piece)) {
      return value(piece);
    }
    return value(piece - 1) + slope * (time - time(piece - 1));
  }

  public double at(double time) {
    return value(pieceAt(time), time);
  }
}
