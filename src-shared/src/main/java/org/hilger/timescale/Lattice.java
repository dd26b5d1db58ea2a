package org.hilger.timescale;

import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Real;

/** hZ or hN. */
final class Lattice extends TimeScale {
  /** The share of a step that rounding may leave open. */
  private static final double BLUR = 1e-4;

  private final Real step;
  private final boolean negativeToo;

  Lattice(Real step, boolean negativeToo) {
    this.step = step;
    this.negativeToo = negativeToo;
  }

  Real step() {
    return step;
  }

  /** t in steps. */
  private Real placeOf(Real t) {
    Real place = t.dividedBy(step);
    if (!isResolved(place, BLUR)) {
      place = exactIfSingle(t).dividedBy(step);
      requireResolved(place, BLUR, t);
    }
    return place;
  }

  @Override
  Optional<Real> next(Real t, boolean strict) {
    Real place = placeOf(t);
    Real index = strict ? place.floor().plus(Real.ONE) : place.ceiling();
    return Optional.of((negativeToo ? index : index.max(Real.ZERO)).times(step));
  }

  @Override
  Optional<Real> previous(Real t, boolean strict) {
    Real place = placeOf(t);
    Real index = strict ? place.ceiling().minus(Real.ONE) : place.floor();
    return !negativeToo && index.isBelow(Real.ZERO)
        ? Optional.empty()
        : Optional.of(index.times(step));
  }

  @Override
  public Real mu(Real t) {
    return step;
  }

  @Override
  List<Interval> gapsFrom(Real from) {
    return List.of(step.enclosure());
  }

  @Override
  boolean hasIntervals() {
    return false;
  }

  @Override
  public Optional<Real> first() {
    return negativeToo ? Optional.empty() : Optional.of(Real.ZERO);
  }

  @Override
  Optional<Tail> tail() {
    return Optional.of(new Tail(Real.ZERO, step));
  }

  @Override
  double countBetween(Real from, Real to) {
    return Math.max(0, to.minus(from).dividedBy(step).doubleValue());
  }
}
