package org.hilger.timescale;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;

/** Finitely many points. */
final class Points extends TimeScale {
  private final List<Real> points;

  Points(List<Real> unsorted) {
    List<Real> sorted = new ArrayList<>(unsorted);
    sorted.sort(
        Comparator.comparingDouble(Real::doubleValue)
            .thenComparing(point -> point.exact().orElse(Rational.ZERO)));
    points = new ArrayList<>();
    for (Real point : sorted) {
      if (points.isEmpty() || points.get(points.size() - 1).isBelow(point)) {
        points.add(point);
      }
    }
  }

  /** How many points lie below t, or at or below it. */
  private int count(Real t, boolean inclusive) {
    int low = 0;
    int high = points.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (inclusive ? !t.isBelow(points.get(middle)) : points.get(middle).isBelow(t)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Optional<Real> at(int index) {
    return index >= 0 && index < points.size() ? Optional.of(points.get(index)) : Optional.empty();
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    return at(count(t, strict));
  }

  @Override
  Optional<Real> previous(Real t, boolean strict) {
    return at(count(t, !strict) - 1);
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    return IntStream.range(count(from, false) + 1, points.size())
        .mapToObj(i -> points.get(i).minus(points.get(i - 1)).enclosure())
        .toList();
  }

  @Override
  boolean hasIntervals() {
    return false;
  }

  @Override
  public Optional<Real> first() {
    return at(0);
  }

  @Override
  public Optional<Real> last() {
    return at(points.size() - 1);
  }

  @Override
  double countBetween(Real from, Real to) {
    return Math.max(0, count(to, true) - count(from, false));
  }
}
