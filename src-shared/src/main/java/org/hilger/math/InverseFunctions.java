package org.hilger.math;

import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.hilger.math.Interval.Domain;

/** Enclosures of the inverse circular and hyperbolic functions. */
public final class InverseFunctions {
  private static final Interval UNIT = Interval.ONE.negate().hull(Interval.ONE);
  private static final Interval TWO = Interval.exactly(2);

  private InverseFunctions() {}

  public static Interval atan(Interval x) {
    return Elementary.increasing(x, StrictMath::atan, End.ZERO, End.ZERO);
  }

  public static Interval asin(Interval x) {
    return within(x, UNIT, u -> Elementary.increasing(u, StrictMath::asin, End.ZERO, End.ZERO));
  }

  public static Interval acos(Interval x) {
    return within(
        x,
        UNIT,
        u -> Elementary.increasing(u, v -> -StrictMath.acos(v), End.ONE, End.ZERO).negate());
  }

  /** log(1 + a + a/(1/a + √(1 + 1/a²))) for a = |x|, which neither cancels nor overflows. */
  public static Interval asinh(Interval x) {
    return odd(
        x,
        a -> {
          Interval inverse = a.reciprocal();
          return log1p(
              a.plus(
                  a.dividedBy(
                      inverse.plus(Elementary.sqrt(Interval.ONE.plus(inverse.times(inverse)))))));
        });
  }

  /** asinh(√(x − 1)·√(x + 1)). */
  public static Interval acosh(Interval x) {
    return asinh(
        Elementary.sqrt(x.minus(Interval.ONE)).times(Elementary.sqrt(x.plus(Interval.ONE))));
  }

  /** log(1 + 2a/(1 − a))/2 for a = |x|. */
  public static Interval atanh(Interval x) {
    if (Interval.ONE.atMost(x.abs()) == Truth.TRUE) {
      return Interval.UNDEFINED;
    }
    return x.magnitude() >= 1
        ? Interval.UNKNOWN
        : odd(x, a -> log1p(TWO.times(a).dividedBy(Interval.ONE.minus(a))).dividedBy(TWO));
  }

  private static Interval log1p(Interval x) {
    return Elementary.increasing(
        x.narrow(Interval.NON_NEGATIVE), StrictMath::log1p, End.ZERO, End.ZERO);
  }

  private static Interval within(Interval x, Interval domain, UnaryOperator<Interval> f) {
    if (x.isNowhereDefined() || x.intersect(domain).isEmpty()) {
      return Interval.UNDEFINED;
    }
    boolean inside = domain.lo() <= x.lo() && x.hi() <= domain.hi();
    return f.apply(x.narrow(domain)).on(inside ? x.domain : x.domain.and(Domain.MAYBE));
  }

  /** An odd, increasing function, from its enclosure at a positive number. */
  private static Interval odd(Interval x, UnaryOperator<Interval> atPositive) {
    DoubleFunction<Interval> at =
        end -> {
          if (end == 0 || Double.isInfinite(end)) {
            return end == 0 ? Interval.ZERO : Interval.REALS;
          }
          Interval value = atPositive.apply(Interval.point(Math.abs(end)));
          return end > 0 ? value : value.negate();
        };
    End low = at.apply(x.lo()).low;
    End high = at.apply(x.hi()).high;
    return new Interval(
        x.isPositive() ? low.max(End.ABOVE_ZERO) : low,
        x.high.sign() < 0 ? high.min(End.ABOVE_ZERO.negate()) : high,
        x.domain);
  }
}
