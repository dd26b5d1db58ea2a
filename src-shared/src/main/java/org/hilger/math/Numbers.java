package org.hilger.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers, the same in every locale. */
public final class Numbers {
  /** Digits in a message. */
  public static final int BRIEF = 4;

  /** Digits in a hover: the papers print ten. */
  public static final int FULL = 10;

  private static final int MOST = 17;

  private Numbers() {}

  /** For programs: reads back to the same double. */
  public static String roundTrip(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  public static String brief(double value) {
    return readable(value, BRIEF);
  }

  public static String readable(double value, int digits) {
    return readable(value, digits, RoundingMode.HALF_EVEN);
  }

  /** For people. Whole digits before the point are kept, so 325235 never turns into 325200. */
  public static String readable(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    int whole = decimal.precision() - decimal.scale();
    boolean plain = whole > -4 && whole <= Math.max(9, digits);
    BigDecimal rounded =
        decimal
            .round(new MathContext(plain ? Math.max(digits, whole) : digits, mode))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    String text =
        plain
            ? rounded.toPlainString()
            : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return text.startsWith("-") ? "−" + text.substring(1) : text;
  }

  /** The number in a bounded enclosure with the fewest digits: 2 for √2², 0 for sin π. */
  public static double simplest(Interval value) {
    double mid = value.mid();
    if (value.exact().isPresent() || !Double.isFinite(mid)) {
      return mid;
    }
    if (value.lo() <= 0 && value.hi() >= 0) {
      return 0;
    }
    for (int digits = 1; digits < MOST; digits++) {
      double candidate = new BigDecimal(mid).round(new MathContext(digits)).doubleValue();
      if (value.lo() <= candidate && candidate <= value.hi()) {
        return candidate;
      }
    }
    return mid;
  }

  /** Whether an enclosure is no wider than rounding explains, near 0 or away from it. */
  public static boolean isThin(Interval value) {
    if (value.isExactRange()) {
      return isSharp(value, 14);
    }
    return isSharp(value, 9) || (value.isDefined() && value.holdsZero() && value.width() < 1e-12);
  }

  /** Whether an enclosure pins its value down to that many digits. */
  public static boolean isSharp(Interval value, int digits) {
    return value.exact().isPresent() || value.isWithin(Math.pow(10, -digits));
  }

  /** One number if the enclosure is sharp, else its ends, rounded outward. */
  public static String readable(Interval value, int digits) {
    if (value.isNowhereDefined()) {
      return "undefined";
    }
    if (isSharp(value, digits)) {
      return readable(value.mid(), digits);
    }
    return "[" + lowerEnd(value, digits) + ", " + upperEnd(value, digits) + "]";
  }

  public static String lowerEnd(Interval value, int digits) {
    double end = Double.isFinite(value.lo()) ? value.lowerEnd().mid() : value.lo();
    return readable(end, digits, RoundingMode.FLOOR);
  }

  public static String upperEnd(Interval value, int digits) {
    double end = Double.isFinite(value.hi()) ? value.upperEnd().mid() : value.hi();
    return readable(end, digits, RoundingMode.CEILING);
  }

  /** The fewest digits, from {@link #BRIEF} on, at which two different numbers look different. */
  public static int digitsToTellApart(double a, double b) {
    int digits = BRIEF;
    while (a != b && digits < MOST && readable(a, digits).equals(readable(b, digits))) {
      digits++;
    }
    return digits;
  }
}
