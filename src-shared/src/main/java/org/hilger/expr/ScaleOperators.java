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
  static boolean isPoint(Expr expr, Interval values, Evaluator evaluator) {
    return values.isSingle()
        || (isThin(values)
            && Variables.of(expr).ranged().stream()
                .allMatch(parameter -> isThin(evaluator.enclose(parameter.ref()))));
  }

  private static boolean isThin(Interval values) {
    return values.isSingle() || (values.isWithin(POINT_WIDTH) && !values.isExactRange());
  }

  private static Interval jump(Expr.Jump jump, Evaluator evaluator, @Nullable Timeline timeline) {
    Interval point = evaluator.enclose(jump.point());
    boolean ofTime = jump.point() instanceof Expr.Time;
    if (timeline != null && (ofTime ? point.isSingle() : isPoint(jump.point(), point, evaluator))) {
      return jump.kind()
          .at(timeline.scale(), Real.of(point))
          .map(Real::enclosure)
          .orElse(Interval.UNDEFINED);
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
