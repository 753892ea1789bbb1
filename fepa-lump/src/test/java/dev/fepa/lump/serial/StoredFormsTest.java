package dev.fepa.lump.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users have stored streams like these. Never write the files again: add new ones beside them. */
class StoredFormsTest {
  static Stream<String> answers() throws IOException {
    return new String(stored("answers.txt"), StandardCharsets.UTF_8).lines();
  }

  @Test
  void inputsHaveTheirStoredBytes() throws Exception {
    for (Map.Entry<String, Object> input : Samples.inputs().entrySet()) {
      byte[] stored = stored(input.getKey() + ".ser");

      assertThat(Streams.bytes(input.getValue())).as(input.getKey()).isEqualTo(stored);
      assertThat(Streams.bytes(Streams.read(stored))).as(input.getKey()).isEqualTo(stored);
    }
  }

  @ParameterizedTest
  @MethodSource("answers")
  void storedResultsGiveTheAnswersThatTheyGave(String line) throws Exception {
    String name = line.substring(0, line.indexOf(':'));
    byte[] stored = stored(name + ".ser");

    Object result = Streams.read(stored);

    assertThat(line(name, result)).isEqualTo(line);
    assertThat(Streams.bytes(result)).isEqualTo(stored);
  }

  static String line(String name, Object result) {
    return Samples.answers(result).stream()
        .map(a -> a instanceof Double x ? String.format(Locale.ROOT, "%.9g", x) : a.toString())
        .collect(Collectors.joining(" ", name + ": ", ""));
  }

  private static byte[] stored(String name) throws IOException {
    try (InputStream in = StoredFormsTest.class.getResourceAsStream("version-1/" + name)) {
      return in.readAllBytes();
    }
  }
}
