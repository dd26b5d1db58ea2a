package org.hilger.math;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. Finding common divisors is most of the verifier's work, so
 * each operation looks for them only where they can be, as in Knuth's Seminumerical Algorithms,
 * 4.5.1.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational MINUS_ONE = of(-1);
  public static final Rational ONE_HALF = of(1, 2);

  private static final int MANTISSA_BITS = 53;

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long whole) {
    return of(BigInteger.valueOf(whole));
  }

  public static Rational of(BigInteger whole) {
    return new Rational(whole, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    return of(numerator).divide(of(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    return of(numerator).divide(of(denominator));
  }

  public static Rational of(BigDecimal decimal) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() >= 0
        ? of(decimal.unscaledValue(), power)
        : of(decimal.unscaledValue().multiply(power));
  }

  /** The exact value of a finite double. */
  public static Rational ofDouble(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(value + " is no fraction");
    }
    int exponent = Math.getExponent(value) - MANTISSA_BITS + 1;
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    int power = exponent + zeros;
    return mantissa == 0
        ? ZERO
        : new Rational(
            BigInteger.valueOf(mantissa >> zeros).shiftLeft(Math.max(power, 0)),
            BigInteger.ONE.shiftLeft(Math.max(-power, 0)));
  }

  public BigInteger numerator() {
    return numerator;
  }

  /** Always positive. */
  public BigInteger denominator() {
    return denominator;
  }

  public int sign() {
    return numerator.signum();
  }

  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  public int bits() {
    return numerator.bitLength() + denominator.bitLength();
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational abs() {
    return sign() < 0 ? negate() : this;
  }

  public Rational reciprocal() {
    if (sign() == 0) {
      throw new ArithmeticException("division by zero");
    }
    return new Rational(sign() < 0 ? denominator.negate() : denominator, numerator.abs());
  }

  public Rational add(Rational other) {
    if (sign() == 0 || other.sign() == 0) {
      return sign() == 0 ? other : this;
    }
    BigInteger shared = gcd(denominator, other.denominator);
    BigInteger rest = without(shared, denominator);
    BigInteger sum =
        numerator.multiply(without(shared, other.denominator)).add(other.numerator.multiply(rest));
    BigInteger common = gcd(sum, shared);
    return new Rational(without(common, sum), rest.multiply(without(common, other.denominator)));
  }

  public Rational multiply(Rational other) {
    BigInteger first = gcd(numerator, other.denominator);
    BigInteger second = gcd(other.numerator, denominator);
    return new Rational(
        without(first, numerator).multiply(without(second, other.numerator)),
        without(second, denominator).multiply(without(first, other.denominator)));
  }

  public Rational divide(Rational other) {
    return multiply(other.reciprocal());
  }

  public BigInteger floor() {
    BigInteger[] parts = numerator.divideAndRemainder(denominator);
    return parts[1].signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
  }

  /** The least positive number that is a whole multiple of two positive ones. */
  public Rational commonMultiple(Rational other) {
    return multiply(of(divide(other).denominator));
  }

  private static BigInteger without(BigInteger factor, BigInteger product) {
    return factor.equals(BigInteger.ONE) ? product : product.divide(factor);
  }

  /** For a positive b. One division brings a long number down to a short one's size. */
  private static BigInteger gcd(BigInteger a, BigInteger b) {
    if (a.signum() == 0 || b.equals(BigInteger.ONE)) {
      return b;
    }
    if (!isShort(a) && !isShort(b)) {
      return a.gcd(b);
    }
    return BigInteger.valueOf(
        ArithmeticUtils.gcd(
            (isShort(a) ? a : a.remainder(b)).longValue(),
            (isShort(b) ? b : b.remainder(a)).longValue()));
  }

  private static boolean isShort(BigInteger whole) {
    return whole.bitLength() < Long.SIZE - 1;
  }

  /** The nearest double. Among the subnormal ones it may be the second nearest. */
  public double nearest() {
    if (fitsDoubles()) {
      return numerator.doubleValue() / denominator.doubleValue();
    }
    return Math.scalb((double) scaled(), -shift());
  }

  /** The nearest double on one side. */
  double directed(boolean up) {
    if (fitsDoubles()) {
      return Rounding.divide(numerator.doubleValue(), denominator.doubleValue(), up);
    }
    long scaled = scaled();
    double near = Math.scalb((double) scaled, -shift());
    double error =
        Double.isInfinite(near) ? -near : (double) (scaled - (long) Math.scalb(near, shift()));
    return Rounding.correct(near, error, up);
  }

  private boolean fitsDoubles() {
    return numerator.bitLength() <= MANTISSA_BITS && denominator.bitLength() <= MANTISSA_BITS;
  }

  private int shift() {
    return MANTISSA_BITS + 3 - numerator.abs().bitLength() + denominator.bitLength();
  }

  /** This times 2^shift. The lowest bit remembers the remainder, so that a near tie is no tie. */
  private long scaled() {
    int shift = shift();
    BigInteger[] parts =
        numerator
            .abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
    return sign() * (parts[0].longValueExact() | parts[1].signum());
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
