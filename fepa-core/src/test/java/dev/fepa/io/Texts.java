package dev.fepa.io;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Model;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the tests of model files share. */
final class Texts {
  /** Three cycles that have only the action a in common. */
  static final String CYCLES =
      """
      P = (a, 1).P1; P1 = (b, 2).P;
      Q = (a, 3).Q1; Q1 = (c, 4).Q;
      R = (a, 5).R1; R1 = (d, 6).R;
      """;

  private Texts() {}

  static Model model(String text) {
    return ModelFile.parse(text).model(MIN);
  }

  /** The last line of the model's text. */
  static String system(Model model) {
    String text = model.toString();
    return text.substring(text.lastIndexOf(";\n") + 2);
  }

  static void assertSameModel(String text, String expected) {
    assertThat(model(text)).isEqualTo(model(expected));
  }

  static String joined(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }
}
