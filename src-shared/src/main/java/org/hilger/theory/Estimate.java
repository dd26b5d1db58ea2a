package org.hilger.theory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.math.Interval;

/**
 * Eventual bounds while they are being improved. Every estimate is valid; a rule only narrows it.
 */
final class Estimate {
  /** A smaller gain is kept, but earns neither another round nor a new derivation. */
  private static final double WORTHWHILE = 1e-10;

  /** The lower bound of a state that grows without end rises in every round, and stops here. */
  private static final double ENDLESS = 1e30;

  private final Bound[] lower;
  private final Bound[] upper;
  private final Map<Polynomial, Interval> totals;
  private final Map<Expr, Interval> assumed;
  private final BitSet held = new BitSet();
  private boolean improved;

  Estimate(int states, Map<Expr, Interval> assumed) {
    this.assumed = assumed;
    lower = new Bound[states];
    upper = new Bound[states];
    totals = new LinkedHashMap<>();
    Arrays.fill(lower, new Bound(0, List::of));
    Arrays.fill(upper, new Bound(Double.POSITIVE_INFINITY, List::of));
  }

  Estimate copy() {
    Estimate copy = new Estimate(lower.length, assumed);
    System.arraycopy(lower, 0, copy.lower, 0, lower.length);
    System.arraycopy(upper, 0, copy.upper, 0, upper.length);
    copy.totals.putAll(totals);
    return copy;
  }

  Bound lower(int state) {
    return lower[state];
  }

  Bound upper(int state) {
    return upper[state];
  }

  Interval side(int state) {
    return Interval.of(lower[state].value(), upper[state].value());
  }

  /** Supposes that a state stays in [0, most], and keeps the rules off it. */
  void hold(int state, double most) {
    lower[state] = new Bound(0, List::of);
    upper[state] = new Bound(most, List::of);
    held.set(state);
  }

  void offer(int state, boolean above, double offered, Supplier<List<Line>> derivation) {
    double value =
        above || Double.isFinite(upper[state].value()) ? offered : Math.min(offered, ENDLESS);
    Bound[] ends = above ? upper : lower;
    double old = ends[state].value();
    if (held.get(state) || !(above ? value < old : value > old) || Double.isInfinite(offered)) {
      return;
    }
    boolean worthwhile = isWorthwhile(old, value);
    improved |= worthwhile;
    ends[state] = new Bound(value, worthwhile ? derivation : ends[state].derivation());
    if (lower[state].value() > upper[state].value()) {
      throw new Obstruction("no solution can satisfy all that is assumed");
    }
  }

  private static boolean isWorthwhile(double old, double value) {
    return Double.isInfinite(old) || Math.abs(old - value) > WORTHWHILE * Math.max(old, value);
  }

  Interval total(Total total) {
    return totals.getOrDefault(total.sum(), Interval.NON_NEGATIVE);
  }

  void offerTotal(Total total, Interval range) {
    Interval old = total(total);
    Interval better = old.narrow(range.rounded().closed());
    improved |=
        (better.hi() < old.hi() && isWorthwhile(old.hi(), better.hi()))
            || isWorthwhile(old.lo(), better.lo());
    totals.put(total.sum(), better);
  }

  /** Whether a bound has improved since this was last asked. */
  boolean takeProgress() {
    boolean progress = improved;
    improved = false;
    return progress;
  }

  /** A box that every solution enters for good. */
  Box box() {
    return box(assumed);
  }

  /** An assumption holds on solutions, and not on the segment between two of them. */
  Box boxWithoutAssumedLets() {
    return box(Map.of());
  }

  private Box box(Map<Expr, Interval> lets) {
    Interval[] sides = new Interval[lower.length];
    Arrays.setAll(sides, state -> Box.widened(side(state)));
    Map<Polynomial, Interval> sums = new HashMap<>();
    totals.forEach((sum, range) -> sums.put(sum, Box.widened(range)));
    return new Box(sides, sums, lets);
  }
}
