package org.hilger.solve;

import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Rational;
import org.hilger.math.Real;

/**
 * How a control run moves the numbers that had to be rounded. It moves them much further than
 * rounding does, and UP and DOWN move each in opposite directions. So wherever rounding decides a
 * switch, one of the two takes the other branch. What is exact stays exact.
 */
enum Perturbation {
  NONE(0),
  UP(1),
  DOWN(-1);

  /** At least about this many times as far as rounding. */
  static final double EXAGGERATION = 128;

  private static final double SHARE = 0x1p-44;

  /** More than the error of a control run's steps on an interval. */
  private static final double SHARE_OF_A_PATH = 1e-10;

  private final int direction;

  Perturbation(int direction) {
    this.direction = direction;
  }

  /** The double for an enclosed number. Equal numbers move alike, and so stay equal. */
  double constant(Interval value) {
    double plain = Numbers.simplest(value);
    if (this == NONE || !value.isBounded() || !Double.isFinite(plain)) {
      return plain;
    }
    Rational exact = value.exact().orElse(null);
    if (exact != null && exact.equals(Rational.ofDouble(plain))) {
      return plain;
    }
    long key = exact != null ? exact.hashCode() : Double.doubleToLongBits(plain);
    return plain + weight(key) * (SHARE * Math.abs(plain) + value.width());
  }

  /** A value that changes with time. It moves steadily, or it would look like noise. */
  double varying(Interval value) {
    return this == NONE || !value.isBounded()
        ? value.mid()
        : value.mid() + direction * value.width() / 2;
  }

  /** The result of an operation that was not exact. */
  double rounded(double result, double operand) {
    return result * (1 + weight(leadingBits(result) ^ (leadingBits(operand) << 24)) * SHARE);
  }

  /** A value that was probably rounded if it fills its mantissa. */
  double probablyRounded(double value) {
    return RoundingError.isShort(value) ? value : rounded(value, 0);
  }

  /** A row is read as the decimal of its time, which the double may miss. */
  double timeOfRow(double t) {
    return this == NONE || (RoundingError.isShort(t) && RoundingError.ofTime(Real.decimal(t)) == 0)
        ? t
        : Math.nextDown(t);
  }

  /** A state that is about to move, and so to be rounded, however exact it is now. */
  double headStart(double value, double rate) {
    return this == NONE ? value : value + Math.signum(rate) * SHARE * Math.abs(value);
  }

  /** A state that has been integrated from its start, as a switch sees it. */
  double integrated(int state, double value, double start) {
    return this == NONE
        ? value
        : value
            + weight(state) * SHARE_OF_A_PATH * Math.min(Math.abs(value), Math.abs(value - start));
  }

  /** These are the same in both runs, although the values differ a little. */
  private static long leadingBits(double value) {
    return (Double.doubleToRawLongBits(value) + (1L << 40)) >>> 42;
  }

  /** Scattered evenly over the numbers of size 1/4 to 1. */
  private double weight(long key) {
    long mixed = (key + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
    double share = (double) mixed * 0x1p-63;
    return direction * (Math.copySign(0.25, share) + 0.75 * share);
  }
}
