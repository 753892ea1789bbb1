package dev.fepa.examples.cli.input;

import java.util.Optional;

/** The two sides of an option's NAME=VALUE. */
public record NameAndValue(String name, String value) {
  /** Splits at the last =, since a name may hold one. It is empty if there is no name. */
  public static Optional<NameAndValue> of(String text) {
    return splitAt(text.lastIndexOf('='), text);
  }

  /** Splits at the first =, since a file's name may hold one. It is empty if a side is. */
  static Optional<NameAndValue> ofFile(String text) {
    return splitAt(text.indexOf('='), text).filter(sides -> !sides.value.isEmpty());
  }

  private static Optional<NameAndValue> splitAt(int equals, String text) {
    return equals > 0
        ? Optional.of(new NameAndValue(text.substring(0, equals), text.substring(equals + 1)))
        : Optional.empty();
  }
}
