package dev.fepa.io.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.ModelFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The text of a file, and what is said about it. A place is an offset into the text. */
public final class Source {
  private static final int MAX_WARNINGS = 100;
  private static final int MAX_SHOWN = 60;
  private static final String TEXT = "<text>";

  public final String text;
  public final String file;
  private final IntList lineStarts = new IntList();
  private final Map<Integer, String> warnings = new TreeMap<>();
  private final long[] spent = new long[Limit.values().length];
  private boolean warningsLeftOut;

  public Source(String file, String text) {
    this.file = file;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** What the reader makes of a file. A {@link TextFault} or a lack of memory becomes a refusal. */
  public static <T> T read(Path path, Function<Source, T> reader) throws IOException {
    try {
      return new Source(path.toString(), Decoding.read(path)).readBy(reader);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(path.toString(), e);
    }
  }

  /** As {@link #read}, for the text of a file. */
  public static <T> T parse(String text, Function<Source, T> reader) {
    try {
      Source source = new Source(TEXT, text);
      source.check(Limit.BYTES, text.length(), 0);
      return source.readBy(reader);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(TEXT, e);
    }
  }

  private <T> T readBy(Function<Source, T> reader) {
    try {
      return reader.apply(this);
    } catch (TextFault fault) {
      throw error(fault.at, fault.reason);
    }
  }

  /** It is safe to go on: nothing was shared, and all that reading allocated is now garbage. */
  private static ModelFileException outOfMemory(String file, OutOfMemoryError cause) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    String reason = "The model does not fit in the %s MB of memory that Java may use. Raise -Xmx";
    ModelFileException refusal = new ModelFileException(file, 1, 1, reason.formatted(megabytes));
    refusal.initCause(cause);
    return refusal;
  }

  /** A name as a message shows it: on one line, and cut short if it is long. */
  public static String shown(String name) {

    return name.length() > MAX_SHOWN
        ? Spelling.name(name.substring(0, MAX_SHOWN)) + "..."
        : Spelling.name(name);
  }

  public ModelFileException error(int at, String reason) {
    return new ModelFileException(file, line(at), column(at), reason);
  }

  /** Adds up work whose size cannot be known beforehand. Call it before the work is done. */
  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this method.
  public void spend(Limit limit, long amount, int at) {
    check(limit, (double) (spent[limit.ordinal()] += amount), at);
  }

  /** Refuses an amount that is past its limit. */
  public void check(Limit limit, double amount, int at) {
    if (amount > limit.most) {
      throw error(at, limit.refusal());
    }
  }

  /** Pays for one more state, whose name has that many characters. */
  public void spendOnState(long nameLength, int at) {
    Checks.notInterrupted();
    spend(Limit.STATES, 1, at);
    spend(Limit.NAME_CHARACTERS, nameLength, at);
  }

  /** Keeps the first warning about each place. */
  public void warn(int at, String reason) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.putIfAbsent(at, reason);
    } else {
      warningsLeftOut |= !warnings.containsKey(at);
    }
  }

  public List<String> warnings() {
    ImmutableList.Builder<String> all = ImmutableList.builder();
    for (Map.Entry<Integer, String> warning : warnings.entrySet()) {
      all.add(place(warning.getKey()) + warning.getValue());
    }
    if (warningsLeftOut) {
      all.add(place(0) + "There are more warnings than these " + MAX_WARNINGS);
    }
    return all.build();
  }

  /** How a warning about this place starts. */
  public String place(int at) {
    return at == 0 ? file + ":1:1: " : file + ":" + line(at) + ":" + column(at) + ": ";
  }

  public int line(int at) {
    return lineStarts().rank(at + 1);
  }

  /** The place in the text that is nearest to a line and a column, which count chars from 1. */
  public int offset(int line, int column) {
    int start = lineStarts().get(Ints.constrainToRange(line, 1, lineStarts().size()) - 1);
    return Ints.constrainToRange(start + column - 1, start, text.length());
  }

  private IntList lineStarts() {
    if (lineStarts.isEmpty()) {
      lineStarts.add(0);
      int length = text.length();
      for (int end = lineEnd(0, length); end < length; end = lineEnd(lineStarts.last(), length)) {
        lineStarts.add(end + (text.startsWith("\r\n", end) ? 2 : 1));
      }
    }
    return lineStarts;
  }

  private int column(int at) {
    return text.codePointCount(lineStarts.get(line(at) - 1), at) + 1;
  }

  /** The place of the next line break, or the limit if there is none before it. */
  public int lineEnd(int from, int limit) {
    int end = from;
    while (end < limit && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
