package dev.fepa.examples.cli.input;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * LOW..HIGH, as every option writes it.
 *
 * @param count the COUNT of values in it, or 0 if the option takes none
 * @param isLog whether it ends in log
 */
public record Range(double low, double high, int count, boolean isLog) {
  /** What an option lets follow HIGH. Anything else there is read as part of that number. */
  public enum Ending {
    /** Nothing. */
    NONE("()()"),
    /** Perhaps log. */
    SCALE("()(log)?"),
    /** /COUNT, and perhaps log. */
    COUNT_AND_SCALE("/(\\d{1,7})(log)?");

    /** Its groups are LOW, HIGH, COUNT and log. */
    private final Pattern range;

    Ending(String ending) {
      range = Pattern.compile("(?s)(.+?)\\.\\.(.+?)" + ending);
    }
  }

  /**
   * The range that a text is, or none if it has another form.
   *
   * @throws WrongCall if an end is no number
   */
  public static Optional<Range> read(String option, String text, Ending ending) {
    Matcher parts = ending.range.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Range(
            Arguments.number(option, parts.group(1)),
            Arguments.number(option, parts.group(2)),
            parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3)),
            "log".equals(parts.group(4))));
  }
}
