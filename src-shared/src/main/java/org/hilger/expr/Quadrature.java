package org.hilger.expr;

import java.util.IdentityHashMap;
import java.util.function.Function;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Rationals;
import org.hilger.math.Real;
import org.hilger.math.Series;
import org.hilger.timescale.TimeScale;

/**
 * Encloses an integral inside an interval of the scale, span by span: a Taylor polynomial at the
 * middle, and Lagrange's remainder over the span. At a jump or a kink the spans shrink to almost
 * nothing.
 */
final class Quadrature {
  /** Gives the integral from the span's start to any of its points. */
  record Span(Real end, Function<Real, Interval> upTo) {}

  private static final double TOLERANCE = 1e-15;
  private static final double FINEST = 2e-15;

  /** An integrand that is nowhere smooth gets about this many spans. */
  private static final int ROUGH_SPANS = 1_000;

  private final Integrand integrand;
  private final Valuation parameters;
  private final TimeScale scale;
  private final IdentityHashMap<Expr, Interval> constants = new IdentityHashMap<>();
  private final Evaluator evaluator;
  private double width;
  private int roughInARow;

  Quadrature(Integrand integrand, Valuation parameters, TimeScale scale) {
    this.integrand = integrand;
    this.parameters = parameters;
    this.scale = scale;
    evaluator = new Evaluator(parameters);
  }

  /**
   * The next span from {@code from}, towards {@code goal}, in an interval that goes on to {@code
   * edge}.
   */
  Span next(Real from, Real goal, Real edge, double length, boolean hurry) {
    double needed = goal.min(edge).minus(from).doubleValue();
    double finest =
        Math.max(
            FINEST * Math.abs(from.doubleValue()),
            Math.min(
                length / ROUGH_SPANS,
                Math.scalb(
                    FINEST * Math.max(length, Math.abs(from.doubleValue())),
                    Math.min(100, roughInARow))));
    double trial = hurry || width == 0 ? needed : Math.max(width, finest);
    while (true) {
      Real end =
          trial == needed ? goal.min(edge) : edge.min(Real.decimal(from.doubleValue() + trial));
      Interval times = from.enclosure().upTo(end.enclosure());
      Series box = expand(times.rounded(), false);
      double excess = excess(box, times.width());
      boolean overshoots = goal.isBelow(end);
      if (excess <= 1 || (!overshoots && (hurry || trial <= finest))) {
        roughInARow = box.isSmooth() ? 0 : roughInARow + 1;
        width =
            Math.max(
                excess <= 1 && !end.isBelow(goal.min(edge)) ? width : 0,
                times.width() * Math.min(4, Math.max(1, shrink(excess))));
        return new Span(
            end,
            excess <= 1
                ? polynomial(box, from, end)
                : x -> box.value().times(x.minus(from).enclosure()));
      }
      double shorter =
          Math.min(trial, times.width()) * Math.max(box.isSmooth() ? 0.1 : 0.4, shrink(excess));
      trial =
          overshoots && (shorter <= finest || !box.isSmooth()) ? needed : Math.max(finest, shorter);
      trial = overshoots && trial == finest ? needed : trial;
    }
  }

  private static double shrink(double excess) {
    return 0.85 * Math.pow(excess, -1.0 / Series.ORDER);
  }

  /**
   * The remainder over what is allowed. An exponent needs no relative accuracy where it is small.
   */
  private double excess(Series box, double length) {
    if (!box.isSmooth()) {
      return Double.POSITIVE_INFINITY;
    }
    double size =
        Math.max(box.value().magnitude(), integrand.isExponential() ? 0.01 / length : 1e-280);
    double top = box.get(Series.ORDER).magnitude();
    return top == 0
        ? 0
        : top * Math.pow(length / 2, Series.ORDER) / (Series.ORDER + 1) / (TOLERANCE * size);
  }

  private Function<Real, Interval> polynomial(Series box, Real from, Real end) {
    Interval remainder = box.get(Series.ORDER).dividedBy(Interval.point(Series.ORDER + 1));
    // A polynomial integrand is integrated exactly.
    boolean exact = remainder.isZero();
    Interval centre = exact ? from.enclosure() : Interval.point(from.plus(end).doubleValue() / 2);
    Series primitive = expand(centre, exact).truncated().integral(Interval.ZERO);
    Interval start = from.enclosure().minus(centre);
    Interval before = primitive.at(start);
    Interval power = Interval.exactly(Series.ORDER + 1);
    Interval powerBefore = Elementary.pow(start, power);
    return x -> {
      Interval distance = x.enclosure().minus(centre);
      Interval value = primitive.at(distance).minus(before);
      return exact
          ? value
          : value
              .plus(remainder.times(Elementary.pow(distance, power).minus(powerBefore)))
              .narrow(box.value().times(x.minus(from).enclosure()));
    };
  }

  private Series expand(Interval times, boolean exact) {
    Function<Expr, Interval> values =
        constant -> {
          Interval value = constants.computeIfAbsent(constant, evaluator::enclose);
          // A power needs to see that its exponent is whole, or half of a whole number.
          return exact || value.exact().filter(x -> Rationals.isInteger(x.multiply(2))).isPresent()
              ? value
              : value.rounded();
        };
    return new Expansion(parameters, scale, values, Series.variable(times)).of(integrand.body());
  }
}
