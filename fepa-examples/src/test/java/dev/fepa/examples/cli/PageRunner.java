package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fepa.examples.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Runs the pages of the manual in one JVM, whose folder they may write to. For each NAME it runs
 * the class of that name and then the commands in NAME.sh. Their results go to NAME.out and
 * NAME.console, and a failure to NAME.failure.
 */
public final class PageRunner {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private PageRunner() {}

  public static void main(String[] names) throws IOException {
    for (String name : names) {
      try (PrintStream out = new PrintStream(name + ".out", UTF_8);
          PrintStream console = new PrintStream(name + ".console", UTF_8)) {
        System.setOut(out);
        System.setErr(out);
        Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        for (String command : Files.readAllLines(Path.of(name + ".sh"))) {
          run(command, console);
        }
      } catch (ReflectiveOperationException | IllegalStateException failure) {
        try (PrintStream out = new PrintStream(name + ".failure", UTF_8)) {
          failure.printStackTrace(out);
        }
      }
    }
  }

  private static void run(String command, PrintStream out) {
    String[] words =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .toArray(String[]::new);
    ByteArrayOutputStream notes = new ByteArrayOutputStream();
    if (Main.run(new Terminal(out, notes, false, System::nanoTime), words) != 0) {
      throw new IllegalStateException(command + ": " + notes.toString(UTF_8));
    }
  }
}
