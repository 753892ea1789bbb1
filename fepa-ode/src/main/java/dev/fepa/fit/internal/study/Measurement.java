package dev.fepa.fit.internal.study;

import dev.fepa.fit.Noise;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Spelling;
import java.util.stream.Stream;

/**
 * One number that was observed. Its formulas read the study's values and the model's {@link
 * #output}s.
 *
 * @param quantity what was observed, for people
 * @param time infinity in the steady state
 * @param size that of the noise
 */
public record Measurement(
    String quantity, double time, double value, Formula prediction, Formula size, Noise noise) {
  /** A species and its initial value have one name, so outputs need names of their own. */
  private static final String OUTPUT = "output:";

  /** What a column or a measure of the model is at the time of the measurement. */
  public static Formula output(String name) {
    return Formula.name(outputKey(name));
  }

  /** The name by which a formula mentions that output. */
  public static String outputKey(String name) {
    return OUTPUT + name;
  }

  /** The names that either formula mentions. */
  public Stream<String> names() {
    return Stream.concat(prediction.names().stream(), size.names().stream()).distinct();
  }

  /** The columns and measures that it reads. */
  public Stream<String> outputs() {
    return names()
        .filter(name -> name.startsWith(OUTPUT))
        .map(name -> name.substring(OUTPUT.length()));
  }

  public boolean isSteady() {
    return time == Double.POSITIVE_INFINITY;
  }

  public Measurement at(double other) {
    return new Measurement(quantity, other, value, prediction, size, noise);
  }

  /** Such as "Blood at time 2". */
  @Override
  public String toString() {
    return quantity + (isSteady() ? " in the steady state" : " at time " + Spelling.number(time));
  }
}
