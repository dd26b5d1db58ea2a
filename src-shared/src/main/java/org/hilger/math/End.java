package org.hilger.math;

import org.jspecify.annotations.Nullable;

/**
 * One end of an interval: a rational while it stays small enough, else a double. An end at 0 may be
 * open, as the reciprocal of an infinite one is. It then has a sign, and lies between 0 and every
 * number of that sign. An interval is thus always convex, and exp(−t) > 0 can be proved.
 *
 * @param value the end, or the next double on the outer side of {@code exact}
 */
record End(double value, @Nullable Rational exact, int sign) {
  /** Past this size, exact arithmetic gives way to rounding. */
  static final int MAX_BITS = 4096;

  static final End ZERO = new End(0, Rational.ZERO, 0);
  static final End ABOVE_ZERO = new End(0, Rational.ZERO, 1);
  static final End ONE = new End(1, Rational.ONE, 1);
  static final End INFINITY = of(Double.POSITIVE_INFINITY);

  static End of(double value) {
    return value == 0 ? ZERO : new End(value, null, (int) Math.signum(value));
  }

  static End of(Rational exact, boolean up) {
    double value = exact.directed(up);
    return exact.bits() > MAX_BITS
        ? of(value, exact.sign(), up)
        : new End(value + 0.0, exact, exact.sign());
  }

  /** A result that keeps its sign even if rounding, or an open end, has made its value 0. */
  static End of(double value, int sign, boolean up) {
    if (value != 0 || sign == 0) {
      return of(value);
    }
    return (sign > 0) == up ? of(sign * Double.MIN_VALUE) : new End(0, Rational.ZERO, sign);
  }

  /** Whether it is 0, open or not. */
  boolean isAtZero() {
    return exact != null && exact.sign() == 0;
  }

  End closed() {
    return isAtZero() ? ZERO : this;
  }

  End rounded(boolean up) {
    return of(value, sign, up);
  }

  End negate() {
    return new End(0.0 - value, exact == null ? null : exact.negate(), -sign);
  }

  End plus(End other, boolean up) {
    if (exact != null && other.exact != null && !(isAtZero() && other.isAtZero())) {
      return of(exact.add(other.exact), up);
    }
    return of(Rounding.add(value, other.value, up), Integer.signum(sign + other.sign), up);
  }

  End times(End other, boolean up) {
    if (exact != null && other.exact != null && !isAtZero() && !other.isAtZero()) {
      return of(exact.multiply(other.exact), up);
    }
    return of(Rounding.multiply(value, other.value, up), sign * other.sign, up);
  }

  /** For an end that is not negative. */
  End reciprocal(boolean up) {
    if (isAtZero()) {
      return INFINITY;
    }
    return exact != null ? of(exact.reciprocal(), up) : of(Rounding.divide(1, value, up), 1, up);
  }

  End floor(boolean up) {
    if (exact == null && Double.isInfinite(value)) {
      return this;
    }
    return isAtZero() && sign < 0 ? ONE.negate() : of(Rational.of(rational().floor()), up);
  }

  /** The value of a finite end. */
  Rational rational() {
    return exact != null ? exact : Rational.ofDouble(value);
  }

  int compare(End other) {
    boolean apart = Math.nextUp(value) < Math.nextDown(other.value);
    apart |= Math.nextUp(other.value) < Math.nextDown(value);
    if (apart || (exact == null && other.exact == null)) {
      return Double.compare(value, other.value);
    }
    if (exact == null && Double.isInfinite(value)) {
      return sign;
    }
    if (other.exact == null && Double.isInfinite(other.value)) {
      return -other.sign;
    }
    int order = rational().compareTo(other.rational());
    return order != 0 ? order : Integer.compare(sign, other.sign);
  }

  End min(End other) {
    int order = compare(other);
    return order < 0 || (order == 0 && exact != null) ? this : other;
  }

  End max(End other) {
    int order = compare(other);
    return order > 0 || (order == 0 && exact != null) ? this : other;
  }
}
