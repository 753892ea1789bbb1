package dev.fepa.fit.internal.input;

import dev.fepa.fit.internal.study.Bell;
import dev.fepa.fit.internal.study.Prior;
import dev.fepa.fit.internal.study.Scale;
import dev.fepa.fit.internal.study.Unknown;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** PEtab's parameter table: values, ranges and priors. */
final class PetabParameters {
  static final Map<String, Scale> SCALES =
      Map.of("lin", Scale.LINEAR, "log", Scale.LOG, "log10", Scale.LOG10);

  final Map<String, PetabRow> rows;
  final Map<String, Double> values = new LinkedHashMap<>();
  final List<Unknown> unknowns = new ArrayList<>();

  PetabParameters(List<PetabRow> table) {
    rows = PetabRow.byId(table, "parameterId");
    rows.forEach(
        (name, row) -> {
          boolean isEstimated =
              row.choice("estimate", Map.of("0", false, "0.0", false, "1", true, "1.0", true));
          double value =
              isEstimated && row.text("nominalValue").isEmpty()
                  ? Double.NaN
                  : row.number("nominalValue");
          if (Double.isInfinite(value)) {
            throw row.fault(
                "nominalValue",
                "A nominalValue that is infinite is not supported. Give a large number");
          }
          values.put(name, value);
          if (isEstimated) {
            try {
              unknowns.add(unknown(name, row));
            } catch (IllegalArgumentException badRange) {
              throw row.fault("lowerBound", String.valueOf(badRange.getMessage()));
            }
          }
        });
  }

  /** A flat prior on the objective only narrows the range. */
  private static Unknown unknown(String name, PetabRow row) {
    Scale scale = row.choice("parameterScale", SCALES);
    double low = row.number("lowerBound");
    double high = row.number("upperBound");
    Optional<Prior> prior = prior(row, "objective", scale);
    if (prior.isPresent()
        && prior.get() instanceof Prior.Flat flat
        && !row.text("objectivePriorParameters").isEmpty()) {
      low = Math.max(low, flat.scale().invert(flat.from()));
      high = Math.min(high, flat.scale().invert(flat.to()));
    }
    Unknown plain = Unknown.within(name, low, high, scale.isLog());
    return new Unknown(
        name,
        low,
        high,
        scale.isLog(),
        prior(row, "initialization", scale).orElse(plain.starts()),
        prior.orElse(null) instanceof Prior.Peaked peaked ? peaked : null);
  }

  /** A kind of prior. It is flat if it has no bell. */
  private record Kind(@Nullable Bell bell, Scale scale, boolean isOfValue) {}

  private static Optional<Prior> prior(PetabRow row, String purpose, Scale own) {
    String type = purpose + "PriorType";
    String column = purpose + "PriorParameters";
    List<String> parts = row.parts(column);
    if (row.text(type).isEmpty() && parts.isEmpty()) {
      return Optional.empty();
    }
    Kind kind =
        row.choice(
            type,
            Map.of(
                "parameterScaleUniform", new Kind(null, own, false),
                "parameterScaleNormal", new Kind(Bell.NORMAL, own, false),
                "parameterScaleLaplace", new Kind(Bell.LAPLACE, own, false),
                "uniform", new Kind(null, Scale.LINEAR, true),
                "normal", new Kind(Bell.NORMAL, Scale.LINEAR, true),
                "laplace", new Kind(Bell.LAPLACE, Scale.LINEAR, true),
                "logNormal", new Kind(Bell.NORMAL, Scale.LOG, true),
                "logLaplace", new Kind(Bell.LAPLACE, Scale.LOG, true)),
            new Kind(null, own, false));
    if (kind.bell == null && parts.isEmpty()) {
      return Optional.of(
          new Prior.Flat(
              kind.scale,
              kind.scale.apply(row.number("lowerBound")),
              kind.scale.apply(row.number("upperBound"))));
    }
    double[] numbers = parts.stream().mapToDouble(part -> row.number(column, part)).toArray();
    if (numbers.length != 2
        || !Double.isFinite(numbers[0] + numbers[1])
        || numbers[1] <= (kind.bell == null ? numbers[0] : 0)) {
      throw row.fault(
          column,
          "This prior needs two numbers with a semicolon between them: "
              + (kind.bell == null ? "its lower and upper end" : "its centre, and a size above 0"));
    }
    return Optional.of(
        kind.bell == null
            ? new Prior.Flat(kind.scale, numbers[0], numbers[1])
            : new Prior.Peaked(kind.bell, kind.scale, numbers[0], numbers[1], kind.isOfValue));
  }
}
