package org.hilger.timescale;

/** A set that is no time scale, or one that is too large to work with. */
public final class TimeScaleException extends RuntimeException {
  private final boolean limit;

  TimeScaleException(String message) {
    this(message, false);
  }

  private TimeScaleException(String message, boolean limit) {
    super(message);
    this.limit = limit;
  }

  static TimeScaleException limit(String message) {
    return new TimeScaleException(message, true);
  }

  /** Whether the set may be a time scale, but is past one of the documented limits. */
  public boolean isLimit() {
    return limit;
  }
}
