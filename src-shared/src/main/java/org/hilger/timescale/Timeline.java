package org.hilger.timescale;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.jspecify.annotations.Nullable;

/** A time scale from its initial time on: the times that a model speaks of. */
public final class Timeline {
  /** Some points of the scale, with an enclosure of the graininess at each of them. */
  public record Stretch(Interval time, Interval graininess) {}

  private static final int PIECES_LISTED = 4;
  private static final int GAPS_LISTED = 8;

  private final TimeScale scale;
  private final Real start;
  private volatile @Nullable List<Interval> allGaps;

  /** The initial time must be a point of the scale. */
  public Timeline(TimeScale scale, Real start) {
    if (!scale.contains(start)) {
      throw new IllegalArgumentException(start + " is not in the time scale");
    }
    this.scale = scale;
    this.start = start;
  }

  public TimeScale scale() {
    return scale;
  }

  public Real start() {
    return start;
  }

  /** Encloses the positive values of the graininess. Empty if there is no scattered point. */
  public List<Interval> gaps() {
    List<Interval> gaps = allGaps;
    if (gaps == null) {
      gaps = scale.gapsFrom(start);
      if (gaps.size() > GAPS_LISTED) {
        gaps = List.of(gaps.stream().reduce(Interval::hull).orElseThrow());
      }
      allGaps = gaps;
    }
    return gaps;
  }

  /** False only if every point is isolated. */
  public boolean hasIntervals() {
    return scale.hasIntervals();
  }

  /** Whether the scale is plainly its own shift by some period, from the start on. */
  public boolean isPeriodic() {
    return scale.last().isEmpty()
        && (scale instanceof Lattice
            || scale instanceof Segment
            || (scale instanceof Repeated repeated && repeated.fitsItsPeriod()));
  }

  /** The step h of hZ or hN. */
  public Optional<Real> constantStep() {
    return scale instanceof Lattice lattice ? Optional.of(lattice.step()) : Optional.empty();
  }

  /** Roughly how many scattered points a run up to that time passes. */
  public double scatteredPointsUntil(Real end) {
    return scatteredPointsBetween(start, end);
  }

  public double scatteredPointsBetween(Real from, Real to) {
    boolean gapless = scale.tail().isPresent() && gaps().isEmpty() && !from.isBelow(start);
    Real dense =
        scale
            .tail()
            .filter(tail -> tail.period().isAt(Real.ZERO))
            .map(TimeScale.Tail::start)
            .orElse(to);
    return gapless ? 0 : scale.countBetween(from, to.min(dense).max(from));
  }

  /** Whether the scale is one interval. */
  public boolean isLine() {
    return scale instanceof Segment;
  }

  /**
   * A time by which a function of t and μ(t) has taken all its values, if it has that period in t.
   * A period of 0 stands for a function that depends on μ(t) alone.
   */
  public Optional<Real> repeatsAfter(Real period) {
    return scale
        .tail()
        .flatMap(
            tail -> {
              Optional<Real> common =
                  period.isAt(Real.ZERO) || tail.period().isAt(Real.ZERO)
                      ? Optional.of(period.max(tail.period()))
                      : Union.commonPeriod(period, tail.period());
              // Twice the period, so that the rounding of an irrational one cannot matter.
              Real from = start.max(tail.start());
              return common
                  .filter(p -> p.isAt(Real.ZERO) || from.isBelow(from.plus(p)))
                  .map(p -> from.plus(p).plus(p));
            })
        .flatMap(scale::atOrAfter);
  }

  /** Covers the points from one point to another, or from one point on if {@code to} is null. */
  public List<Stretch> cover(Real from, @Nullable Real to) {
    List<Stretch> stretches = new ArrayList<>();
    Real end = to != null ? to : scale.last().orElse(null);
    if (end != null && listPieces(from, end, stretches)) {
      return stretches;
    }
    stretches.clear();
    Interval time = from.enclosure().upTo(end == null ? Interval.REALS : end.enclosure());
    Interval widest =
        end == null
            ? Interval.NON_NEGATIVE
            : Interval.ZERO.upTo(scale.sigma(end).minus(from).enclosure());
    boolean inRay =
        scale
            .tail()
            .filter(t -> t.period().isAt(Real.ZERO) && !from.isBelow(t.start()))
            .isPresent();
    boolean repeats = scale.tail().isPresent() || scale.last().isPresent();
    if (!inRay) {
      for (Interval gap : repeats ? gaps() : scale.gapsFrom(from)) {
        gap.intersect(widest).ifPresent(mu -> stretches.add(new Stretch(time, mu)));
      }
    }
    if (scale.hasIntervals() || scale.last().isPresent()) {
      stretches.add(new Stretch(time, Interval.ZERO));
    }
    // An empty cover would make every statement true.
    return stretches.isEmpty() ? List.of(new Stretch(time, widest)) : stretches;
  }

  /** Lists each interval and scattered point, if there are only a few. */
  private boolean listPieces(Real from, Real to, List<Stretch> stretches) {
    if (scale instanceof Lattice && from.isBelow(to)) {
      return false;
    }
    Real t = from;
    for (int piece = 0; piece < PIECES_LISTED; piece++) {
      Real edge = scale.denseUntil(t, to);
      Real gap = scale.mu(edge);
      boolean scattered = Real.ZERO.isBelow(gap);
      if (t.isBelow(edge) || !scattered || Graininess.mayVanishAt(scale, edge)) {
        stretches.add(new Stretch(t.enclosure().upTo(edge.enclosure()), Interval.ZERO));
      }
      if (scattered) {
        stretches.add(new Stretch(edge.enclosure(), gap.enclosure()));
      }
      if (!edge.isBelow(to)) {
        return true;
      }
      t = scale.sigma(edge);
    }
    return false;
  }
}
