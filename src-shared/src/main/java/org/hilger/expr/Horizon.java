package org.hilger.expr;

import org.hilger.math.Real;
import org.hilger.timescale.Timeline;

/** How far a search follows an integral exactly. Later times get only bounds from the integrand. */
final class Horizon {
  private static final int LENGTH = 256;
  private static final int POINTS = 512;

  private Horizon() {}

  static Real of(Timeline timeline) {
    Real length = Real.of(LENGTH);
    while (timeline.scatteredPointsBetween(timeline.start(), timeline.start().plus(length))
        > POINTS) {
      length = length.dividedBy(Real.of(2));
    }
    return timeline.start().plus(length);
  }

  /** With room to spare, so that no time of a search is beyond it. */
  static boolean isBeyond(Timeline timeline, Real from, Real to) {
    return to.minus(from).doubleValue() > 4 * LENGTH
        || timeline.scatteredPointsBetween(from, to) > 4 * POINTS;
  }
}
