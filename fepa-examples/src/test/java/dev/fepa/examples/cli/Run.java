package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.fepa.examples.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One call of the command line, in this process. */
record Run(int code, String out, String err) {
  static final Path CLIENTS = Path.of("models", "clients.pepa");

  /** Runs words that are separated by spaces, with the next of the values in place of each ?. */
  static Run of(String words, Object... values) {
    String[] arguments =
        Splitter.on(' ').omitEmptyStrings().splitToList(words).toArray(String[]::new);
    int next = 0;
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].equals("?")) {
        arguments[i] = values[next++].toString();
      }
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(new Terminal(out, err, false, System::nanoTime), arguments);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** As {@link #of}, for a call that must succeed. */
  static Run ok(String words, Object... values) {
    Run run = of(words, values);
    assertThat(run.code).as(run.err).isZero();
    return run;
  }

  static Path model(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("model.pepa"), text);
  }

  List<String> lines() {
    return out.lines().toList();
  }

  /** The cells of a line of CSV that has no quotes. */
  List<String> cells(int line) {
    return Splitter.on(',').splitToList(lines().get(line));
  }

  double[] column(String name) {
    assertThat(cells(0)).contains(name);
    int at = cells(0).indexOf(name);
    return out.lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(Splitter.on(',').splitToList(line).get(at)))
        .toArray();
  }

  /** The value in a row of a steady state. */
  double value(String name) {
    String row = out.lines().filter(line -> line.startsWith(name + ",")).findFirst().orElseThrow();
    return Double.parseDouble(row.substring(name.length() + 1));
  }
}
