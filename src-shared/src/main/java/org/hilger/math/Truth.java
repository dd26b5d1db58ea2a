package org.hilger.math;

/** What can be said of a condition over a set of points. */
public enum Truth {
  TRUE,
  FALSE,
  /** It has a value at every point, but the enclosures do not tell which. */
  UNDECIDED,
  /** It may have no value at some point, as 1/x > 0 at x = 0. */
  UNDEFINED;

  public static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  /** Reads a condition's value, which is 1 where it holds and 0 where it does not. */
  public static Truth of(Interval indicator) {
    return Interval.ZERO.lessThan(indicator);
  }

  public Interval asIndicator() {
    return switch (this) {
      case TRUE -> Interval.ONE;
      case FALSE -> Interval.ZERO;
      case UNDECIDED -> Interval.ZERO.upTo(Interval.ONE);
      case UNDEFINED -> Interval.UNKNOWN;
    };
  }

  public boolean isDecided() {
    return this == TRUE || this == FALSE;
  }

  public Truth not() {
    return isDecided() ? of(this == FALSE) : this;
  }

  public Truth and(Truth other) {
    if (this == FALSE || other == FALSE) {
      return FALSE;
    }
    return this == TRUE || other == UNDEFINED ? other : this;
  }

  public Truth or(Truth other) {
    return not().and(other.not()).not();
  }
}
