package dev.fepa.examples.bench.harness;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The script {@code ./fepa}, measured as a whole process. */
public record Launcher(Path script) {
  /** The least time and the largest resident size of some runs. The size is 0 if it is unknown. */
  public record Usage(double seconds, long residentBytes) {
    public static final Usage NONE = new Usage(Double.POSITIVE_INFINITY, 0);

    public Usage and(Usage other) {
      return new Usage(
          Math.min(seconds, other.seconds), Math.max(residentBytes, other.residentBytes));
    }

    public Object megabytes() {
      return residentBytes == 0 ? "unknown" : residentBytes / 1e6;
    }
  }

  /** Runs a command on a file that many times, with options that spaces divide. */
  public Usage best(int runs, String command, Path file, String options)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(script.toString(), command, file.toString()));
    words.addAll(Splitter.on(' ').splitToList(options));
    Usage usage = Usage.NONE;
    for (int i = 0; i < runs; i++) {
      Processes.Run run = Processes.run(words);
      usage = usage.and(new Usage(run.seconds(), run.residentBytes()));
    }
    return usage;
  }
}
