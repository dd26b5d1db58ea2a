package org.hilger.solve;

import java.util.Arrays;
import org.hilger.math.LuFactors;

/** The linear algebra of a Radau step: the Jacobian J, and systems with the matrix Λ − hJ. */
final class StageSolver {
  private final Field field;
  private final int n;
  private final double[][] jacobian;
  private final LuFactors real;
  private final LuFactors pair;

  /** Each state is measured in its own size, so that pivoting keeps the digits of tiny ones. */
  private final double[] units;

  private final double[] single;
  private final double[] doubled;

  StageSolver(Field field) {
    this.field = field;
    n = field.size();
    jacobian = new double[n][n];
    real = new LuFactors(n);
    pair = new LuFactors(2 * n);
    units = new double[n];
    single = new double[n];
    doubled = new double[2 * n];
  }

  /** By forward differences. */
  void updateJacobian(double elapsed, double[] x, double[] rate, double h) {
    for (int j = 0; j < n; j++) {
      double kept = x[j];
      x[j] += 1e-8 * Math.max(Math.max(Math.abs(kept), h * Math.abs(rate[j])), Tolerance.FLOOR);
      double delta = x[j] - kept;
      field.evaluate(elapsed, x, single);
      x[j] = kept;
      for (int i = 0; i < n; i++) {
        double slope = (single[i] - rate[i]) / delta;
        jacobian[i][j] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }

  /** How much a step of this size damps a disturbance of one state. */
  double damping(int state, double h) {
    return 1 + h * Math.abs(jacobian[state][state]);
  }

  boolean factor(double h, double[] x) {
    for (int i = 0; i < n; i++) {
      double drive = 0;
      for (int j = 0; j < n; j++) {
        drive += Math.abs(jacobian[i][j] * x[j]);
      }
      units[i] = Math.abs(x[i]) + h * drive / damping(i, h) + Tolerance.FLOOR;
    }
    double[][] lambda = RadauTableau.LAMBDA;
    for (int i = 0; i < n; i++) {
      double[] row = real.matrix()[i];
      double[] upper = pair.matrix()[2 * i];
      double[] lower = pair.matrix()[2 * i + 1];
      for (int j = 0; j < n; j++) {
        double entry = -h * jacobian[i][j] * units[j] / units[i];
        double diagonal = i == j ? 1 : 0;
        row[j] = entry + diagonal * lambda[0][0];
        upper[2 * j] = entry + diagonal * lambda[1][1];
        upper[2 * j + 1] = diagonal * lambda[1][2];
        lower[2 * j] = diagonal * lambda[2][1];
        lower[2 * j + 1] = entry + diagonal * lambda[2][2];
      }
    }
    return real.factor().isEmpty() && pair.factor().isEmpty();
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
