package org.hilger.expr;

import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.TimeScaleException;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the operations that consult the time scale: t0, σ, ρ, μ, ∫, e_p, inf, sup and "at all
 * times".
 */
final class ScaleOperators {
  /** Rounding leaves the enclosure of an irrational point this thin. */
  private static final double POINT_WIDTH = 1e-12;

  private static final int OUTER_REGIONS = 400;
  private static final int INNER_REGIONS = 40;

  private ScaleOperators() {}

  static Interval enclose(Expr expr, Evaluator evaluator, Valuation valuation) {
    try {
      return consultScale(expr, evaluator, valuation);
    } catch (TimeScaleException e) {
      if (e.isLimit()) {
        return Interval.UNKNOWN;
      }
      throw e;
    }
  }

  private static Interval consultScale(Expr expr, Evaluator evaluator, Valuation valuation) {
    if (Variables.clockOf(expr)
        .filter(clock -> clock.isRanged() && clock.excludes(valuation))
        .isPresent()) {
      return Interval.UNKNOWN;
    }
    if (expr instanceof Expr.Extremum extremum) {
      Space times = Space.ofTimes(extremum.body(), extremum.clock(), valuation);
      // With a range, this search is one of many inside another.
      int regions = Traits.of(expr).has(Trait.RANGED) ? INNER_REGIONS : OUTER_REGIONS;
      return Extrema.find(extremum.body(), extremum.upper(), times, regions).withLimits();
    }
    if (expr instanceof Expr.Always always) {
      Space times = Space.ofTimes(always.condition(), always.clock(), valuation);
      return Prover.decide(always.condition(), times).truth().asIndicator();
    }
    Clock clock = Variables.clockOf(expr).orElseThrow();
    Timeline timeline = clock.timelineAt(valuation).orElse(null);
    if (expr instanceof Expr.Integral integral) {
      return IntegralBounds.enclose(integral, evaluator, valuation, timeline);
    }
    if (expr instanceof Expr.Jump jump) {
      return jump(jump, evaluator, timeline);
    }
    return timeline == null
        ? clock.coverAll(valuation).get(0).time()
        : timeline.start().enclosure();
  }

  /** Whether only rounding gives these values a width. Far out, a range looks as thin: 1e13 + p. */
  static boolean isPoint(
      Expr expr, Interval values, Evaluator evaluator, @Nullable Timeline timeline) {
    return values.isSingle()
        || (isThin(values)
            && (!Traits.of(expr).has(Trait.TIME) || isThin(evaluator.enclose(Leaf.TIME)))
            && Variables.of(expr).ranged().stream()
                .allMatch(parameter -> parameter.isOneNumber(evaluator.enclose(parameter.ref())))
            && (timeline == null || !spansAGap(values, timeline.scale())));
  }

  private static boolean spansAGap(Interval values, TimeScale scale) {
    Real first = scale.atOrAfter(Real.of(values.lowerEnd())).orElse(null);
    Real last = scale.atOrBefore(Real.of(values.upperEnd())).orElse(null);
    return first != null && last != null && scale.denseUntil(first, last).isBelow(last);
  }

  private static boolean isThin(Interval values) {
    return values.isSingle() || (values.isWithin(POINT_WIDTH) && !values.isExactRange());
  }

  private static Interval jump(Expr.Jump jump, Evaluator evaluator, @Nullable Timeline timeline) {
    Interval point = evaluator.enclose(jump.point());
    boolean ofTime = jump.point() instanceof Expr.Time;
    if (timeline != null
        && (ofTime ? point.isSingle() : isPoint(jump.point(), point, evaluator, timeline))) {
      return atPoint(jump, point, timeline);
    }
    if (!ofTime) {
      return Interval.UNKNOWN;
    }
    Interval mu = evaluator.enclose(Leaf.GRAININESS);
    return switch (jump.kind()) {
      case MU -> mu;
      case SIGMA -> point.plus(mu);
      case RHO -> backwardJumps(point, timeline);
    };
  }

  private static Interval atPoint(Expr.Jump jump, Interval point, Timeline timeline) {
    TimeScale scale = timeline.scale();
    Interval value =
        jump.kind().at(scale, Real.of(point)).map(Real::enclosure).orElse(Interval.UNDEFINED);
    if (!value.isDefined() || point.isSingle() || !mayLieInside(jump.point(), point, scale)) {
      return value;
    }
    return value.hull(jump.kind() == JumpKind.MU ? Interval.ZERO : point);
  }

  /**
   * Whether a rounded number may be an inner point of an interval, however close to its end. Only a
   * constant can name an end that is itself irrational.
   */
  private static boolean mayLieInside(Expr expr, Interval point, TimeScale scale) {
    Real low = scale.atOrAfter(Real.of(point.lowerEnd())).orElseThrow();
    Real high = scale.atOrBefore(Real.of(point.upperEnd())).orElseThrow();
    Real before = Real.of(Interval.point(point.lo() - 4 * point.width()));
    Real after = Real.of(Interval.point(point.hi() + 4 * point.width()));
    return low.isBelow(high)
        || (!namesAPoint(expr) && (scale.contains(before) || scale.contains(after)));
  }

  private static boolean namesAPoint(Expr expr) {
    return Traits.of(expr).isConstant()
        || expr instanceof Expr.Time
        || (expr instanceof Expr.Jump jump
            && jump.kind() != JumpKind.MU
            && namesAPoint(jump.point()));
  }

  /** ρ is increasing, and ρ(t) ≤ t. */
  private static Interval backwardJumps(Interval times, @Nullable Timeline timeline) {
    if (timeline == null || Double.isInfinite(times.lo())) {
      return Interval.REALS.upTo(times);
    }
    TimeScale scale = timeline.scale();
    Real first = scale.atOrAfter(Real.of(times.lowerEnd())).orElse(timeline.start());
    Interval latest =
        times.isBounded()
            ? scale.rho(scale.atOrBefore(Real.of(times.upperEnd())).orElse(first)).enclosure()
            : times;
    return scale.rho(first).enclosure().hull(latest);
  }
}
