package org.hilger.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hilger.math.LuFactors;

/**
 * Solves y = x + μ·f(t, x, y) by Newton's method. Of several solutions it takes the one that grows
 * out of x as the step grows from 0 to μ; only if that branch ends does it take any other.
 */
final class NewtonStep implements ScatteredStep.Solver {
  private static final int MAX_STAGES = 400;
  private static final int MAX_ITERATIONS = 60;
  private static final double CONVERGED = 1e-14;

  /** A correction this small that shrinks no further is rounding error. */
  private static final double STAGNANT = 1e-10;

  private final Dynamics dynamics;
  private final Program program;

  /** The state before the step. */
  private double[] current = {};

  private final LuFactors factors;
  private final double[] y;
  private final double[] rate;
  private final double[] nearby;
  private final double[] correction;
  private int slowest;

  NewtonStep(Dynamics dynamics, Program program) {
    this.dynamics = dynamics;
    this.program = program;
    int n = dynamics.size();
    factors = new LuFactors(n);
    y = new double[n];
    rate = new double[n];
    nearby = new double[n];
    correction = new double[n];
  }

  @Override
  public void solve(double t, double mu, double[] x, double[] next) {
    current = x;
    System.arraycopy(x, 0, next, 0, x.length);
    double reached = 0;
    double stride = mu;
    for (int stage = 0; stage < MAX_STAGES && reached + stride > reached; stage++) {
      double goal = Math.min(mu, reached + stride);
      // Beyond zero there may be a pole, and a root of another branch: y/(1 + y) has both.
      if (iterate(goal, x, next, true) && (stride < 1e-13 * mu || !changesSign(next))) {
        System.arraycopy(y, 0, next, 0, y.length);
        if (goal == mu) {
          return;
        }
        reached = goal;
        stride *= 2;
      } else {
        stride /= 4;
      }
    }
    int culprit = slowest;
    for (double start : new double[] {1, 2, 0.5, -1, 0}) {
      Arrays.setAll(next, i -> start * x[i] + (start == 1 ? 0 : 0.1));
      if (iterate(mu, x, next, false)) {
        System.arraycopy(y, 0, next, 0, y.length);
        dynamics
            .notes()
            .add(
                "some step has no solution that continues the state, so the run takes another root of its equation");
        return;
      }
    }
    evaluate(x, rate);
    int undefined = Dynamics.firstNonFinite(rate);
    throw undefined >= 0 ? dynamics.noValue(undefined, t) : dynamics.singularStep(culprit, t);
  }

  private boolean changesSign(double[] before) {
    return IntStream.range(0, y.length)
        .anyMatch(i -> Math.signum(before[i]) * Math.signum(y[i]) < 0);
  }

  /** Whether the iteration from {@code guess} converges; the solution is then in y. */
  private boolean iterate(double step, double[] x, double[] guess, boolean sameBranch) {
    System.arraycopy(guess, 0, y, 0, y.length);
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      evaluate(y, rate);
      Arrays.setAll(correction, i -> x[i] + step * rate[i] - y[i]);
      if (!factorJacobian(step) || (sameBranch && !factors.hasPositiveDeterminant())) {
        return false;
      }
      factors.solve(correction);
      double size = applyCorrection();
      if (size <= CONVERGED || (size >= before / 2 && size <= STAGNANT)) {
        return true;
      }
      if (Double.isNaN(size) || (sameBranch && iteration > 2 && size > 2 * before)) {
        return false;
      }
      before = size;
    }
    return false;
  }

  /** Returns the greatest relative change. */
  private double applyCorrection() {
    double size = 0;
    for (int i = 0; i < y.length; i++) {
      double scale = Math.max(Math.abs(y[i]), Math.abs(y[i] + correction[i]));
      double change = correction[i] == 0 ? 0 : Math.abs(correction[i]) / (scale + Tolerance.FLOOR);
      if (!(change <= size)) {
        slowest = i;
      }
      size = Math.max(size, change);
      y[i] += correction[i];
    }
    return size;
  }

  private boolean factorJacobian(double step) {
    double[][] matrix = factors.matrix();
    for (int j = 0; j < y.length; j++) {
      double kept = y[j];
      y[j] +=
          1e-7 * Math.max(kept == 0 ? Math.abs(correction[j]) : Math.abs(kept), Tolerance.FLOOR);
      double delta = y[j] - kept;
      evaluate(y, nearby);
      y[j] = kept;
      for (int i = 0; i < y.length; i++) {
        matrix[i][j] = (i == j ? 1 : 0) - step * (nearby[i] - rate[i]) / delta;
      }
    }
    return factors.factor().isEmpty();
  }

  private void evaluate(double[] shifted, double[] out) {
    program.setShiftedStates(shifted);
    program.run(current, out);
  }
}
