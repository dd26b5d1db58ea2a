package org.hilger.expr;

import org.hilger.math.Elementary;
import org.hilger.math.Interval;

/**
 * What some part of a time scale adds to an integral, which is {@code sum}, or to an exponential,
 * which is factor·e^sum. The factor is exact while it can be, and carries the sign.
 */
record Amount(Interval factor, Interval sum) {
  static final Amount NOTHING = of(Interval.ZERO);
  static final Amount UNKNOWN = of(Interval.UNKNOWN);

  /** Longer fractions would make each step cost more than the last. */
  private static final int MAX_BITS = 384;

  private static final double HUGE = 1e100;

  static Amount of(Interval sum) {
    return new Amount(Interval.ONE, sum);
  }

  /** The factor 1 + μp of a gap, which must not be 0. */
  static Amount ofFactor(Interval factor) {
    return factor.reciprocal().isDefined()
        ? new Amount(factor, Interval.ZERO)
        : new Amount(factor.reciprocal(), Interval.UNKNOWN);
  }

  Amount then(Amount other) {
    Interval product = shortened(factor.times(other.factor));
    Interval total = shortened(sum.plus(other.sum));
    Interval size = product.abs();
    if (size.isPositive() && (size.lo() > HUGE || size.hi() < 1 / HUGE)) {
      return new Amount(
          product.isNonNegative() ? Interval.ONE : Interval.ONE.negate(),
          total.plus(Elementary.log(size)));
    }
    return new Amount(product, total);
  }

  private static Interval shortened(Interval value) {
    return value.exact().filter(x -> x.bits() <= MAX_BITS).isPresent() ? value : value.rounded();
  }

  Amount inverse() {
    return new Amount(factor.reciprocal(), sum.negate());
  }

  boolean isDefined() {
    return factor.isDefined() && sum.isDefined();
  }

  /** Adding stops where a part may have no value, so the sum then bounds nothing. */
  Interval value(boolean exponential) {
    Interval value = exponential ? factor.times(Elementary.exp(sum)) : sum;
    return value.isDefined() || value.isNowhereDefined() ? value : Interval.UNKNOWN;
  }
}
