package org.hilger.math;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * One real number: a rational, or an irrational such as √2 inside a thin enclosure. Two numbers
 * whose enclosures overlap compare as equal.
 */
public final class Real {
  public static final Real ZERO = new Real(Interval.ZERO);
  public static final Real ONE = new Real(Interval.ONE);

  private final Interval enclosure;

  private Real(Interval enclosure) {
    this.enclosure = enclosure;
  }

  public static Real of(Interval enclosure) {
    return new Real(enclosure);
  }

  public static Real of(long value) {
    return new Real(Interval.exactly(value));
  }

  public static Real of(Rational value) {
    return new Real(Interval.exactly(value));
  }

  /** The decimal that a finite double prints as: 0.1 is one tenth. */
  public static Real decimal(double value) {
    return new Real(Interval.exactly(BigDecimal.valueOf(value)));
  }

  /** Any number that a little rounding could have turned into this double. */
  public static Real near(double value) {
    double slack = 2 * Math.ulp(value);
    return value == 0 ? ZERO : new Real(Interval.of(value - slack, value + slack));
  }

  public Interval enclosure() {
    return enclosure;
  }

  public Optional<Rational> exact() {
    return enclosure.exact();
  }

  public double doubleValue() {
    return enclosure.mid();
  }

  public Real plus(Real other) {
    return new Real(enclosure.plus(other.enclosure));
  }

  public Real minus(Real other) {
    return new Real(enclosure.minus(other.enclosure));
  }

  public Real times(Real other) {
    return new Real(enclosure.times(other.enclosure));
  }

  public Real dividedBy(Real other) {
    return new Real(enclosure.dividedBy(other.enclosure));
  }

  /** The greatest whole number that does not compare as greater. */
  public Real floor() {
    return new Real(enclosure.floor().upperEnd());
  }

  /** The least whole number that does not compare as less. */
  public Real ceiling() {
    return ZERO.minus(ZERO.minus(this).floor());
  }

  public boolean isBelow(Real other) {
    return enclosure.lessThan(other.enclosure) == Truth.TRUE;
  }

  public boolean isAt(Real other) {
    return !isBelow(other) && !other.isBelow(this);
  }

  /** If neither is below the other, its enclosure holds both. */
  public Real min(Real other) {
    return other.isBelow(this) ? other : isBelow(other) ? this : either(other);
  }

  /** If neither is below the other, its enclosure holds both. */
  public Real max(Real other) {
    return isBelow(other) ? other : other.isBelow(this) ? this : either(other);
  }

  private Real either(Real other) {
    return enclosure.equals(other.enclosure) || (exact().isPresent() && other.exact().isPresent())
        ? this
        : new Real(enclosure.hull(other.enclosure));
  }

  @Override
  public String toString() {
    return Numbers.readable(doubleValue(), 15);
  }
}
