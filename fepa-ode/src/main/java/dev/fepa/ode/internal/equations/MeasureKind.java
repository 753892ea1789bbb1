package dev.fepa.ode.internal.equations;

import com.google.common.base.CaseFormat;

/** What a {@code Measure} reads. Streams hold these names. */
public enum MeasureKind {
  THROUGHPUT,
  POPULATION,
  UTILISATION,
  RESPONSE_TIME,
  LOAD,
  FORMULA;

  /** The kind that a formula or a caller spells so. */
  public static MeasureKind ofWord(String word) {
    return valueOf(CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_UNDERSCORE, word));
  }

  /** Such as {@code responseTime}. */
  public String word() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }
}
