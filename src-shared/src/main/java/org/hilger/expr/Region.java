package org.hilger.expr;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.jspecify.annotations.Nullable;

/**
 * A part of a {@link Space}: a box of parameters and states, and a stretch of the time scale.
 *
 * @param from the first point, or null if time is not searched
 * @param to the last point, or null if there is none
 */
record Region(Map<Expr, Interval> sides, @Nullable Real from, @Nullable Real to, int depth) {
  Region withSide(Expr variable, Interval side) {
    Map<Expr, Interval> changed = new LinkedHashMap<>(sides);
    changed.put(variable, side);
    return new Region(changed, from, to, depth + 1);
  }

  Region withTimes(Real first, @Nullable Real last) {
    return new Region(sides, first, last, depth + 1);
  }
}
