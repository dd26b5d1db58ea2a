package org.hilger.solve;

import org.hilger.math.Real;

/** What one operation on doubles has lost, by the methods of Knuth and Dekker. */
final class RoundingError {
  private static final double SPLITTER = 0x1p27 + 1;

  private RoundingError() {}

  /** The true result less the computed one, for one of {@link Program}'s arithmetic operations. */
  static double of(int operation, double a, double b, double result) {
    double error =
        switch (operation) {
          case Program.ADD -> ofSum(a, b, result);
          case Program.SUBTRACT -> ofSum(a, -b, result);
          case Program.MULTIPLY -> ofProduct(a, b, result);
          case Program.DIVIDE -> (a - result * b - ofProduct(result, b, result * b)) / b;
          default -> 0;
        };
    return Double.isFinite(error) ? error : 0;
  }

  /** How far a time may be from its double: not at all, or by an ulp or more. */
  static double ofTime(Real time) {
    double width = time.enclosure().width();
    return time.enclosure().lo() == time.enclosure().hi()
        ? 0
        : Math.max(width, Math.ulp(time.doubleValue()));
  }

  /** Whether a value leaves the end of its mantissa empty, as a rounded one seldom does. */
  static boolean isShort(double value) {
    return (Double.doubleToRawLongBits(value) & 0xFFF) == 0;
  }

  private static double ofSum(double a, double b, double sum) {
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }

  private static double ofProduct(double a, double b, double product) {
    double highA = upperHalf(a);
    double highB = upperHalf(b);
    double lowA = a - highA;
    double lowB = b - highB;
    return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
  }

  private static double upperHalf(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }
}
