package org.hilger.solve;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;

/** Polynomials through the six Radau points of a step, on the step's own clock from 0 to 1. */
final class Collocation {
  static final int STAGES = 6;

  private static final double[] NODES = radauPoints();

  /** Entry [m][k] is the coefficient of (1 − θ)^m in the polynomial that is 1 at node k alone. */
  private static final double[][] POWERS = powers();

  private Collocation() {}

  private static double[] radauPoints() {
    double[] jacobi = PolynomialsUtils.createJacobiPolynomial(STAGES - 1, 1, 0).getCoefficients();
    DoubleStream inner =
        Arrays.stream(new LaguerreSolver(1e-15).solveAllComplex(jacobi, 0))
            .mapToDouble(root -> (root.getReal() + 1) / 2);
    return DoubleStream.concat(inner, DoubleStream.of(1)).sorted().toArray();
  }

  private static double[][] powers() {
    double[] back = Arrays.stream(NODES).map(node -> 1 - node).toArray();
    double[][] powers = new double[STAGES][STAGES];
    for (int k = 0; k < STAGES; k++) {
      double[] coefficients = basis(back, k);
      for (int m = 0; m < STAGES; m++) {
        powers[m][k] = coefficients[m];
      }
    }
    return powers;
  }

  private static double[] basis(double[] nodes, int k) {
    double[] values = new double[STAGES];
    values[k] = 1;
    return new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
  }

  static double node(int stage) {
    return NODES[stage];
  }

  /** Row i gives the fractional integral up to node i, from the values at the nodes. */
  static double[][] weights(double order) {
    double[][] weights = new double[STAGES][STAGES];
    for (int i = 0; i < STAGES; i++) {
      // The integral of θ^m is m!·θ^(m + α)/Γ(m + 1 + α).
      double[] integrals = new double[STAGES];
      integrals[0] = Math.pow(NODES[i], order) / Gamma.gamma(1 + order);
      for (int m = 1; m < STAGES; m++) {
        integrals[m] = integrals[m - 1] * NODES[i] * m / (m + order);
      }
      // The last weight takes up the others' rounding, so that a constant is integrated exactly.
      weights[i][STAGES - 1] = integrals[0];
      for (int k = 0; k < STAGES - 1; k++) {
        weights[i][k] = MathArrays.linearCombination(basis(NODES, k), integrals);
        weights[i][STAGES - 1] -= weights[i][k];
      }
    }
    return weights;
  }

  /** The coefficients of (1 − θ)^m in the polynomial through one state's values at the nodes. */
  static void inPowers(double[][] values, int state, double[] out) {
    out[0] = values[STAGES - 1][state];
    for (int m = 1; m < STAGES; m++) {
      out[m] = 0;
      for (int k = 0; k < STAGES - 1; k++) {
        out[m] += POWERS[m][k] * (values[k][state] - out[0]);
      }
    }
  }

  static double at(double[] powers, double theta) {
    double value = 0;
    for (int m = STAGES - 1; m >= 0; m--) {
      value = value * (1 - theta) + powers[m];
    }
    return value;
  }

  /** The polynomial that is 1 at the step's start and 0 at every node. */
  static double startShape(double theta) {
    double value = 1;
    for (double node : NODES) {
      value *= 1 - theta / node;
    }
    return value;
  }
}
