package org.hilger.math;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;

/** What {@link BigFraction} lacks: decimals, floor, and correctly rounded conversion. */
public final class Rationals {
  private static final int MANTISSA_BITS = 53;

  private Rationals() {}

  public static BigFraction of(BigDecimal decimal) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() >= 0
        ? new BigFraction(decimal.unscaledValue(), power)
        : new BigFraction(decimal.unscaledValue().multiply(power));
  }

  /** The exact value of a finite double. */
  public static BigFraction of(double value) {
    // BigFraction's own constructor halves subnormal numbers.
    return Math.abs(value) < Double.MIN_NORMAL ? of(new BigDecimal(value)) : new BigFraction(value);
  }

  public static int sign(BigFraction x) {
    return x.getNumerator().signum();
  }

  public static boolean isInteger(BigFraction x) {
    return x.getDenominator().equals(BigInteger.ONE);
  }

  public static BigInteger floor(BigFraction x) {
    BigInteger[] parts = x.getNumerator().divideAndRemainder(x.getDenominator());
    return parts[1].signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
  }

  /** The least positive number that is a whole multiple of two positive ones. */
  public static BigFraction commonMultiple(BigFraction a, BigFraction b) {
    return a.multiply(a.divide(b).getDenominator());
  }

  public static int bits(BigFraction x) {
    return x.getNumerator().bitLength() + x.getDenominator().bitLength();
  }

  /** The nearest double, rounded once. */
  public static double nearest(BigFraction x) {
    if (fitsDoubles(x)) {
      return x.getNumerator().doubleValue() / x.getDenominator().doubleValue();
    }
    BigInteger top = x.getNumerator().abs();
    BigInteger bottom = x.getDenominator();
    int shift = MANTISSA_BITS + 3 - top.bitLength() + bottom.bitLength();
    BigInteger[] parts =
        top.shiftLeft(Math.max(shift, 0)).divideAndRemainder(bottom.shiftLeft(Math.max(-shift, 0)));
    // The lowest bit remembers the remainder, so that a near tie is not taken for a tie.
    long quotient = parts[0].longValueExact() | parts[1].signum();
    return sign(x) * Math.scalb((double) quotient, -shift);
  }

  /** The nearest double on one side. */
  static double directed(BigFraction x, boolean up) {
    if (fitsDoubles(x)) {
      return Rounding.divide(x.getNumerator().doubleValue(), x.getDenominator().doubleValue(), up);
    }
    double near = nearest(x);
    return Rounding.correct(near, Double.isInfinite(near) ? -near : x.compareTo(of(near)), up);
  }

  private static boolean fitsDoubles(BigFraction x) {
    return x.getNumerator().bitLength() <= MANTISSA_BITS
        && x.getDenominator().bitLength() <= MANTISSA_BITS;
  }
}
