package org.hilger.math;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks enclosures against exact rationals, and against big-math at 60 digits. */
class IntervalTest {
  private static final MathContext DIGITS = new MathContext(60);

  /** An interval, and one exact number inside it. */
  record Sample(Interval interval, BigDecimal point) {}

  @Provide
  Arbitrary<Sample> samples() {
    Arbitrary<Double> special =
        Arbitraries.of(
            0.0,
            1.0,
            0.1,
            3.0,
            1e-300,
            1e300,
            Double.MIN_VALUE,
            Double.MIN_NORMAL,
            Double.MAX_VALUE,
            Math.PI,
            Math.PI / 2,
            1e6 * Math.PI,
            709.9);
    Arbitrary<Double> ordinary =
        Arbitraries.longs()
            .map(seed -> Math.scalb(new Random(seed).nextDouble(), (int) (seed % 8)));
    Arbitrary<Double> ends =
        Combinators.combine(Arbitraries.oneOf(special, ordinary), Arbitraries.of(1, -1))
            .as((x, sign) -> x * sign + 0.0);
    return Combinators.combine(
            ends, ends, Arbitraries.integers().between(0, 8), Arbitraries.integers().between(0, 5))
        .as(IntervalTest::sample);
  }

  private static Sample sample(double a, double b, int eighths, int kind) {
    double low = Math.min(a, b);
    double high = kind == 0 ? low : Math.max(a, b);
    BigDecimal from = kind == 1 ? BigDecimal.valueOf(low) : new BigDecimal(low);
    BigDecimal to = kind == 1 ? BigDecimal.valueOf(high) : new BigDecimal(high);
    BigDecimal point = from.add(to.subtract(from).multiply(BigDecimal.valueOf(eighths * 125L, 3)));
    Interval interval =
        kind == 1
            ? Interval.exactly(from).upTo(Interval.exactly(to))
            : Interval.of(
                kind == 2 ? Double.NEGATIVE_INFINITY : low,
                kind == 3 ? Double.POSITIVE_INFINITY : high);
    return new Sample(interval, point);
  }

  private static void assertEncloses(Interval enclosure, Rational value) {
    assertThat(enclosure.isNowhereDefined()).isFalse();
    if (enclosure.low.exact() != null || Double.isFinite(enclosure.lo())) {
      assertThat(enclosure.low.rational()).as("%s", enclosure).isLessThanOrEqualTo(value);
    }
    if (enclosure.high.exact() != null || Double.isFinite(enclosure.hi())) {
      assertThat(enclosure.high.rational()).as("%s", enclosure).isGreaterThanOrEqualTo(value);
    }
    assertThat(enclosure.lo())
        .isLessThan(Double.POSITIVE_INFINITY)
        .isLessThanOrEqualTo(enclosure.hi());
    assertThat(enclosure.hi()).isGreaterThan(Double.NEGATIVE_INFINITY);
    assertThat(enclosure.holdsZero() || value.sign() != 0).isTrue();
  }

  private static void assertEncloses(Interval enclosure, BigDecimal value) {
    assertEncloses(enclosure, Rational.of(value));
  }

  @Property(seed = "1", tries = 1500)
  void arithmeticEnclosesTheExactResult(@ForAll("samples") Sample a, @ForAll("samples") Sample b) {
    Rational x = Rational.of(a.point);
    Rational y = Rational.of(b.point);
    assertEncloses(a.interval.plus(b.interval), x.add(y));
    assertEncloses(a.interval.minus(b.interval), x.add(y.negate()));
    assertEncloses(a.interval.times(b.interval), x.multiply(y));
    assertEncloses(a.interval.abs(), x.abs());
    assertEncloses(a.interval.min(b.interval), a.point.min(b.point));
    assertEncloses(a.interval.max(b.interval), a.point.max(b.point));
    assertEncloses(a.interval.floor(), a.point.setScale(0, RoundingMode.FLOOR));
    assertEncloses(Elementary.pow(a.interval, Interval.exactly(2)), x.multiply(x));
    assertEncloses(Elementary.pow(a.interval, Interval.exactly(3)), x.multiply(x).multiply(x));
    if (b.point.signum() == 0) {
      assertThat(a.interval.dividedBy(b.interval).isDefined()).isFalse();
    } else {
      assertEncloses(a.interval.dividedBy(b.interval), x.divide(y));
      assertEncloses(
          Elementary.mod(a.interval, b.interval),
          x.add(y.multiply(Rational.of(x.divide(y).floor())).negate()));
    }
    assertThat(a.interval.lessThan(b.interval)).isIn(Truth.UNDECIDED, Truth.of(x.compareTo(y) < 0));
    assertThat(a.interval.equalTo(b.interval)).isIn(Truth.UNDECIDED, Truth.of(x.equals(y)));
  }

  @Property(seed = "2", tries = 600)
  void functionsEncloseTheirValues(@ForAll("samples") Sample a, @ForAll("samples") Sample b) {
    BigDecimal x = a.point.round(DIGITS);
    double size = Math.abs(x.doubleValue());
    if (size < 1e7 && size > 1e-20) {
      assertEncloses(Elementary.sin(a.interval), BigDecimalMath.sin(x, DIGITS));
      assertEncloses(Elementary.cos(a.interval), BigDecimalMath.cos(x, DIGITS));
      assertEncloses(Elementary.tan(a.interval), BigDecimalMath.tan(x, DIGITS));
    }
    if (size < 800 && size > 1e-20) {
      assertEncloses(Elementary.sinh(a.interval), BigDecimalMath.sinh(x, DIGITS));
      assertEncloses(Elementary.cosh(a.interval), BigDecimalMath.cosh(x, DIGITS));
      assertEncloses(InverseFunctions.atan(a.interval), BigDecimalMath.atan(x, DIGITS));
      assertEncloses(InverseFunctions.asinh(a.interval), BigDecimalMath.asinh(x, DIGITS));
      if (size < 1) {
        assertEncloses(InverseFunctions.asin(a.interval), BigDecimalMath.asin(x, DIGITS));
        assertEncloses(InverseFunctions.acos(a.interval), BigDecimalMath.acos(x, DIGITS));
        assertEncloses(InverseFunctions.atanh(a.interval), BigDecimalMath.atanh(x, DIGITS));
      } else if (size > 1) {
        assertThat(InverseFunctions.asin(a.interval).isDefined()).isFalse();
        assertThat(InverseFunctions.atanh(a.interval).isDefined()).isFalse();
      }
      if (x.doubleValue() > 1) {
        assertEncloses(InverseFunctions.acosh(a.interval), BigDecimalMath.acosh(x, DIGITS));
      }
      BigDecimal exp = BigDecimalMath.exp(x, DIGITS);
      assertEncloses(Elementary.exp(a.interval), exp);
      assertEncloses(
          Elementary.tanh(a.interval),
          exp.pow(2).subtract(BigDecimal.ONE).divide(exp.pow(2).add(BigDecimal.ONE), DIGITS));
    }
    if (x.signum() > 0) {
      assertEncloses(Elementary.sqrt(a.interval), x.sqrt(DIGITS));
      assertEncloses(Elementary.log(a.interval), BigDecimalMath.log(x, DIGITS));
      if (size > 1e-3
          && size < 1e3
          && Math.abs(b.point.doubleValue()) < 200
          && Math.abs(b.point.doubleValue()) > 1e-3
          && b.interval.exact().isEmpty()) {
        assertEncloses(
            Elementary.pow(a.interval, b.interval),
            BigDecimalMath.pow(x, b.point.round(DIGITS), DIGITS));
      }
    } else {
      assertThat(Elementary.log(a.interval).isDefined()).isFalse();
      assertThat(Elementary.sqrt(a.interval).isDefined()).isIn(false, x.signum() == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.5, 1.46163214497, 1.85, 11.9, 12.1, 100.5, 171.5, -0.5, -3.2})
  void gammaIsEnclosedTightly(double x) {
    Interval enclosure = GammaFunction.enclose(Interval.point(x));
    assertEncloses(enclosure, BigDecimalMath.gamma(new BigDecimal(x), new MathContext(30)));
    assertThat(enclosure.isWithin(1e-11)).isTrue();
  }

  @Test
  void extremesInsideAnIntervalAreNotMissed() {
    assertThat(Elementary.sin(Interval.of(1.5, 1.6)).hi()).isEqualTo(1);
    assertThat(Elementary.sin(Interval.of(-1.6, -1.5)).lo()).isEqualTo(-1);
    assertThat(Elementary.cos(Interval.point(1e6 * Math.PI)).hi()).isEqualTo(1);
    assertThat(Elementary.cos(Interval.of(3, 3.2)).lo()).isEqualTo(-1);
    assertThat(Elementary.tan(Interval.point(3)).hi()).isNegative();
    assertThat(Elementary.tan(Interval.of(1.5, 1.6)).isDefined()).isFalse();
    assertThat(GammaFunction.enclose(Interval.of(1, 2)).lo()).isBetween(0.8856, 0.88560319442);
    assertThat(GammaFunction.enclose(Interval.of(-0.5, 0.5)).isDefined()).isFalse();
  }

  @Test
  void overflowAndUnderflowStayOutward() {
    Interval huge = Interval.point(Double.MAX_VALUE);
    assertThat(huge.plus(huge)).isEqualTo(Interval.of(Double.MAX_VALUE, Double.POSITIVE_INFINITY));
    assertThat(Elementary.exp(Interval.point(1000)).lo()).isFinite();
    assertThat(Elementary.exp(Interval.point(-1000)).hi()).isPositive();
    assertThat(Elementary.exp(Interval.point(-1000)).isPositive()).isTrue();
    assertThat(Interval.ZERO.times(Interval.REALS).isZero()).isTrue();
  }

  @Property(seed = "3")
  void aRationalIsRoundedOnce(@ForAll long digits, @ForAll byte exponent) {
    BigDecimal decimal = BigDecimal.valueOf(digits, 2 * exponent);
    assertThat(Rational.of(decimal).nearest()).isEqualTo(Double.parseDouble(decimal.toString()));
  }

  @Property(seed = "4")
  void aWrittenNumberReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L & ~(1L << 52)) + 0.0;
    assertThat(Double.parseDouble(Numbers.roundTrip(value))).isEqualTo(value);
  }
}
