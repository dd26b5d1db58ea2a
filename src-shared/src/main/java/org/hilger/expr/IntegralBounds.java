package org.hilger.expr;

import java.util.List;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/** Encloses an integral or exponential whose limits may each be a whole range. */
final class IntegralBounds {
  /** One end of the integral. */
  private record Limit(Expr expr, Interval values, boolean isPoint) {}

  /** A point of the scale at or next to a limit, and what lies between the two. */
  private record Anchor(Real point, Amount rest) {}

  private final Integrand integrand;
  private final Valuation valuation;
  private final @Nullable Timeline timeline;

  private IntegralBounds(Integrand integrand, Valuation valuation, @Nullable Timeline timeline) {
    this.integrand = integrand;
    this.valuation = valuation;
    this.timeline = timeline;
  }

  static Interval enclose(
      Expr.Integral integral,
      Evaluator evaluator,
      Valuation valuation,
      @Nullable Timeline timeline) {
    return new IntegralBounds(integral.integrand(), valuation, timeline)
        .between(
            limit(integral.from(), evaluator, timeline), limit(integral.to(), evaluator, timeline));
  }

  private static Limit limit(Expr expr, Evaluator evaluator, @Nullable Timeline timeline) {
    Interval values = evaluator.enclose(expr);
    return new Limit(expr, values, ScaleOperators.isPoint(expr, values, evaluator, timeline));
  }

  private Interval between(Limit from, Limit to) {
    if (!isInScale(from) || !isInScale(to)) {
      return timeline != null && from.isPoint && to.isPoint ? Interval.UNDEFINED : Interval.UNKNOWN;
    }
    Amount amount;
    if (from.expr.equals(to.expr)) {
      amount = Amount.NOTHING;
    } else {
      amount = to.isPoint && !from.isPoint ? amount(to, from).inverse() : amount(from, to);
    }
    Interval value = amount.value(integrand.isExponential());
    // What has no value up to one end of a range of limits may have one up to the other.
    return value.isDefined() || (from.isPoint && to.isPoint) ? value : Interval.UNKNOWN;
  }

  private boolean isInScale(Limit limit) {
    if (timeline != null && limit.isPoint) {
      return timeline.scale().contains(Real.of(limit.values));
    }
    boolean byNature =
        limit.expr instanceof Expr.Time
            || limit.expr instanceof Expr.Start
            || (limit.expr instanceof Expr.Jump jump
                && jump.kind() != JumpKind.MU
                && (timeline != null || jump.kind() == JumpKind.SIGMA));
    return limit.values.isDefined()
        && (byNature || (timeline != null && timeline.scale().holdsAllOf(limit.values)));
  }

  /**
   * Exactly up to the least upper limit if that is cheap, and from there by the integrand's range.
   */
  private Amount amount(Limit from, Limit to) {
    if (timeline != null && from.isPoint && Double.isFinite(to.values.lo())) {
      Anchor first = anchor(from, timeline);
      if (to.isPoint) {
        return join(first, anchor(to, timeline), timeline);
      }
      Real least = timeline.scale().atOrAfter(Real.of(to.values.lowerEnd())).orElse(null);
      if (least != null && integrand.isNear(first.point, least, timeline, valuation)) {
        Interval turn = least.enclosure();
        Interval length = to.values.minus(turn).narrow(Interval.NON_NEGATIVE);
        return join(
            first, new Anchor(least, byRange(turn.upTo(turn.max(to.values)), length)), timeline);
      }
    }
    return byRange(from.values.hull(to.values), to.values.minus(from.values));
  }

  private Amount join(Anchor from, Anchor to, Timeline line) {
    return from.rest
        .inverse()
        .then(integrand.amount(from.point, to.point, line, valuation))
        .then(to.rest);
  }

  /** Inside an interval π and π + 1e-20 are two points, though their enclosures overlap. */
  private Anchor anchor(Limit limit, Timeline line) {
    TimeScale scale = line.scale();
    Real own = scale.pointAt(Real.of(limit.values)).orElseThrow();
    if ((limit.values.isSingle() && own.enclosure().isSingle()) || !line.hasIntervals()) {
      return new Anchor(own, Amount.NOTHING);
    }
    Real point = scale.pointAt(Real.of(Rational.ofDouble(limit.values.lo()))).orElse(own);
    Interval times = limit.values.hull(point.enclosure());
    Interval rate =
        new Evaluator(valuation.with(Leaf.TIME, times).with(Leaf.GRAININESS, Interval.ZERO))
            .enclose(integrand.body());
    // As in a quadrature's slivers, rounding may reach just past the edge of the integrand's
    // domain.
    Interval known = rate.isBounded() && !rate.isNowhereDefined() ? rate.whereDefined() : rate;
    return new Anchor(point, Amount.of(known.times(limit.values.minus(point.enclosure()))));
  }

  private Amount byRange(Interval times, Interval length) {
    Interval rate = null;
    boolean changesSign = false;
    for (Timeline.Stretch stretch : cover(times)) {
      Interval mu = stretch.graininess();
      Evaluator there =
          new Evaluator(
              valuation.with(Leaf.TIME, stretch.time().narrow(times)).with(Leaf.GRAININESS, mu));
      Interval own = there.enclose(integrand.body());
      if (integrand.isExponential() && !mu.isZero()) {
        Interval factor = integrand.encloseFactor(there);
        changesSign |= !factor.isPositive();
        own =
            factor.isPositive()
                ? cylinder(own, factor, mu)
                : Interval.REALS.plus(factor.reciprocal());
      }
      rate = rate == null ? own : rate.hull(own);
    }
    if (rate == null || !rate.isDefined()) {
      return Amount.UNKNOWN;
    }
    return new Amount(changesSign ? Interval.REALS : Interval.ONE, rate.times(length));
  }

  /** log(1 + μp)/μ, which lies between p/(1 + μp) and p. */
  private static Interval cylinder(Interval p, Interval factor, Interval mu) {
    return Forms.narrow(p.dividedBy(factor).upTo(p), Elementary.log(factor).dividedBy(mu));
  }

  private List<Timeline.Stretch> cover(Interval times) {
    if (timeline == null) {
      return integrand.clock().coverAll(valuation);
    }
    TimeScale scale = timeline.scale();
    Real first =
        Double.isFinite(times.lo())
            ? scale.atOrAfter(Real.of(times.lowerEnd())).orElse(null)
            : null;
    if (first == null) {
      return List.of();
    }
    Real last =
        Double.isFinite(times.hi())
            ? scale.atOrBefore(Real.of(times.upperEnd())).orElse(first).max(first)
            : null;
    return (first.isBelow(timeline.start()) ? new Timeline(scale, first) : timeline)
        .cover(first, last);
  }
}
