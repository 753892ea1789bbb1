package dev.fepa.io;

import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.model.Spelling;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The text of a file, and what is said about it. A place is an offset into the text. */
final class Source {
  private static final int MAX_WARNINGS = 100;
  private static final int MAX_SHOWN = 60;

  final String text;
  private final String file;
  private final IntList lineStarts = new IntList();
  private final Map<Integer, String> warnings = new TreeMap<>();
  private boolean warningsLeftOut;

  Source(String file, String text) {
    this.file = file;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** A name as a message shows it: on one line, and cut short if it is long. */
  static String shown(String name) {
    return name.length() > MAX_SHOWN
        ? Spelling.name(name.substring(0, MAX_SHOWN)) + "..."
        : Spelling.name(name);
  }

  ModelFileException error(int at, String reason) {
    return new ModelFileException(file, line(at), column(at), reason);
  }

  /** Keeps the first warning about each place. */
  void warn(int at, String reason) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.putIfAbsent(at, reason);
    } else {
      warningsLeftOut |= !warnings.containsKey(at);
    }
  }

  List<String> warnings() {
    ImmutableList.Builder<String> all = ImmutableList.builder();
    for (Map.Entry<Integer, String> warning : warnings.entrySet()) {
      int at = warning.getKey();
      all.add(file + ":" + line(at) + ":" + column(at) + ": " + warning.getValue());
    }
    if (warningsLeftOut) {
      all.add(file + ":1:1: There are more warnings than these " + MAX_WARNINGS);
    }
    return all.build();
  }

  int line(int at) {
    if (lineStarts.isEmpty()) {
      lineStarts.add(0);
      int length = text.length();
      for (int end = lineEnd(0, length); end < length; end = lineEnd(lineStarts.last(), length)) {
        lineStarts.add(end + (text.startsWith("\r\n", end) ? 2 : 1));
      }
    }
    return lineStarts.rank(at + 1);
  }

  private int column(int at) {
    return text.codePointCount(lineStarts.get(line(at) - 1), at) + 1;
  }

  /** The place of the next line break, or the limit if there is none before it. */
  int lineEnd(int from, int limit) {
    int end = from;
    while (end < limit && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
