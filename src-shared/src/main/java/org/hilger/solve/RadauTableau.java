package org.hilger.solve;

import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The three-stage Radau IIA method: Hairer and Wanner, Solving Ordinary Differential Dynamics II,
 * sections IV.5 and IV.8. A⁻¹ = T·Λ·T⁻¹, where Λ has one real eigenvalue and one 2×2 block.
 */
final class RadauTableau {
  private static final double ROOT6 = Math.sqrt(6);

  static final double[] NODES = {(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1};
  static final double[] ERROR_WEIGHTS = {(-13 - 7 * ROOT6) / 3, (-13 + 7 * ROOT6) / 3, -1.0 / 3};
  static final double[][] INVERSE;
  static final double[][] T;
  static final double[][] T_INVERSE;
  static final double[][] LAMBDA;

  static {
    RealMatrix inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(
                new double[][] {
                  {(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225},
                  {(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225},
                  {(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1.0 / 9}
                }));
    EigenDecomposition eigen = new EigenDecomposition(inverse);
    int[] realFirst = eigen.getImagEigenvalue(0) == 0 ? new int[] {0, 1, 2} : new int[] {2, 0, 1};
    RealMatrix t = eigen.getV().getSubMatrix(new int[] {0, 1, 2}, realFirst);
    RealMatrix tInverse = MatrixUtils.inverse(t);
    INVERSE = inverse.getData();
    T = t.getData();
    T_INVERSE = tInverse.getData();
    LAMBDA = tInverse.multiply(inverse).multiply(t).getData();
  }

  private RadauTableau() {}

  /** The cubic through 0 at θ = 0 and the three stage values at the nodes. */
  static double collocate(double theta, double z0, double z1, double z2) {
    double a = NODES[0];
    double b = NODES[1];
    return theta
        * (z0 * (theta - b) * (theta - 1) / (a * (a - b) * (a - 1))
            + z1 * (theta - a) * (theta - 1) / (b * (b - a) * (b - 1))
            + z2 * (theta - a) * (theta - b) / ((1 - a) * (1 - b)));
  }
}
