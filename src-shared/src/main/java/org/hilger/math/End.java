package org.hilger.math;

import org.jspecify.annotations.Nullable;

/**
 * One end of an interval: a rational while it stays small enough, else a double.
 *
 * @param value the end, or the next double on the outer side of {@code exact}
 */
record End(double value, @Nullable Rational exact) {
  /** Past this size, exact arithmetic gives way to rounding. */
  static final int MAX_BITS = 4096;

  static final End ZERO = new End(0, Rational.ZERO);
  static final End ONE = new End(1, Rational.ONE);
  static final End INFINITY = new End(Double.POSITIVE_INFINITY, null);

  static End of(double value) {
    return value == 0 ? ZERO : new End(value, null);
  }

  static End of(Rational exact, boolean up) {
    double value = exact.directed(up);
    return exact.bits() > MAX_BITS ? of(value) : new End(value + 0.0, exact);
  }

  int sign() {
    return exact != null ? exact.sign() : (int) Math.signum(value);
  }

  End negate() {
    return new End(0.0 - value, exact == null ? null : exact.negate());
  }

  End plus(End other, boolean up) {
    return exact != null && other.exact != null
        ? of(exact.add(other.exact), up)
        : of(Rounding.add(value, other.value, up));
  }

  End times(End other, boolean up) {
    return exact != null && other.exact != null
        ? of(exact.multiply(other.exact), up)
        : of(Rounding.multiply(value, other.value, up));
  }

  /** For a non-zero end. */
  End reciprocal(boolean up) {
    return exact != null ? of(exact.reciprocal(), up) : of(Rounding.divide(1, value, up));
  }

  End floor(boolean up) {
    if (exact == null && Double.isInfinite(value)) {
      return this;
    }
    return of(Rational.of(rational().floor()), up);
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
      return sign();
    }
    if (other.exact == null && Double.isInfinite(other.value)) {
      return -other.sign();
    }
    return rational().compareTo(other.rational());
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
