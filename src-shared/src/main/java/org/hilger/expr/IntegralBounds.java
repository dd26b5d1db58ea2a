package org.hilger.expr;

import java.util.List;
import java.util.Optional;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/** Encloses an integral or exponential whose limits may each be a whole range. */
final class IntegralBounds {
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
    Integrand integrand = integral.integrand();
    Interval from = evaluator.enclose(integral.from());
    Interval to = evaluator.enclose(integral.to());
    if (timeline != null && ScaleOperators.isPoint(from) && ScaleOperators.isPoint(to)) {
      return integrand.between(Real.of(from), Real.of(to), timeline, valuation);
    }
    IntegralBounds bounds = new IntegralBounds(integrand, valuation, timeline);
    if (!bounds.isInScale(integral.from(), from) || !bounds.isInScale(integral.to(), to)) {
      return Interval.UNKNOWN;
    }
    Amount amount =
        ScaleOperators.isPoint(to) ? bounds.amount(to, from).inverse() : bounds.amount(from, to);
    return amount.value(integrand.isExponential());
  }

  private boolean isInScale(Expr limit, Interval values) {
    boolean byNature =
        limit instanceof Expr.Time
            || limit instanceof Expr.Start
            || (limit instanceof Expr.Jump jump
                && jump.kind() != JumpKind.MU
                && (timeline != null || jump.kind() == JumpKind.SIGMA));
    return values.isDefined()
        && (byNature
            || (timeline != null
                && (ScaleOperators.isPoint(values)
                    ? timeline.scale().contains(Real.of(values))
                    : timeline.scale().holdsAllOf(values))));
  }

  /**
   * Exactly up to the least upper limit if that is cheap, and from there by the integrand's range.
   */
  private Amount amount(Interval from, Interval to) {
    if (timeline != null && ScaleOperators.isPoint(from) && Double.isFinite(to.lo())) {
      Optional<Real> first = timeline.scale().pointAt(Real.of(from));
      Optional<Real> least = timeline.scale().atOrAfter(Real.of(to.lowerEnd()));
      if (first.isPresent()
          && least.isPresent()
          && integrand.isNear(first.get(), least.get(), timeline, valuation)) {
        Interval turn = least.get().enclosure();
        return integrand
            .amount(first.get(), least.get(), timeline, valuation)
            .then(byRange(turn.upTo(turn.max(to)), to.minus(turn).narrow(Interval.NON_NEGATIVE)));
      }
    }
    return byRange(from.hull(to), to.minus(from));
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
