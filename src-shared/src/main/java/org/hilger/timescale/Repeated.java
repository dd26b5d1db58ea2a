package org.hilger.timescale;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** A bounded pattern, shifted by 0, 1, 2, … periods. The copies may touch or overlap. */
final class Repeated extends TimeScale {
  private static final int MAX_OVERLAPPING_COPIES = 100;
  private static final int MAX_GAPS_WALKED = 2_000;
  private static final double BLUR = 1e-2;

  private final TimeScale pattern;
  private final Real period;
  private final Real start;
  private final Real end;
  private final boolean fitsItsPeriod;

  /** How much rounding may leave open of a time: a small share of the shortest gap or pattern. */
  private final double blur;

  Repeated(TimeScale pattern, Real period) {
    this.pattern = pattern;
    this.period = period;
    start = pattern.first().orElseThrow();
    end = pattern.last().orElseThrow();
    fitsItsPeriod = !period.isBelow(end.minus(start));
    if (end.minus(start).dividedBy(period).doubleValue() > MAX_OVERLAPPING_COPIES) {
      throw TimeScaleException.limit(
          "a repeated set may be up to " + MAX_OVERLAPPING_COPIES + " periods long");
    }
    Interval length = end.minus(start).enclosure();
    blur =
        BLUR
            * Stream.concat(
                    pattern.gapsFrom(start).stream(),
                    Stream.of(period.enclosure(), length, period.enclosure().minus(length)))
                .mapToDouble(Interval::lo)
                .filter(size -> size > 0)
                .min()
                .orElse(0);
  }

  private Real resolved(Real t) {
    if (period.exact().isPresent() && t.exact().isPresent()) {
      return t;
    }
    Real sharpest = exactIfSingle(t);
    requireResolved(sharpest.minus(shiftAt(sharpest)), blur, t);
    return sharpest;
  }

  boolean fitsItsPeriod() {
    return fitsItsPeriod;
  }

  /** The shift of the last copy that starts by t, or else of the first. */
  private Real shiftAt(Real t) {
    return t.isBelow(period.plus(start))
        ? Real.ZERO
        : period.times(t.minus(start).dividedBy(period).floor());
  }

  /** The shifts of the copies that span t, and of one more on either side. */
  private Stream<Real> shiftsAround(Real t) {
    Real from = t.minus(end).dividedBy(period).ceiling().minus(Real.ONE).max(Real.ZERO);
    Real to = t.minus(start).dividedBy(period).floor().plus(Real.ONE).max(Real.ZERO);
    return Stream.iterate(from, k -> !to.isBelow(k), k -> k.plus(Real.ONE))
        .limit(MAX_OVERLAPPING_COPIES + 4)
        .map(period::times);
  }

  @Override
  Optional<Real> next(Real time, boolean strict) {
    Real t = resolved(time);
    if (fitsItsPeriod) {
      Real shift = shiftAt(t);
      return Optional.of(
          placed(
              pattern
                  .next(t.minus(shift), strict)
                  .orElseGet(() -> start.plus(period))
                  .plus(shift)));
    }
    return shiftsAround(t)
        .flatMap(shift -> pattern.next(t.minus(shift), strict).map(shift::plus).stream())
        .reduce(Real::min)
        .map(this::placed);
  }

  @Override
  Optional<Real> previous(Real time, boolean strict) {
    Real t = resolved(time);
    return shiftsAround(t)
        .flatMap(shift -> pattern.previous(t.minus(shift), strict).map(shift::plus).stream())
        .reduce(Real::max)
        .map(this::placed);
  }

  /** An irrational point of the pattern blurs far out, even after an exact shift. */
  private Real placed(Real point) {
    requireResolved(point, blur, point);
    return point;
  }

  @Override
  Real reach(Real t, Real limit) {
    if (!pattern.hasIntervals()) {
      return t;
    }
    return (fitsItsPeriod ? Stream.of(shiftAt(t)) : shiftsAround(t))
        .filter(shift -> pattern.contains(t.minus(shift)))
        .map(shift -> pattern.reach(t.minus(shift), end).plus(shift))
        .reduce(t, Real::max);
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    return walkGaps(from, MAX_GAPS_WALKED).orElse(List.of(Interval.ZERO.upTo(period.enclosure())));
  }

  @Override
  boolean hasIntervals() {
    return pattern.hasIntervals();
  }

  @Override
  public Optional<Real> first() {
    return Optional.of(start);
  }

  @Override
  Optional<Tail> tail() {
    return Optional.of(new Tail(end, period));
  }

  @Override
  double countBetween(Real from, Real to) {
    double periods = to.minus(from.max(start)).dividedBy(period).doubleValue();
    return Math.max(0, periods) * pattern.countBetween(start, end);
  }
}
