package org.hilger.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hilger.math.LuFactors;
import org.jspecify.annotations.Nullable;

/**
 * Solves X_i = H_i + h^α·Σ A_ik·f(X_k) for the values at a step's nodes: by plain iteration while
 * that converges fast, and else by Newton's method with the Jacobian at the step's start.
 */
final class CaputoStages {
  private static final int STAGES = Collocation.STAGES;
  private static final int MAX_ITERATIONS = 20;
  private static final double PLAIN_ITERATION = 0.1;

  private final Field field;
  private final int size;
  private final double[][][] weights;
  private final double[] residual;
  private final double[] base;
  private final double[] moved;

  /** Empty for a system that is too large for matrices, whose steps must then stay short. */
  private final double[][] jacobian;

  private @Nullable LuFactors matrix;

  CaputoStages(Field field, double[] orders) {
    this.field = field;
    size = orders.length;
    Map<Double, double[][]> byOrder = new HashMap<>();
    weights =
        Arrays.stream(orders)
            .mapToObj(order -> byOrder.computeIfAbsent(order, Collocation::weights))
            .toArray(double[][][]::new);
    residual = new double[STAGES * size];
    base = new double[size];
    moved = new double[size];
    jacobian =
        residual.length <= Dynamics.MAX_COUPLED_STATES ? new double[size][size] : new double[0][];
  }

  /** Roughly the operations of one step. */
  long cost() {
    long unknowns = (long) STAGES * jacobian.length;
    return (long) field.cost() * (6 * STAGES + jacobian.length)
        + unknowns * unknowns * unknowns / 10;
  }

  void linearise(double elapsed, double[] x) {
    field.evaluate(elapsed, x, base);
    double[] near = x.clone();
    for (int j = 0; j < jacobian.length; j++) {
      near[j] += 1e-7 * Math.max(Math.abs(x[j]), x[j] == 0 ? 1e-20 : Tolerance.FLOOR);
      field.evaluate(elapsed, near, moved);
      for (int i = 0; i < size; i++) {
        double slope = (moved[i] - base[i]) / (near[j] - x[j]);
        jacobian[i][j] = Double.isFinite(slope) ? slope : 0;
      }
      near[j] = x[j];
    }
  }

  /** How fast a state returns when it is moved. */
  double damping(int state) {
    return jacobian.length == 0 ? 0 : Math.max(0, -jacobian[state][state]);
  }

  /** The sum of a row of |J|. */
  double sensitivity(int state) {
    double sum = 0;
    for (int j = 0; j < jacobian.length; j++) {
      sum += Math.abs(jacobian[state][j]);
    }
    return sum;
  }

  /**
   * Improves the guess {@code x} until it moves by less than {@code allowed}, and leaves rates that
   * fit it exactly. {@code reach} is each state's h^α. False if it does not converge.
   */
  boolean solve(
      double elapsed,
      double h,
      double[] reach,
      double[][] past,
      IntToDoubleFunction allowed,
      double[][] x,
      double[][] rates) {
    LuFactors newton = null;
    if (IntStream.range(0, size).anyMatch(i -> reach[i] * sensitivity(i) > PLAIN_ITERATION)) {
      newton = newtonMatrix(reach);
      if (newton.factor().isPresent()) {
        return false;
      }
    }
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (int k = 0; k < STAGES; k++) {
        field.evaluate(elapsed + Collocation.node(k) * h, x[k], rates[k]);
      }
      findResidual(reach, past, x, rates);
      if (newton != null) {
        newton.solve(residual);
      }
      double change = move(x, allowed);
      // A state that starts from 0 shows no progress until its sources have settled.
      if (change <= 0.01 || (change <= 0.3 && change > before / 2)) {
        if (newton != null) {
          moveRates(rates);
        }
        return true;
      }
      if (!Double.isFinite(change) || (iteration > STAGES && change > before)) {
        return false;
      }
      before = change;
    }
    return false;
  }

  private LuFactors newtonMatrix(double[] reach) {
    matrix = matrix != null ? matrix : new LuFactors(residual.length);
    for (int row = 0; row < residual.length; row++) {
      int i = row / STAGES;
      double[] entries = matrix.matrix()[row];
      for (int column = 0; column < entries.length; column++) {
        entries[column] =
            -reach[i] * weights[i][row % STAGES][column % STAGES] * jacobian[i][column / STAGES];
      }
      entries[row] += 1;
    }
    return matrix;
  }

  private void findResidual(double[] reach, double[][] past, double[][] x, double[][] rates) {
    for (int i = 0; i < size; i++) {
      for (int stage = 0; stage < STAGES; stage++) {
        double integral = 0;
        for (int k = 0; k < STAGES; k++) {
          integral += weights[i][stage][k] * rates[k][i];
        }
        residual[i * STAGES + stage] = past[stage][i] + reach[i] * integral - x[stage][i];
      }
    }
  }

  private double move(double[][] x, IntToDoubleFunction allowed) {
    double change = 0;
    for (int i = 0; i < size; i++) {
      double most = 0;
      for (int stage = 0; stage < STAGES; stage++) {
        x[stage][i] += residual[i * STAGES + stage];
        most = Math.max(most, Math.abs(residual[i * STAGES + stage]));
      }
      change = Math.max(change, most / allowed.applyAsDouble(i));
    }
    return change;
  }

  /** Evaluating f again would multiply what is left of the error by the stiffness. */
  private void moveRates(double[][] rates) {
    for (int stage = 0; stage < STAGES; stage++) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          rates[stage][i] += jacobian[i][j] * residual[j * STAGES + stage];
        }
      }
    }
  }
}
