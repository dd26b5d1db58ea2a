package org.hilger.timescale;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;

/**
 * A non-empty closed set of real numbers. It is lazy: it finds the points next to a given time by
 * formula, and never by adding a step again and again. {@link TimeScales} makes them.
 */
public abstract class TimeScale {
  /** From {@code start} on, the set repeats itself. A period of 0 stands for any: a ray. */
  record Tail(Real start, Real period) {}

  /** Enough for any chain of touching intervals that is not periodic. */
  private static final int MAX_TOUCHING_INTERVALS = 10_000;

  TimeScale() {}

  /** inf{s : s ≥ t}, or inf{s : s > t} if strict; nothing if there is no such s. */
  abstract Optional<Real> next(Real t, boolean strict);

  /** sup{s : s ≤ t}, or sup{s : s < t} if strict; nothing if there is no such s. */
  abstract Optional<Real> previous(Real t, boolean strict);

  /** The right end of some interval of the set that holds its point t, or {@code limit}. */
  Real reach(Real t, Real limit) {
    return t;
  }

  /** Encloses every positive graininess at a point ≥ {@code from}. */
  abstract List<Interval> gapsFrom(Real from);

  /** False only if every point is isolated. */
  abstract boolean hasIntervals();

  /** The least point, if the set is bounded below. */
  public abstract Optional<Real> first();

  /** The greatest point, if the set is bounded above. */
  public Optional<Real> last() {
    return Optional.empty();
  }

  Optional<Tail> tail() {
    return Optional.empty();
  }

  /**
   * Far out, the enclosure of an irrational point grows wider than the gaps beside it, and what
   * follows from it would be nonsense.
   */
  static void requireResolved(Real offset, double finest, Real t) {
    if (!isResolved(offset, finest)) {
      throw TimeScaleException.limit("rounding cannot tell the scale's points apart near t = " + t);
    }
  }

  /** A double is a fraction, and as one it adds no rounding. */
  static Real exactIfSingle(Real t) {
    Interval value = t.enclosure();
    return value.isSingle() && t.exact().isEmpty() ? Real.of(Rational.ofDouble(value.lo())) : t;
  }

  static boolean isResolved(Real offset, double finest) {
    return offset.exact().isPresent() || offset.enclosure().width() <= finest;
  }

  /** Roughly how many scattered points lie between two times. */
  abstract double countBetween(Real from, Real to);

  public final boolean contains(Real t) {
    return pointAt(t).isPresent();
  }

  /** The scale's own form of a number, if that is one of its points. */
  public final Optional<Real> pointAt(Real t) {
    return next(t, false).filter(t::isAt);
  }

  /** Whether a bounded range of numbers lies inside one interval of the scale. */
  public final boolean holdsAllOf(Interval range) {
    if (!range.isDefined() || !range.isBounded()) {
      return false;
    }
    Real high = Real.of(range.upperEnd());
    return pointAt(Real.of(range.lowerEnd()))
        .filter(low -> !denseUntil(low, high).isBelow(high))
        .isPresent();
  }

  public final Optional<Real> atOrAfter(Real t) {
    return next(t, false);
  }

  public final Optional<Real> atOrBefore(Real t) {
    return previous(t, false);
  }

  /**
   * The point of the scale that a double stands for: an isolated point or end, else its decimal.
   */
  public final Real snap(double rounded) {
    Real near = Real.near(rounded);
    Real below = Real.of(near.enclosure().lowerEnd());
    Real above = Real.of(near.enclosure().upperEnd());
    Real decimal = Real.decimal(rounded);
    Real first = next(below, false).orElse(decimal);
    if (below.isBelow(first) || !hasIntervals()) {
      return first;
    }
    Real last = previous(above, false).orElse(decimal);
    return last.isBelow(above) ? last : decimal;
  }

  /** The forward jump σ(t) of a point of the scale. The greatest point is its own. */
  public final Real sigma(Real t) {
    return next(t, true).orElse(t);
  }

  /** The backward jump ρ(t) of a point of the scale. The least point is its own. */
  public final Real rho(Real t) {
    return previous(t, true).orElse(t);
  }

  /** The graininess μ(t) = σ(t) − t of a point of the scale. */
  public Real mu(Real t) {
    Real next = sigma(t);
    return t.isBelow(next) ? next.minus(t) : Real.ZERO;
  }

  /** How far the scale goes on from its point t without a gap, but no further than the limit. */
  public final Real denseUntil(Real t, Real limit) {
    Real end = t;
    for (int joined = 0; end.isBelow(limit); joined++) {
      Real further = reach(end, limit);
      if (!end.isBelow(further)) {
        return end;
      }
      end = further;
      if (joined > 0 && coversPeriod(t, end)) {
        return limit;
      }
      if (joined > MAX_TOUCHING_INTERVALS) {
        return end.min(limit);
      }
    }
    return end.min(limit);
  }

  private boolean coversPeriod(Real from, Real to) {
    return tail()
        .filter(tail -> from.max(tail.start()).plus(tail.period()).isBelow(to))
        .isPresent();
  }

  /** The gaps in order from a point on, each once, unless there are more than {@code most}. */
  final Optional<List<Interval>> walkGaps(Real from, int most) {
    Optional<Real> end =
        last().or(() -> tail().map(tail -> from.max(tail.start()).plus(tail.period())));
    if (end.isEmpty() || countBetween(from, end.get()) > most) {
      return Optional.empty();
    }
    Map<Object, Interval> gaps = new LinkedHashMap<>();
    Optional<Real> start = next(from, false);
    while (start.isPresent() && !end.get().isBelow(start.get())) {
      Real edge = denseUntil(start.get(), end.get());
      Real gap = mu(edge);
      if (Real.ZERO.isBelow(gap)) {
        gaps.put(gap.exact().isPresent() ? gap.exact().get() : gap, gap.enclosure());
      } else if (!edge.isBelow(end.get())) {
        break;
      }
      start = next(edge, true);
    }
    return Optional.of(List.copyOf(gaps.values()));
  }
}
