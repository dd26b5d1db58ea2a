package org.hilger.timescale;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** A stage of the Cantor construction on [0, 1], searched by descending through its thirds. */
final class Cantor extends TimeScale {
  private static final Real THREE = Real.of(3);

  private final int stage;

  Cantor(int stage) {
    this.stage = stage;
  }

  /** The first of the intervals that has a point at or after t, or after t if strict. */
  private Optional<Segment> intervalFrom(Real t, boolean strict) {
    if (endsBefore(Real.ONE, t, strict)) {
      return Optional.empty();
    }
    Real start = Real.ZERO;
    Real length = Real.ONE;
    for (int level = 0; level < stage; level++) {
      length = length.dividedBy(THREE);
      if (endsBefore(start.plus(length), t, strict)) {
        start = start.plus(length).plus(length);
      }
    }
    return Optional.of(new Segment(start, start.plus(length)));
  }

  private static boolean endsBefore(Real end, Real t, boolean strict) {
    return strict ? !t.isBelow(end) : end.isBelow(t);
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    return intervalFrom(t, strict).flatMap(interval -> interval.next(t, strict));
  }

  /** The set is symmetric about 1/2. A rounded t would lose digits on the way there and back. */
  @Override
  Optional<Real> previous(Real t, boolean strict) {
    return next(Real.ONE.minus(t), strict)
        .map(Real.ONE::minus)
        .map(point -> point.exact().isEmpty() && point.isAt(t) ? t : point);
  }

  @Override
  Real reach(Real t, Real limit) {
    return intervalFrom(t, false).flatMap(Segment::last).orElse(t);
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    List<Interval> gaps = new ArrayList<>();
    Real gap = Real.ONE;
    for (int level = 0; level < stage; level++) {
      gap = gap.dividedBy(THREE);
      // The last gap of this size starts at 1 − 2·gap.
      if (!Real.ONE.minus(gap).minus(gap).isBelow(from)) {
        gaps.add(gap.enclosure());
      }
    }
    return gaps;
  }

  @Override
  boolean hasIntervals() {
    return true;
  }

  @Override
  public Optional<Real> first() {
    return Optional.of(Real.ZERO);
  }

  @Override
  public Optional<Real> last() {
    return Optional.of(Real.ONE);
  }

  @Override
  double countBetween(Real from, Real to) {
    double share = Math.min(1, to.doubleValue()) - Math.max(0, from.doubleValue());
    return Math.scalb(Math.max(0, share), stage);
  }
}
