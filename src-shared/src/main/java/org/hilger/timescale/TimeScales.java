package org.hilger.timescale;

import java.util.List;
import org.hilger.math.Real;

/** Makes time scales. Each method throws {@link TimeScaleException} if its set would be none. */
public final class TimeScales {
  private static final int MAX_CANTOR_STAGE = 30;

  private TimeScales() {}

  public static TimeScale reals() {
    return new Segment(null, null);
  }

  public static TimeScale integers() {
    return new Lattice(Real.ONE, true);
  }

  /** 0, 1, 2, … */
  public static TimeScale naturals() {
    return new Lattice(Real.ONE, false);
  }

  /** [from, to]. */
  public static TimeScale interval(Real from, Real to) {
    require(!to.isBelow(from), "the interval from " + from + " to " + to + " is empty");
    return new Segment(from, to);
  }

  /** [from, ∞). */
  public static TimeScale from(Real from) {
    return new Segment(from, null);
  }

  /** (−∞, to]. */
  public static TimeScale upTo(Real to) {
    return new Segment(null, to);
  }

  public static TimeScale points(List<Real> points) {
    require(!points.isEmpty(), "a time scale needs at least one point");
    return new Points(points);
  }

  /** The multiples of a positive step, from 0 on or in both directions. */
  public static TimeScale multiples(Real step, boolean negativeToo) {
    require(Real.ZERO.isBelow(step), "the step must be positive, and is " + step);
    return new Lattice(step, negativeToo);
  }

  /** 1, q, q², … */
  public static TimeScale powers(Real q) {
    require(Real.ONE.isBelow(q), "q^N needs q > 1, and q is " + q);
    return new Sequence(new Powers(q));
  }

  /** The intervals [k(a + b), k(a + b) + a] for k = 0, 1, … */
  public static TimeScale pulses(Real a, Real b) {
    require(
        !a.isBelow(Real.ZERO) && !b.isBelow(Real.ZERO) && Real.ZERO.isBelow(a.plus(b)),
        "P(a, b) needs a ≥ 0, b ≥ 0 and a + b > 0, and has a = " + a + ", b = " + b);
    if (Real.ZERO.isBelow(b) && !a.isBelow(a.plus(b))) {
      throw TimeScaleException.limit("in P(a, b), b is too small beside a for rounding to see it");
    }
    return repeat(interval(Real.ZERO, a), a.plus(b));
  }

  /** A strictly increasing, unbounded sequence. */
  public static TimeScale sequence(Terms terms) {
    Sequence sequence = new Sequence(terms);
    sequence.requireIncreasingAndUnbounded();
    return sequence;
  }

  /** A stage of the Cantor construction on [0, 1]. */
  public static TimeScale cantor(int stage) {
    require(stage >= 0, "the stage of the Cantor construction cannot be negative");
    if (stage > MAX_CANTOR_STAGE) {
      throw TimeScaleException.limit("cantor(k) goes up to k = " + MAX_CANTOR_STAGE);
    }
    return new Cantor(stage);
  }

  /** A bounded set, shifted by every non-negative multiple of the period. */
  public static TimeScale repeat(TimeScale pattern, Real period) {
    require(Real.ZERO.isBelow(period), "the period must be positive, and is " + period);
    require(
        pattern.first().isPresent() && pattern.last().isPresent(),
        "only a bounded set can be repeated");
    return new Repeated(pattern, period);
  }

  public static TimeScale union(List<TimeScale> parts) {
    require(!parts.isEmpty(), "a time scale needs at least one point");
    return parts.size() == 1 ? parts.get(0) : new Union(List.copyOf(parts));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new TimeScaleException(otherwise);
    }
  }
}
