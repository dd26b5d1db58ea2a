package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The linear algebra of a Radau step: the Jacobian J, and systems with the matrix Λ − hJ. */
final class StageSolver {
  /** Sparse elimination pays for its bookkeeping if at most one entry in so many is non-zero. */
  private static final int SPARSE = 8;

  private final Field field;
  private final int n;
  private final int[][] columns;
  private final List<BitSet> groups;
  private final double[][] jacobian;
  private final double[][] realEntries;
  private final double[][] pairEntries;
  private final LinearSystem real;
  private final LinearSystem pair;

  /** Each state is measured in its own size, so that pivoting keeps the digits of tiny ones. */
  private final double[] units;

  private final double[] moved;
  private final double[] single;
  private final double[] doubled;

  StageSolver(Field field, Sparsity sparsity) {
    this.field = field;
    n = field.size();
    columns = sparsity.columns();
    groups = sparsity.independentGroups();
    int[][] pairColumns = new int[2 * n][];
    Arrays.setAll(pairColumns, this::columnsOfPair);
    jacobian = shapedLike(columns);
    realEntries = shapedLike(columns);
    pairEntries = shapedLike(pairColumns);
    if (SPARSE * sparsity.entries() <= (long) n * n) {
      int[] order = sparsity.eliminationOrder();
      int[] pairOrder = new int[2 * n];
      Arrays.setAll(pairOrder, k -> 2 * order[k / 2] + k % 2);
      real = new SparseSystem(columns, order);
      pair = new SparseSystem(pairColumns, pairOrder);
    } else {
      real = LinearSystem.dense(columns);
      pair = LinearSystem.dense(pairColumns);
    }
    units = new double[n];
    moved = new double[n];
    single = new double[n];
    doubled = new double[2 * n];
  }

  /** The complex system has two real rows for each state: its own columns, then its partner. */
  private int[] columnsOfPair(int row) {
    int[] own = columns[row / 2];
    int[] all = new int[own.length + 1];
    Arrays.setAll(all, k -> k < own.length ? 2 * own[k] + row % 2 : row ^ 1);
    return all;
  }

  private static double[][] shapedLike(int[][] rows) {
    return Arrays.stream(rows).map(row -> new double[row.length]).toArray(double[][]::new);
  }

  /** By forward differences. */
  void updateJacobian(double elapsed, double[] x, double[] rate, double h) {
    for (BitSet group : groups) {
      System.arraycopy(x, 0, moved, 0, n);
      for (int j = group.nextSetBit(0); j >= 0; j = group.nextSetBit(j + 1)) {
        moved[j] +=
            1e-8 * Math.max(Math.max(Math.abs(x[j]), h * Math.abs(rate[j])), Tolerance.FLOOR);
      }
      field.evaluate(elapsed, moved, single);
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < columns[i].length; k++) {
          int j = columns[i][k];
          if (group.get(j)) {
            double slope = (single[i] - rate[i]) / (moved[j] - x[j]);
            jacobian[i][k] = Double.isFinite(slope) ? slope : 0;
          }
        }
      }
    }
  }

  /** How much a step of this size damps a disturbance of one state. */
  double damping(int state, double h) {
    return 1 + h * Math.abs(jacobian[state][0]);
  }

  boolean factor(double h, double[] x) {
    for (int i = 0; i < n; i++) {
      double drive = 0;
      for (int k = 0; k < columns[i].length; k++) {
        drive += Math.abs(jacobian[i][k] * x[columns[i][k]]);
      }
      units[i] = Math.abs(x[i]) + h * drive / damping(i, h) + Tolerance.FLOOR;
    }
    double[][] lambda = RadauTableau.LAMBDA;
    for (int i = 0; i < n; i++) {
      double[] row = realEntries[i];
      double[] upper = pairEntries[2 * i];
      double[] lower = pairEntries[2 * i + 1];
      for (int k = 0; k < row.length; k++) {
        row[k] = -h * jacobian[i][k] * units[columns[i][k]] / units[i];
        upper[k] = row[k];
        lower[k] = row[k];
      }
      row[0] += lambda[0][0];
      upper[0] += lambda[1][1];
      lower[0] += lambda[2][2];
      upper[row.length] = lambda[1][2];
      lower[row.length] = lambda[2][1];
    }
    return real.factor(realEntries) && pair.factor(pairEntries);
  }

  /** Replaces b by (γ − hJ)⁻¹b, where γ is the real eigenvalue. */
  void filter(double[] b) {
    Arrays.setAll(b, i -> b[i] / units[i]);
    real.solve(b);
    Arrays.setAll(b, i -> b[i] * units[i]);
  }

  /** Replaces the three stages' residuals r by (A⁻¹ − hJ)⁻¹r. */
  void solve(double[][] r) {
    double[][] to = RadauTableau.T_INVERSE;
    for (int i = 0; i < n; i++) {
      single[i] = combine(to[0], r[0][i], r[1][i], r[2][i]) / units[i];
      doubled[2 * i] = combine(to[1], r[0][i], r[1][i], r[2][i]) / units[i];
      doubled[2 * i + 1] = combine(to[2], r[0][i], r[1][i], r[2][i]) / units[i];
    }
    real.solve(single);
    pair.solve(doubled);
    for (int stage = 0; stage < 3; stage++) {
      for (int i = 0; i < n; i++) {
        r[stage][i] =
            units[i]
                * combine(RadauTableau.T[stage], single[i], doubled[2 * i], doubled[2 * i + 1]);
      }
    }
  }

  static double combine(double[] weights, double a, double b, double c) {
    return weights[0] * a + weights[1] * b + weights[2] * c;
  }
}
