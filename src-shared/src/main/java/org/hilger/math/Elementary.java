package org.hilger.math;

import java.math.BigInteger;
import java.util.function.DoubleUnaryOperator;
import org.hilger.math.Interval.Domain;

/**
 * Enclosures of the elementary functions. They rest on {@link StrictMath}, whose results are within
 * 1 ulp and the same on every machine.
 */
public final class Elementary {
  private static final Interval HALF = Interval.exactly(Rational.ONE_HALF);
  private static final Interval UNIT = Interval.ONE.negate().hull(Interval.ONE);

  private Elementary() {}

  public static Interval exp(Interval x) {
    Interval range = increasing(x, StrictMath::exp, End.ZERO, End.ONE);
    return new Interval(range.low.max(End.ABOVE_ZERO), range.high, x.domain);
  }

  public static Interval log(Interval x) {
    if (x.isNonPositive()) {
      return Interval.UNDEFINED;
    }
    return increasing(x.narrow(Interval.NON_NEGATIVE), StrictMath::log, End.ONE, End.ZERO)
        .on(x.isPositive() ? Domain.EVERYWHERE : Domain.MAYBE);
  }

  public static Interval sqrt(Interval x) {
    if (x.negate().isPositive()) {
      return Interval.UNDEFINED;
    }
    Domain domain = x.isNonNegative() ? x.domain : x.domain.and(Domain.MAYBE);
    return new Interval(root(x.low.max(End.ZERO), false), root(x.high, true), domain);
  }

  private static End root(End x, boolean up) {
    if (x.isAtZero()) {
      return x;
    }
    Rational exact = x.exact();
    if (exact != null) {
      Rational root = Rational.of(exact.numerator().sqrt(), exact.denominator().sqrt());
      if (root.multiply(root).equals(exact)) {
        return End.of(root, up);
      }
    }
    double root = Math.sqrt(x.value());
    return End.of(Math.max(0, up ? Math.nextUp(root) : Math.nextDown(root)), 1, up);
  }

  public static Interval tanh(Interval x) {
    return hyperbolic(x, StrictMath::tanh, End.ZERO).narrow(UNIT);
  }

  public static Interval sinh(Interval x) {
    return hyperbolic(x, StrictMath::sinh, End.ZERO);
  }

  public static Interval cosh(Interval x) {
    return hyperbolic(x.abs(), StrictMath::cosh, End.ONE).max(Interval.ONE);
  }

  /** StrictMath has these only to 2.5 ulps, but formulas in exp would lose small arguments. */
  private static Interval hyperbolic(Interval x, DoubleUnaryOperator f, End atZero) {
    return increasing(x, f, End.ZERO, atZero)
        .times(x.isZero() ? Interval.ONE : Interval.of(1 - 0x1p-50, 1 + 0x1p-50));
  }

  public static Interval sin(Interval x) {
    return wave(x, x.rounded().dividedBy(Interval.PI).minus(HALF), StrictMath::sin, End.ZERO);
  }

  public static Interval cos(Interval x) {
    return wave(x, x.rounded().dividedBy(Interval.PI), StrictMath::cos, End.ONE);
  }

  public static Interval tan(Interval x) {
    Interval phase = x.rounded().dividedBy(Interval.PI).minus(HALF);
    if (Math.floor(phase.hi()) >= phase.lo()) {
      return Interval.UNKNOWN.on(x.domain);
    }
    return at(x.lo(), StrictMath::tan, End.ZERO)
        .upTo(at(x.hi(), StrictMath::tan, End.ZERO))
        .on(x.domain);
  }

  /** A wave that is 1 where {@code phase} is even, −1 where it is odd, and monotone between. */
  private static Interval wave(Interval x, Interval phase, DoubleUnaryOperator f, End atZero) {
    if (x.isZero()) {
      return Interval.between(atZero, atZero).on(x.domain);
    }
    if (!(phase.width() < 2) || phase.magnitude() > 0x1p50) {
      return UNIT.on(x.domain);
    }
    Interval range = at(x.lo(), f, atZero).hull(at(x.hi(), f, atZero));
    for (long k = (long) Math.ceil(phase.lo()); (double) k <= phase.hi(); k++) {
      range = range.hull(k % 2 == 0 ? Interval.ONE : Interval.ONE.negate());
    }
    return range.narrow(UNIT).on(x.domain);
  }

  private static Interval at(double x, DoubleUnaryOperator f, End atZero) {
    if (x == 0) {
      return Interval.between(atZero, atZero);
    }
    return around(f.applyAsDouble(x));
  }

  private static Interval around(double value) {
    return Interval.of(Rounding.widen(value, false), Rounding.widen(value, true));
  }

  /** A strictly increasing function with one rational value, {@code f(anchor) = image}. */
  static Interval increasing(Interval x, DoubleUnaryOperator f, End anchor, End image) {
    End low = End.of(Rounding.widen(f.applyAsDouble(x.lo()), false));
    End high = End.of(Rounding.widen(f.applyAsDouble(x.hi()), true));
    int fromAnchor = Integer.signum(x.low.compare(anchor));
    int toAnchor = Integer.signum(x.high.compare(anchor));
    return new Interval(
        fromAnchor >= 0 ? low.max(image.plus(End.of(0, fromAnchor, false), false)) : low,
        toAnchor <= 0 ? high.min(image.plus(End.of(0, toAnchor, true), true)) : high,
        x.domain);
  }

  /** x − m·floor(x/m), which has the sign of m. */
  public static Interval mod(Interval x, Interval m) {
    return x.minus(m.times(x.dividedBy(m).floor())).narrow(m.hull(Interval.ZERO));
  }

  /** A negative base needs a whole exponent, and 0^0 is 1. */
  public static Interval pow(Interval base, Interval exponent) {
    Rational exact = exponent.exact().orElse(null);
    if (exact != null && exact.isInteger()) {
      return pow(base, exact.numerator());
    }
    if (exact != null && exact.denominator().equals(BigInteger.TWO)) {
      return pow(sqrt(base), exact.numerator());
    }
    Domain domain = base.domain.and(exponent.domain);
    if (!base.isNonNegative()) {
      if (Math.floor(exponent.hi()) >= exponent.lo()) {
        return Interval.UNKNOWN.on(domain);
      }
      return base.negate().isPositive()
          ? Interval.UNDEFINED
          : pow(base.narrow(Interval.NON_NEGATIVE), exponent).on(Domain.MAYBE);
    }
    if (!base.isPositive() && !exponent.isNonNegative()) {
      domain = domain.and(Domain.MAYBE);
    }
    Interval range =
        corner(base.lo(), exponent.lo())
            .hull(corner(base.lo(), exponent.hi()))
            .hull(corner(base.hi(), exponent.lo()))
            .hull(corner(base.hi(), exponent.hi()));
    End least = base.isPositive() ? End.ABOVE_ZERO : End.ZERO;
    return new Interval(range.low.max(least), range.high, domain);
  }

  private static Interval corner(double base, double exponent) {
    if (base == 1 || exponent == 0) {
      return Interval.ONE;
    }
    return base == 0 && exponent > 0 ? Interval.ZERO : around(StrictMath.pow(base, exponent));
  }

  private static Interval pow(Interval base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return pow(base, exponent.negate()).reciprocal();
    }
    Interval x = exponent.testBit(0) ? base : base.abs();
    return new Interval(pow(x.low, exponent, false), pow(x.high, exponent, true), base.domain);
  }

  /** By squaring. A negative end comes with an odd exponent. */
  private static End pow(End x, BigInteger exponent, boolean up) {
    if (x.sign() < 0) {
      return pow(x.negate(), exponent, !up).negate();
    }
    End result = End.ONE;
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      result = result.times(result, up);
      if (exponent.testBit(bit)) {
        result = result.times(x, up);
      }
    }
    return result;
  }
}
