package dev.fepa.examples.cli.input;

import dev.fepa.Parameter;
import dev.fepa.lump.Uncertainty;
import dev.fepa.ode.FullSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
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
      Uncertainty before = all;
      all = WrongCall.ifRefused(NAME, () -> with(before, text, system));
    }
    Uncertainty given = Objects.requireNonNull(all).effort(effort == null ? 1 : effort);
    WrongCall.check(NAME, () -> given.check(system));
    return given;
  }

  /** Adds one NAME=RANGE to any that came before it. */
  private static Uncertainty with(@Nullable Uncertainty before, String text, FullSystem system) {
    Supplier<WrongCall> malformed = WrongCall.isNot(NAME, text, "NAME=LOW..HIGH or NAME=P%");
    NameAndValue given = NameAndValue.of(text).orElseThrow(malformed);
    String value = given.value().strip();
    boolean isShare = value.endsWith("%");
    if (isShare == value.contains("..")) {
      throw malformed.get();
    }
    Parameter parameter = system.parseParameter(given.name().strip());
    if (isShare) {
      double share = Arguments.number(NAME, value.substring(0, value.length() - 1)) / 100;
      return before == null ? Uncertainty.of(parameter, share) : before.and(parameter, share);
    }
    Range range = Range.read(NAME, value, Range.Ending.NONE).orElseThrow(malformed);
    return before == null
        ? Uncertainty.of(parameter, range.low(), range.high())
        : before.and(parameter, range.low(), range.high());
  }
}
