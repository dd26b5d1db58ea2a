package org.hilger.timescale;

import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.jspecify.annotations.Nullable;

/** A closed interval. A missing end is infinite. */
final class Segment extends TimeScale {
  private final @Nullable Real from;
  private final @Nullable Real to;

  Segment(@Nullable Real from, @Nullable Real to) {
    this.from = from;
    this.to = to;
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    if (to != null && (strict ? !t.isBelow(to) : to.isBelow(t))) {
      return Optional.empty();
    }
    return Optional.of(nearest(t));
  }

  @Override
  Optional<Real> previous(Real t, boolean strict) {
    if (from != null && (strict ? !from.isBelow(t) : t.isBelow(from))) {
      return Optional.empty();
    }
    return Optional.of(nearest(t));
  }

  /** A number within rounding of an end takes in that end's enclosure, as the gap there needs. */
  private Real nearest(Real t) {
    Real above = from == null ? t : from.max(t);
    return to == null ? above : to.min(above);
  }

  @Override
  Real reach(Real t, Real limit) {
    return to == null ? limit : to;
  }

  @Override
  List<Interval> gapsFrom(Real start) {
    return List.of();
  }

  @Override
  boolean hasIntervals() {
    return from == null || to == null || from.isBelow(to);
  }

  @Override
  public Optional<Real> first() {
    return Optional.ofNullable(from);
  }

  @Override
  public Optional<Real> last() {
    return Optional.ofNullable(to);
  }

  @Override
  Optional<Tail> tail() {
    return to == null
        ? Optional.of(new Tail(first().orElse(Real.ZERO), Real.ZERO))
        : Optional.empty();
  }

  @Override
  double countBetween(Real start, Real end) {
    return 1;
  }
}
