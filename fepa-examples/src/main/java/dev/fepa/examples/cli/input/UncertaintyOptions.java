package dev.fepa.examples.cli.input;

import dev.fepa.Parameter;
import dev.fepa.lump.Uncertainty;
import dev.fepa.ode.FullSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which numbers are known only roughly. */
public final class UncertaintyOptions {
  private static final String NAME = "--uncertain";

  @Option(
      names = NAME,
      paramLabel = "NAME=RANGE",
      description =
          "A parameter or population is known only within LOW..HIGH, or within P%%. Repeatable. Adds the guaranteed low(COLUMN) and high(COLUMN), or with --estimate the lowest(COLUMN) and highest(COLUMN) that a search finds.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--effort",
      paramLabel = "F",
      converter = Arguments.Decimal.class,
      description = "With --uncertain: allows F times the usual work.")
  @Nullable Double effort;

  public boolean isGiven() {
    return !ranges.isEmpty();
  }

  public void check() {
    WrongCall.unless(effort == null || isGiven(), "--effort needs --uncertain");
    WrongCall.unless(effort == null || effort > 0, "--effort must be above 0");
  }

  /** What was given, with its names resolved in a system. */
  public Uncertainty of(FullSystem system) {
    Uncertainty all = null;
    for (String text : ranges) {
      int equals = text.lastIndexOf('=');
      String range = text.substring(equals + 1).strip();
      int dots = range.indexOf("..");
      WrongCall.unless(
          equals > 0 && (dots > 0 != range.endsWith("%")),
          NAME + ": '" + text + "' is not NAME=LOW..HIGH or NAME=P%");
      Parameter parameter =
          WrongCall.ifRefused(NAME, () -> system.parseParameter(text.substring(0, equals).strip()));
      Uncertainty before = all;
      if (dots > 0) {
        double low = Arguments.number(NAME, range.substring(0, dots));
        double high = Arguments.number(NAME, range.substring(dots + 2));
        all =
            WrongCall.ifRefused(
                NAME,
                () ->
                    before == null
                        ? Uncertainty.of(parameter, low, high)
                        : before.and(parameter, low, high));
      } else {
        double share = Arguments.number(NAME, range.substring(0, range.length() - 1)) / 100;
        all =
            WrongCall.ifRefused(
                NAME,
                () ->
                    before == null
                        ? Uncertainty.of(parameter, share)
                        : before.and(parameter, share));
      }
    }
    Uncertainty given = Objects.requireNonNull(all).effort(effort == null ? 1 : effort);
    WrongCall.check(NAME, () -> given.check(system));
    return given;
  }
}
