package org.hilger.math;

import java.util.OptionalInt;

/**
 * Gaussian elimination with partial pivoting, in place. Unlike Commons Math's it allocates nothing
 * in a stepping loop, skips zeros, and has no absolute threshold for a singular matrix.
 */
public final class LuFactors {
  /** A difference this much smaller than its operands is rounding error. */
  public static final double CANCELLED = 0x1p-50;

  private final double[][] rows;
  private final int[] pivots;
  private boolean positiveDeterminant;

  public LuFactors(int size) {
    rows = new double[size][size];
    pivots = new int[size];
  }

  /** The matrix, to be filled before {@link #factor}. */
  public double[][] matrix() {
    return rows;
  }

  /** a − b, or 0 where nothing but rounding error would be left. */
  public static double difference(double a, double b) {
    double difference = a - b;
    return Math.abs(difference) < CANCELLED * Math.abs(a) ? 0 : difference;
  }

  /** Returns the first column that has no pivot, or nothing if the matrix is regular. */
  public OptionalInt factor() {
    int size = rows.length;
    positiveDeterminant = true;
    for (int k = 0; k < size; k++) {
      double[] top = bringUpPivot(k);
      if (!(Math.abs(top[k]) > 0)) {
        return OptionalInt.of(k);
      }
      positiveDeterminant ^= (pivots[k] != k) != (top[k] < 0);
      for (int i = k + 1; i < size; i++) {
        double[] row = rows[i];
        if (row[k] != 0) {
          double factor = row[k] / top[k];
          row[k] = factor;
          for (int j = k + 1; j < size; j++) {
            row[j] = difference(row[j], factor * top[j]);
          }
        }
      }
    }
    return OptionalInt.empty();
  }

  private double[] bringUpPivot(int k) {
    int best = k;
    for (int i = k + 1; i < rows.length; i++) {
      if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
        best = i;
      }
    }
    double[] top = rows[best];
    rows[best] = rows[k];
    rows[k] = top;
    pivots[k] = best;
    return top;
  }

  public boolean hasPositiveDeterminant() {
    return positiveDeterminant;
  }

  /** Replaces b by the solution of A·x = b. */
  public void solve(double[] b) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      double sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (int j = 0; j < i; j++) {
        sum -= rows[i][j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = b[i];
      for (int j = i + 1; j < size; j++) {
        sum -= rows[i][j] * b[j];
      }
      b[i] = sum / rows[i][i];
    }
  }
}
