package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call's work grows with its input. Allocated bytes stand for work, since no load moves them. */
class GrowthTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "--lump backward", "--lump forward --keep S*", "--sensitivity k"})
  void theThroughputsOfUnnamedReactions(String options) throws IOException {
    assertLinear(
        options,
        size ->
            "begin model m\nbegin parameters\nk = 1\nend parameters\nbegin init\n"
                + each(size + 1, "S%d = 1\n", "")
                + "end init\nbegin reactions\n"
                + each(size, "S%d -> S%d , k\n", "")
                + "end reactions\nend model\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--lump ofl", "--lump backward", "--lump ofl --epsilon 1% --order 1"})
  void theThroughputsOfManyActions(String options) throws IOException {
    assertLinear(
        options,
        size ->
            each(size, "A%1$d = (a%1$d, 1).B%1$d; B%1$d = (b, 2).A%1$d;\n", "")
                + each(size, "A%d[5]", " || "));
  }

  /** The pattern may use a number and the next. */
  private static String each(int count, String pattern, String separator) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.formatted(i, i + 1))
        .collect(Collectors.joining(separator));
  }

  private void assertLinear(String options, IntFunction<String> text) throws IOException {
    // The first call also pays for loading classes.
    allocated(options, text.apply(2));
    long small = allocated(options, text.apply(100));
    assertThat(allocated(options, text.apply(800))).isLessThan(12 * small);
  }

  private long allocated(String options, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("input"), text);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Run.ok("solve ? --until 1 --step 1 --throughput " + options, file);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
