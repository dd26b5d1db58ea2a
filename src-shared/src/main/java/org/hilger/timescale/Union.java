package org.hilger.timescale;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** The union of several time scales, which may overlap. */
final class Union extends TimeScale {
  private static final int MAX_GAPS_WALKED = 2_000;

  private final List<TimeScale> parts;

  Union(List<TimeScale> parts) {
    this.parts = parts;
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    return parts.stream().flatMap(part -> part.next(t, strict).stream()).reduce(Real::min);
  }

  @Override
  Optional<Real> previous(Real t, boolean strict) {
    return parts.stream().flatMap(part -> part.previous(t, strict).stream()).reduce(Real::max);
  }

  @Override
  Real reach(Real t, Real limit) {
    return parts.stream()
        .filter(part -> part.hasIntervals() && part.contains(t))
        .map(part -> part.reach(t, limit))
        .reduce(t, Real::max);
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    List<TimeScale> left = parts.stream().filter(p -> p.next(from, false).isPresent()).toList();
    if (left.size() == 1) {
      return left.get(0).gapsFrom(from);
    }
    return walkGaps(from, MAX_GAPS_WALKED).orElseGet(() -> List.of(anyGapFrom(from)));
  }

  /** Adding points to a part that has begun and never ends can only split its gaps. */
  private Interval anyGapFrom(Real from) {
    Interval bound = Interval.NON_NEGATIVE;
    for (TimeScale part : parts) {
      Optional<Real> before = part.previous(from, false);
      if (part.last().isEmpty() && before.isPresent()) {
        bound =
            bound.narrow(
                part.gapsFrom(before.get()).stream().reduce(Interval.ZERO, Interval::hull));
      }
    }
    return bound;
  }

  @Override
  boolean hasIntervals() {
    return parts.stream().anyMatch(TimeScale::hasIntervals);
  }

  @Override
  public Optional<Real> first() {
    return extreme(TimeScale::first, Real::min);
  }

  @Override
  public Optional<Real> last() {
    return extreme(TimeScale::last, Real::max);
  }

  private Optional<Real> extreme(
      Function<TimeScale, Optional<Real>> end, BinaryOperator<Real> choose) {
    List<Real> ends = parts.stream().flatMap(part -> end.apply(part).stream()).toList();
    return ends.size() < parts.size() ? Optional.empty() : ends.stream().reduce(choose);
  }

  @Override
  Optional<Tail> tail() {
    Optional<Tail> ray =
        parts.stream()
            .flatMap(part -> part.tail().stream())
            .filter(tail -> tail.period().isAt(Real.ZERO))
            .findFirst();
    if (ray.isPresent() || last().isPresent()) {
      return ray;
    }
    Real start = parts.stream().flatMap(p -> p.last().stream()).reduce(Real.ZERO, Real::max);
    Real period = null;
    for (TimeScale part : parts) {
      if (part.last().isEmpty()) {
        Tail tail = part.tail().orElse(null);
        if (tail == null) {
          return Optional.empty();
        }
        start = start.max(tail.start());
        period = period == null ? tail.period() : commonPeriod(period, tail.period()).orElse(null);
        if (period == null) {
          return Optional.empty();
        }
      }
    }
    // One period later, the last point of a bounded part is out of the way.
    return period == null ? Optional.empty() : Optional.of(new Tail(start.plus(period), period));
  }

  static Optional<Real> commonPeriod(Real a, Real b) {
    return a.exact().flatMap(x -> b.exact().map(y -> Real.of(x.commonMultiple(y))));
  }

  @Override
  double countBetween(Real from, Real to) {
    return parts.stream().mapToDouble(part -> part.countBetween(from, to)).sum();
  }
}
