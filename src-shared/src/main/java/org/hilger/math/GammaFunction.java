package org.hilger.math;

import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Encloses Γ by Stirling's series in interval arithmetic: no library states a bound on its error.
 */
public final class GammaFunction {
  /** B₂ₖ/(2k(2k − 1)) for k = 1, …, 6. */
  private static final List<Rational> STIRLING =
      List.of(
          Rational.of(1, 12),
          Rational.of(-1, 360),
          Rational.of(1, 1260),
          Rational.of(-1, 1680),
          Rational.of(1, 1188),
          Rational.of(-691, 360360));

  /** For z > 0 the remainder lies between 0 and the first term left out, 1/(156·z¹³). */
  private static final Interval REMAINDER = Interval.of(0, 1.0 / 155);

  private static final int SERIES_START = 12;
  private static final int OVERFLOW = 172;
  private static final Interval PLACE_OF_MINIMUM = Interval.of(1.46163214496, 1.46163214497);
  private static final double BELOW_MINIMUM = 0.885603194410888;

  private GammaFunction() {}

  public static Interval enclose(Interval x) {
    Rational exact = x.exact().orElse(null);
    if (exact != null && exact.isInteger() && x.hi() <= 21) {
      return x.isPositive()
          ? Interval.exactly(CombinatoricsUtils.factorial(exact.numerator().intValue() - 1))
          : Interval.UNDEFINED;
    }
    if (x.lo() < -OVERFLOW) {
      return Interval.UNKNOWN.on(x.domain);
    }
    if (x.lo() <= 0) {
      return enclose(x.plus(Interval.ONE)).dividedBy(x);
    }
    // Γ is convex on x > 0.
    Interval range = at(x.lo()).hull(at(x.hi()));
    if (x.intersect(PLACE_OF_MINIMUM).isPresent()) {
      range = range.hull(Interval.point(BELOW_MINIMUM));
    }
    return range.on(x.domain);
  }

  private static Interval at(double x) {
    if (x >= OVERFLOW) {
      return Interval.of(Double.MAX_VALUE, Double.POSITIVE_INFINITY);
    }
    Interval z = Interval.point(x);
    Interval shifts = Interval.ONE;
    for (; z.lo() < SERIES_START; z = z.plus(Interval.ONE)) {
      shifts = shifts.times(z);
    }
    Interval inverseSquare = z.times(z).reciprocal();
    Interval series = REMAINDER;
    for (int k = STIRLING.size() - 1; k >= 0; k--) {
      series = series.times(inverseSquare).plus(Interval.exactly(STIRLING.get(k)));
    }
    Interval logarithm =
        z.minus(Interval.point(0.5)).times(Elementary.log(z)).minus(z).plus(series.dividedBy(z));
    return Elementary.exp(logarithm)
        .times(Elementary.sqrt(Interval.PI.plus(Interval.PI)))
        .dividedBy(shifts);
  }
}
