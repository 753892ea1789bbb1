package dev.fepa.examples.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "200, 200",
    "-1.5, -1.5",
    "0.30000000000000004, 0.3",
    "0.0001, 0.0001",
    "0.000012, 1.2e-5",
    "9.9999999999999, 10",
    "100000000000, 100000000000",
    "999999999999.9, 1e12",
    "3.14159265358979, 3.14159265359",
    "4.9e-324, 4.94065645841e-324",
    "1.7976931348623157e308, 1.79769313486e308"
  })
  void laysOutANumber(double value, String text) {
    assertThat(Decimals.format(value)).isEqualTo(text);
  }

  @Test
  void keepsTwelveDigitsOfAnyDouble() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      double value =
          i % 2 == 0
              ? Double.longBitsToDouble(random.nextLong(1, 0x7FE0000000000000L))
              : Math.pow(10, random.nextDouble(-6, 14));
      BigDecimal truth = new BigDecimal(value);
      BigDecimal lastDigit =
          BigDecimal.ONE.scaleByPowerOfTen(truth.precision() - truth.scale() - 12);
      assertThat(new BigDecimal(Decimals.format(value)).subtract(truth).abs())
          .isLessThan(lastDigit.multiply(new BigDecimal("0.51")));
      assertThat(Double.parseDouble(Decimals.exact(value))).isEqualTo(value);
      assertThat(Double.parseDouble(Decimals.roundedUp(value, 1 + i % 12)))
          .isGreaterThanOrEqualTo(value);
    }
  }
}
