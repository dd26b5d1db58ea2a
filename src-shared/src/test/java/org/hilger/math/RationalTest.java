package org.hilger.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;

/** The peers are Commons Math's fractions, and BigDecimal's exact doubles. */
class RationalTest {
  private static BigInteger whole(Random random) {
    int bits = List.of(0, 1, 4, 31, 53, 62, 63, 64, 130, 1_050, 1_140).get(random.nextInt(11));
    BigInteger size =
        random.nextInt(3) == 0 ? BigInteger.ONE.shiftLeft(bits) : new BigInteger(bits, random);
    return size.multiply(BigInteger.valueOf(List.of(1, -1, 6, -10, 15).get(random.nextInt(5))));
  }

  private static BigFraction fraction(Random random) {
    return new BigFraction(whole(random), whole(random).abs().max(BigInteger.ONE));
  }

  private static Rational own(BigFraction x) {
    return Rational.of(
        x.getNumerator().multiply(BigInteger.valueOf(-6)),
        x.getDenominator().multiply(BigInteger.valueOf(-6)));
  }

  private static void assertSame(Rational actual, BigFraction expected) {
    assertThat(List.of(actual.numerator(), actual.denominator()))
        .containsExactly(expected.getNumerator(), expected.getDenominator());
  }

  @Property(seed = "7", tries = 3_000)
  void arithmeticIsExactAndInLowestTerms(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction x = fraction(random);
    BigFraction y = random.nextInt(10) == 0 ? x.negate() : fraction(random);
    assertSame(own(x).add(own(y)), x.add(y));
    assertSame(own(x).multiply(own(y)), x.multiply(y));
    assertThat(own(x).compareTo(own(y))).isEqualTo(x.subtract(y).getNumerator().signum());
    if (y.getNumerator().signum() != 0) {
      assertSame(own(x).divide(own(y)), x.divide(y));
    }
  }

  @Property(seed = "8", tries = 10_000)
  void aFractionLiesBetweenNeighbouringDoubles(@ForAll long seed) {
    Rational x = own(fraction(new Random(seed)));
    double below = x.directed(false);
    double above = x.directed(true);
    assertThat(side(below, x)).isNotPositive().isEqualTo(-side(above, x));
    assertThat(above).isBetween(below - Double.MIN_VALUE, Math.nextUp(below) + 0.0);
  }

  private static int side(double value, Rational x) {
    return Double.isInfinite(value)
        ? (int) Math.signum(value)
        : new BigDecimal(value)
            .multiply(new BigDecimal(x.denominator()))
            .compareTo(new BigDecimal(x.numerator()));
  }

  @Property(seed = "9")
  void aDoubleIsReadExactly(@ForAll long bits) {
    for (double value :
        new double[] {
          Double.longBitsToDouble(bits), Double.longBitsToDouble(new Random(bits).nextLong())
        }) {
      if (Double.isFinite(value)) {
        assertThat(Rational.ofDouble(value)).isEqualTo(Rational.of(new BigDecimal(value)));
      }
    }
  }
}
