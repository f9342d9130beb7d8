package dev.cairn.avm2.lexical;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextTest {
  @ParameterizedTest
  @CsvSource({
    "-0.0, 0",
    "0.1, 0.1",
    "2e23, 2e+23",
    "1e21, 1e+21",
    "123456789012345680000, 123456789012345680000",
    "1.2345678901234567e25, 1.23456789012345e+25",
    "1.7976931348623157e308, 1.79769313486231e+308",
    "4.9e-324, 4.9406564584124654e-324",
    "0.000001, 0.000001",
    "-1.5e-7, -1.5e-7"
  })
  void formats(double value, String text) {
    assertThat(NumberText.format(value)).isEqualTo(text);
  }

  @Test
  void numbersWithoutALargeExponentReadBack() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double value = Math.scalb(random.nextDouble() - 0.5, 69 - random.nextInt(300));
      assertThat(NumberText.parse(NumberText.format(value))).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.005, 2, 1.00, 1.00, 1.0, 1.00",
    "99.5, 1, 99.5, 99.5, 1e+2, 9.9e+1",
    "0.006, 2, 0.00, 0.01, 0.0060, 6.00e-3",
    "0.00007, 2, 0.00, 0.01, 0.000070, 6.99e-5",
    "-0.096, 2, -0.10, -0.10, -0.096, -9.60e-2"
  })
  void roundsAsThePlayerDoes(
      double value,
      int digits,
      String fixed,
      String oldFixed,
      String precision,
      String exponential) {
    assertThat(NumberText.fixed(value, digits, false)).isEqualTo(fixed);
    assertThat(NumberText.fixed(value, digits, true)).isEqualTo(oldFixed);
    assertThat(NumberText.precision(value, digits)).isEqualTo(precision);
    assertThat(NumberText.exponential(value, digits)).isEqualTo(exponential);
  }

  @ParameterizedTest
  @CsvSource({
    "' ', 0, NaN, NaN",
    "' -0x1F ', -31, -0.0, -31",
    "12px, NaN, 12, 12",
    "1e, 1, 1, 1",
    "1e-, NaN, NaN, 1",
    ".5e1, 5, 5, NaN",
    "-Infinity, -Infinity, -Infinity, NaN",
    "1d, NaN, 1, 1",
    "+, NaN, NaN, NaN",
    "0x20000000000003, 9007199254740996, 0, 9007199254740996"
  })
  void parses(String text, Double number, Double parseFloat, Double parseInt) {
    assertThat((Double) NumberText.parse(text)).isEqualTo(number);
    assertThat((Double) NumberParser.parseFloat(text, false)).isEqualTo(parseFloat);
    assertThat((Double) NumberParser.parseInt(text, 0)).isEqualTo(parseInt);
  }

  @Test
  void oldMoviesReadPastASecondPoint() {
    assertThat(NumberParser.parseFloat("1.2.3", true)).isEqualTo(12.3);
    assertThat(NumberParser.parseFloat("1.2.3", false)).isEqualTo(1.2);
  }

  /** Tries each length in exact arithmetic. Of two decimals that are as near, the larger wins. */
  private static BigDecimal shortestByTrial(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int count = 1; ; count++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_UP, RoundingMode.UP, RoundingMode.DOWN)) {
        BigDecimal decimal = exact.round(new MathContext(count, mode));
        if (Double.parseDouble(decimal.toString()) == value) {
          return decimal.stripTrailingZeros();
        }
      }
    }
  }

  @Test
  void theDigitsAreTheShortestAndNearestAtEveryExponent() {
    Random random = new Random(1);
    for (int exponent = Double.MIN_EXPONENT; exponent <= Double.MAX_EXPONENT; exponent++) {
      double any = Math.scalb(1 + random.nextDouble(), exponent);
      double fewBits = Math.scalb(1.0 + random.nextInt(1 << 20), exponent % 60);
      for (double value : new double[] {Math.scalb(1.0, exponent), any, fewBits}) {
        ShortestDecimal decimal = ShortestDecimal.of(value);
        assertThat(BigDecimal.valueOf(decimal.digits(), -decimal.power()))
            .isEqualTo(shortestByTrial(value));
      }
    }
  }
}
