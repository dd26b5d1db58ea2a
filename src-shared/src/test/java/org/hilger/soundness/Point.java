package org.hilger.soundness;

/**
 * Where a term is evaluated.
 *
 * @param next the states at σ(t)
 * @param ranged the values of the parameters that have a range
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and made at every stage of every step.
record Point(double t, double[] x, double[] next, double[] ranged) {
  static Point dense(double t, double[] x, double[] ranged) {
    return new Point(t, x, x, ranged);
  }

  Point movedTo(double[] states) {
    return dense(t, states, ranged);
  }

  Point leadingTo(double[] states) {
    return new Point(t, x, states, ranged);
  }
}
