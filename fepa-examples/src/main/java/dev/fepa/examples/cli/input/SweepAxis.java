package dev.fepa.examples.cli.input;

import com.google.common.base.Splitter;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.ode.Sweep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One --vary: a parameter, as it was typed, and its values.
 *
 * @param isLogarithmic whether they are all above 0, and some were given in equal ratios
 */
public record SweepAxis(String name, List<Double> values, boolean isLogarithmic) {

  /** Reads {@code NAME=V1,V2,...}, where each V may be {@code LOW..HIGH/COUNT}. */
  public static SweepAxis parse(String text) {
    NameAndValue axis =
        NameAndValue.of(text)
            .orElseThrow(WrongCall.isNot("--vary", text, "NAME=V1,V2,... or NAME=LOW..HIGH/COUNT"));
    List<Double> values = new ArrayList<>();
    boolean byRatio = false;
    for (String item : Splitter.on(',').trimResults().split(axis.value())) {
      if (item.contains("..")) {
        Range range =
            Range.read("--vary", item, Range.Ending.COUNT_AND_SCALE)
                .orElseThrow(WrongCall.isNot("--vary", item, "LOW..HIGH/COUNT, such as 10..50/5"));
        addSteps(range, item, values);
        byRatio |= range.isLog();
      } else {
        values.add(Arguments.number("--vary", item));
      }
    }
    return new SweepAxis(
        axis.name().strip(), List.copyOf(values), byRatio && Collections.min(values) > 0);
  }

  /** What a legend adds for a point's values on these first axes, such as ", n = 3". */
  public static String legend(List<SweepAxis> axes, Sweep.Point point) {
    return IntStream.range(0, axes.size())
        .mapToObj(a -> ", " + axes.get(a).name + " = " + Decimals.exact(point.values().get(a)))
        .collect(Collectors.joining());
  }

  private static void addSteps(Range range, String text, List<Double> values) {
    double low = range.low();
    double high = range.high();
    int count = range.count();
    WrongCall.unless(
        count >= 2 || (count == 1 && low == high),
        "--vary: " + text + " needs a COUNT of at least 2");
    WrongCall.unless(
        !range.isLog() || (low > 0 && high > 0), "--vary: " + text + " needs both ends above 0");
    values.add(low);
    for (int i = 1; i < count; i++) {
      double share = (double) i / (count - 1);
      double value =
          range.isLog()
              ? low * Math.pow(high / low, share)
              : (low * (count - 1 - i) + high * i) / (count - 1);
      // Rounding puts the fourth of 0..1/11 at 0.3, not at 0.30000000000000004.
      values.add(
          i == count - 1 ? high : Double.parseDouble(Decimals.rounded(value, Decimals.DIGITS)));
    }
  }
}
