package org.hilger.math;

/** Directed rounding, from the exact error of each operation. An exact result is not widened. */
final class Rounding {
  /** Below this size the error term of a product may underflow, and so tells nothing. */
  private static final double TINY = 0x1p-960;

  private Rounding() {}

  /** Moves {@code rounded} outward if the true value, {@code rounded + error}, lies beyond it. */
  static double correct(double rounded, double error, boolean up) {
    if (up) {
      return error > 0 ? Math.nextUp(rounded) : rounded;
    }
    return error < 0 ? Math.nextDown(rounded) : rounded;
  }

  static double add(double a, double b, boolean up) {
    double sum = a + b;
    if (Double.isInfinite(sum)) {
      return Double.isInfinite(a) || Double.isInfinite(b) ? sum : correct(sum, -sum, up);
    }
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    return correct(sum, error, up);
  }

  /** Zero times infinity is zero: an infinite end stands for large real numbers. */
  static double multiply(double a, double b, boolean up) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Double.isInfinite(product)) {
      return Double.isInfinite(a) || Double.isInfinite(b)
          ? product
          : correct(product, -product, up);
    }
    return Math.abs(product) < TINY
        ? widenKeepingSign(product, (a > 0) == (b > 0), up)
        : correct(product, Math.fma(a, b, -product), up);
  }

  /** For a finite {@code a} and a non-zero {@code b}. */
  static double divide(double a, double b, boolean up) {
    if (a == 0 || Double.isInfinite(b)) {
      return 0;
    }
    double quotient = a / b;
    if (Double.isInfinite(quotient)) {
      return correct(quotient, -quotient, up);
    }
    return Math.abs(quotient) < TINY || Math.abs(a) < TINY
        ? widenKeepingSign(quotient, (a > 0) == (b > 0), up)
        : correct(quotient, Math.signum(b) * Math.fma(-quotient, b, a), up);
  }

  /** Covers a library function's error of 1 ulp, also where the ulp changes at a power of two. */
  static double widen(double value, boolean up) {
    return up ? Math.nextUp(Math.nextUp(value)) : Math.nextDown(Math.nextDown(value));
  }

  private static double widenKeepingSign(double value, boolean positive, boolean up) {
    double widened = up ? Math.nextUp(value) : Math.nextDown(value);
    return positive ? Math.max(0, widened) : Math.min(0, widened);
  }
}
