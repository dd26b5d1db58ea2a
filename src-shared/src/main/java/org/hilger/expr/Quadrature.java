package org.hilger.expr;

import java.util.IdentityHashMap;
import java.util.function.Function;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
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
  private static final double NEGLIGIBLE = 1e-280;
  private static final double FINEST = 2e-15;

  /** An integrand that is nowhere smooth gets about this many spans. */
  private static final int ROUGH_SPANS = 1_000;

  private static final int SLIVERS = 4;
  private static final double SLIVER_SHARE = 1e-6;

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
    // No span may end inside the enclosure of its start.
    double start = from.exact().isPresent() ? from.doubleValue() : from.enclosure().hi();
    Real limit = goal.min(edge);
    double needed = limit.minus(from).doubleValue();
    double least = shortestSpan(start, goal, Math.min(1, length));
    double finest = Math.max(least, Math.min(length / ROUGH_SPANS, Math.scalb(least, roughInARow)));
    double trial = hurry || width == 0 ? needed : Math.max(width, finest);
    while (true) {
      Cancellation.check();
      Real end = trial == needed ? limit : edge.min(Real.decimal(start + trial));
      Interval times = from.enclosure().upTo(end.enclosure()).rounded();
      Expansion span = over(times);
      Series box = span.of(integrand.body());
      if (box.value().isDefined() && box.value().magnitude() < NEGLIGIBLE) {
        roughInARow = 0;
        width = 4 * times.width();
        return new Span(end, x -> box.value().times(x.minus(from).enclosure()));
      }
      double excess = excess(box, times.width());
      if (excess <= 1) {
        roughInARow = 0;
        width =
            Math.max(
                trial < width ? width : 0,
                times.width() * Math.min(4, Math.max(1, shrink(excess))));
        return new Span(end, polynomial(span, from, end));
      }

      if (!goal.isBelow(end) && (hurry || trial <= finest)) {
        return roughSpan(box, from, end, trial <= finest && trial <= SLIVER_SHARE * length);
      }
      double shorter =
          box.isSmooth()
              ? times.width() * Math.max(0.1, shrink(excess))
              : smoothPart(times, finest);
      width = box.isSmooth() ? shorter : width;
      trial = Math.min(needed, Math.max(finest, shorter < trial ? shorter : trial / 2));
    }
  }

  /** Spans that shrink with the distance from 0 would never get across a jump there. */
  private static double shortestSpan(double start, Real goal, double unit) {
    boolean reachesZero = start < 0 && !goal.isBelow(Real.ZERO);
    double size = start == 0 ? unit : Math.max(Math.abs(start), reachesZero ? FINEST * unit : 0);
    return Math.max(FINEST * size, Double.MIN_NORMAL);
  }

  /** How far the integrand is smooth from the start of some times, by bisection. */
  private double smoothPart(Interval times, double finest) {
    double smooth = 0;
    double rough = times.width();
    for (double trial = 2 * finest;
        rough - smooth > Math.max(finest / 2, FINEST * rough) && trial < rough;
        trial = (smooth + rough) / 2) {
      if (over(Interval.of(times.lo(), times.lo() + trial)).of(integrand.body()).isSmooth()) {
        smooth = trial;
      } else {
        rough = trial;
      }
    }
    return smooth - finest / 2;
  }

  /** Rounding can carry a span's end just over the edge of a domain, as of sqrt(t − 0.1) at 0.1. */
  private Span roughSpan(Series box, Real from, Real end, boolean shortest) {
    Interval values = box.value();
    roughInARow = box.isSmooth() ? 0 : roughInARow + 1;
    boolean sliver = shortest && roughInARow <= SLIVERS;
    Interval known =
        sliver && values.isBounded() && !values.isNowhereDefined() ? values.whereDefined() : values;
    return new Span(end, x -> known.times(x.minus(from).enclosure()));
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
        Math.max(box.value().magnitude(), integrand.isExponential() ? 0.01 / length : NEGLIGIBLE);
    double top = box.get(Series.ORDER).magnitude();
    return top == 0
        ? 0
        : top * Math.pow(length / 2, Series.ORDER) / (Series.ORDER + 1) / (TOLERANCE * size);
  }

  private Function<Real, Interval> polynomial(Expansion span, Real from, Real end) {
    Series box = span.of(integrand.body());
    Interval remainder = box.get(Series.ORDER).dividedBy(Interval.point(Series.ORDER + 1));
    // A polynomial integrand is integrated exactly.
    boolean exact = remainder.isZero();
    Interval centre = exact ? from.enclosure() : Interval.point(from.plus(end).doubleValue() / 2);
    Series primitive =
        new Expansion(span, constant -> valueOf(constant, exact), Series.variable(centre))
            .of(integrand.body())
            .truncated()
            .integral(Interval.ZERO);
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

  private Expansion over(Interval times) {
    return new Expansion(
        parameters, scale, constant -> valueOf(constant, false), Series.variable(times));
  }

  private Interval valueOf(Expr constant, boolean exact) {
    Interval value = constants.computeIfAbsent(constant, evaluator::enclose);
    // A power needs to see that its exponent is whole, or half of a whole number.
    return exact || value.exact().filter(x -> x.add(x).isInteger()).isPresent()
        ? value
        : value.rounded();
  }
}
