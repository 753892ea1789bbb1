package dev.fepa.fit.internal.likelihood;

import dev.fepa.fit.internal.study.Bell;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Scale;
import java.util.Optional;

/**
 * What the model makes of one measurement. With z = (T(value) − T(measured))/size on the scale T of
 * the noise, its cost is that of z under the bell, plus ln(size/T′(measured)).
 *
 * @param size that of the noise
 * @param slopes of the value, by unknown
 * @param sizeSlopes likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Prediction(
    Measurement measurement, double value, double size, double[] slopes, double[] sizeSlopes) {
  public Bell bell() {
    return Bell.of(measurement.noise());
  }

  private Scale scale() {
    return Scale.of(measurement.noise());
  }

  /** z. */
  double deviation() {
    return (scale().apply(value) - scale().apply(measurement.value())) / size;
  }

  /** The derivative of z in the value. */
  public double precision() {
    return scale().slope(value) / size;
  }

  double cost() {
    return bell().cost(deviation()) + Math.log(size / scale().slope(measurement.value()));
  }

  /** Why the measurement has no likelihood, if that is so. */
  Optional<String> fault() {
    if (!Double.isFinite(value) || (scale().isLog() && value <= 0)) {
      return Optional.of(
          "is predicted as "
              + value
              + (Double.isFinite(value) ? ", which noise on a log scale cannot explain" : ""));
    }
    if (!(size > 0 && Double.isFinite(size))) {
      return Optional.of("has noise of size " + size + ", which must be above 0");
    }
    return Double.isFinite(cost())
        ? Optional.empty()
        : Optional.of("is too far from its prediction, " + value + ", to have a likelihood");
  }
}
