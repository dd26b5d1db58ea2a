package org.hilger.solve;

import java.util.Arrays;
import org.hilger.math.LuFactors;

/** Solves with a square matrix whose entries change, but not their places. */
interface LinearSystem {
  /** Takes each row's entries, in the order of its columns. False if the matrix is singular. */
  boolean factor(double[][] entries);

  /** Replaces b by the solution of A·x = b. */
  void solve(double[] b);

  /** For a matrix that is small or full. */
  static LinearSystem dense(int[][] columns) {
    LuFactors factors = new LuFactors(columns.length);
    return new LinearSystem() {
      @Override
      public boolean factor(double[][] entries) {
        for (int i = 0; i < columns.length; i++) {
          double[] row = factors.matrix()[i];
          Arrays.fill(row, 0);
          for (int k = 0; k < columns[i].length; k++) {
            row[columns[i][k]] = entries[i][k];
          }
        }
        return factors.factor().isEmpty();
      }

      @Override
      public void solve(double[] b) {
        factors.solve(b);
      }
    };
  }
}
