package org.hilger.timescale;

import org.hilger.math.Interval;
import org.hilger.math.Real;

/** Encloses μ at a time that rounding has blurred, as 1 − e⁻⁴⁰ beside the end of [0, 1]. */
public final class Graininess {
  private Graininess() {}

  public static Interval at(TimeScale scale, Real time) {
    Interval gap = scale.mu(time).enclosure();
    return !gap.isZero() && mayVanishAt(scale, time) ? gap.hull(Interval.ZERO) : gap;
  }

  /** Whether the enclosure of a time at an interval's end holds inner points too. */
  static boolean mayVanishAt(TimeScale scale, Real time) {
    Interval values = time.enclosure();
    if (values.isSingle() || !values.isBounded() || !scale.hasIntervals()) {
      return false;
    }
    return scale
        .pointAt(Real.of(values.lowerEnd()))
        .filter(low -> low.enclosure().isSingle() && scale.mu(low).enclosure().isZero())
        .isPresent();
  }
}
