package org.hilger.math;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the values that an expression takes on a set of points. Ends are exact rationals while
 * the arithmetic is rational, and are rounded outward otherwise. An infinite end is never attained,
 * and an end at 0 may be open.
 */
public final class Interval {
  /** Where on the set of points the expression has a value. */
  enum Domain {
    EVERYWHERE,
    MAYBE,
    NOWHERE;

    Domain and(Domain other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  public static final Interval ZERO = between(End.ZERO, End.ZERO);
  public static final Interval ONE = between(End.ONE, End.ONE);
  public static final Interval NON_NEGATIVE = between(End.ZERO, End.INFINITY);
  public static final Interval REALS = between(End.INFINITY.negate(), End.INFINITY);
  public static final Interval POSITIVE = between(End.ABOVE_ZERO, End.INFINITY);
  public static final Interval PI = of(Math.PI, Math.nextUp(Math.PI));
  public static final Interval UNDEFINED = REALS.on(Domain.NOWHERE);

  /** Says nothing at all, not even that there is a value. */
  public static final Interval UNKNOWN = REALS.on(Domain.MAYBE);

  final End low;
  final End high;
  final Domain domain;

  Interval(End low, End high, Domain domain) {
    this.low = low;
    this.high = high;
    this.domain = domain;
  }

  static Interval between(End low, End high) {
    return new Interval(low, high, Domain.EVERYWHERE);
  }

  public static Interval of(double low, double high) {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      return UNKNOWN;
    }
    return between(End.of(low), End.of(high));
  }

  public static Interval point(double value) {
    return of(value, value);
  }

  public static Interval exactly(long value) {
    return exactly(Rational.of(value));
  }

  public static Interval exactly(Rational value) {
    return between(End.of(value, false), End.of(value, true));
  }

  public static Interval exactly(BigDecimal value) {
    if (Math.abs((long) value.scale()) + value.precision() < End.MAX_BITS) {
      return exactly(Rational.of(value));
    }
    double near = value.doubleValue();
    return value.signum() == 0 ? ZERO : of(Math.nextDown(near), Math.nextUp(near));
  }

  /** A double that is no greater than any value. */
  public double lo() {
    return low.value();
  }

  /** A double that is no less than any value. */
  public double hi() {
    return high.value();
  }

  /** The one value, if it is known exactly. */
  public Optional<Rational> exact() {
    return isRational() ? Optional.of(low.rational()) : Optional.empty();
  }

  private boolean isRational() {
    return isDefined() && low.exact() != null && low.exact().equals(high.exact());
  }

  /** The double that best stands for a thin interval; NaN where there may be no value. */
  public double mid() {
    if (!isDefined()) {
      return Double.NaN;
    }
    return lo() == hi() ? lo() : exact().map(Rational::nearest).orElse(lo() / 2 + hi() / 2);
  }

  public double width() {
    return hi() - lo();
  }

  public double magnitude() {
    return Math.max(Math.abs(lo()), Math.abs(hi()));
  }

  /** Whether the ends agree to the given relative tolerance. */
  public boolean isWithin(double tolerance) {
    return isDefined() && isBounded() && width() <= tolerance * magnitude() + Double.MIN_NORMAL;
  }

  public boolean isBounded() {
    return Double.isFinite(lo()) && Double.isFinite(hi());
  }

  public boolean isDefined() {
    return domain == Domain.EVERYWHERE;
  }

  public boolean isNowhereDefined() {
    return domain == Domain.NOWHERE;
  }

  /** Whether every value that there is, is ≥ 0. */
  public boolean isNonNegative() {
    return low.sign() >= 0;
  }

  public boolean isNonPositive() {
    return high.sign() <= 0;
  }

  public boolean isPositive() {
    return low.sign() > 0;
  }

  public boolean holdsZero() {
    return low.sign() <= 0 && high.sign() >= 0;
  }

  /** Whether it is one number beyond doubt: a rational, or a double. */
  public boolean isSingle() {
    return isRational() || (isDefined() && lo() == hi());
  }

  /**
   * Whether its ends are different rationals. Rounding never gives those, so it is a true range.
   */
  public boolean isExactRange() {
    return low.exact() != null && high.exact() != null && !low.exact().equals(high.exact());
  }

  public boolean isZero() {
    return isNonNegative() && isNonPositive();
  }

  /** The lower end as a point; for an interval that is bounded below. */
  public Interval lowerEnd() {
    return low.exact() != null ? exactly(low.exact()) : point(lo());
  }

  /** The upper end as a point; for an interval that is bounded above. */
  public Interval upperEnd() {
    return high.exact() != null ? exactly(high.exact()) : point(hi());
  }

  /** From this interval's lower end to the other's upper end. */
  public Interval upTo(Interval other) {
    return new Interval(low, other.high, domain.and(other.domain));
  }

  /** The same set with double ends, for work that needs speed more than exactness. */
  public Interval rounded() {
    return new Interval(low.rounded(false), high.rounded(true), domain);
  }

  /** Also holds the limits of the values, which may be 0, or no real number at all. */
  public Interval withLimits() {
    return closed().on(isBounded() ? Domain.EVERYWHERE : Domain.MAYBE);
  }

  /** With 0 too, if that is an open end. */
  public Interval closed() {
    return new Interval(low.closed(), high.closed(), domain);
  }

  /** The values, without the note that some points may have none. */
  public Interval whereDefined() {
    return isDefined() ? this : between(low, high);
  }

  Interval on(Domain other) {
    return new Interval(low, high, domain.and(other));
  }

  /**
   * Both, and all that lies between them. Even a side without a value keeps its range: the formula
   * for a slope may have none, as 0/√0, where the slope itself has one.
   */
  public Interval hull(Interval other) {
    Domain either = domain == other.domain ? domain : Domain.MAYBE;
    return new Interval(low.min(other.low), high.max(other.high), either);
  }

  /** The common part, with this interval's domain; empty if they do not meet. */
  public Optional<Interval> intersect(Interval other) {
    End from = low.max(other.low);
    End to = high.min(other.high);
    return from.compare(to) > 0 ? Optional.empty() : Optional.of(new Interval(from, to, domain));
  }

  /** Combines two enclosures of the same values. */
  public Interval narrow(Interval other) {
    return intersect(other).orElse(this);
  }

  public Interval negate() {
    return new Interval(high.negate(), low.negate(), domain);
  }

  public Interval plus(Interval other) {
    if (isRational() && other.isRational()) {
      return exactly(low.rational().add(other.low.rational()));
    }
    return new Interval(
        low.plus(other.low, false), high.plus(other.high, true), domain.and(other.domain));
  }

  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  public Interval times(Interval other) {
    if (isRational() && other.isRational()) {
      return exactly(low.rational().multiply(other.low.rational()));
    }
    if (isNonPositive() && !isZero()) {
      return negate().times(other).negate();
    }
    if (other.isNonPositive() && !other.isZero()) {
      return times(other.negate()).negate();
    }
    boolean positive = isNonNegative() && other.isNonNegative();
    End from =
        positive
            ? low.times(other.low, false)
            : low.times(other.high, false).min(high.times(other.low, false));
    End to = high.times(other.high, true);
    if (!isNonNegative() && !other.isNonNegative()) {
      to = to.max(low.times(other.low, true));
    }
    return new Interval(from, to, domain.and(other.domain));
  }

  public Interval dividedBy(Interval other) {
    return times(other.reciprocal());
  }

  public Interval reciprocal() {
    if (isZero()) {
      return UNDEFINED;
    }
    if (isNonPositive()) {
      return negate().reciprocal().negate();
    }
    Domain defined = isPositive() ? domain : domain.and(Domain.MAYBE);
    return isNonNegative()
        ? new Interval(high.reciprocal(false), low.reciprocal(true), defined)
        : REALS.on(defined);
  }

  public Interval abs() {
    if (isNonNegative()) {
      return this;
    }
    return isNonPositive() ? negate() : new Interval(End.ZERO, high.max(low.negate()), domain);
  }

  public Interval min(Interval other) {
    return negate().max(other.negate()).negate();
  }

  public Interval max(Interval other) {
    return new Interval(low.max(other.low), high.max(other.high), domain.and(other.domain));
  }

  public Interval floor() {
    return new Interval(low.floor(false), high.floor(true), domain);
  }

  public Truth lessThan(Interval other) {
    if (!isDefined() || !other.isDefined()) {
      return Truth.UNDEFINED;
    }
    if (high.compare(other.low) < 0) {
      return Truth.TRUE;
    }
    return low.compare(other.high) >= 0 ? Truth.FALSE : Truth.UNDECIDED;
  }

  public Truth atMost(Interval other) {
    return other.lessThan(this).not();
  }

  public Truth equalTo(Interval other) {
    return atMost(other).and(other.atMost(this));
  }

  /** Whether the two are the same enclosure; {@link #equalTo} compares the values. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that
        && low.equals(that.low)
        && high.equals(that.high)
        && domain == that.domain;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lo()) + Double.hashCode(hi());
  }

  @Override
  public String toString() {
    return "[" + lo() + ", " + hi() + "]" + (isDefined() ? "" : "?");
  }
}
