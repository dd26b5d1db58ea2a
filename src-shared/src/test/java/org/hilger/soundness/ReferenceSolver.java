package org.hilger.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves drawn equations without Hilger: by the Cash–Karp pair on intervals, and by elimination
 * across gaps. The equations must be affine in the shifted states, and switch with time only at
 * whole numbers.
 */
final class ReferenceSolver {
  /** A decaying state is held here, so that only a state which is truly emptied becomes 0. */
  static final double FLOOR = 1e-100;

  private static final double TOLERANCE = 1e-7;
  private static final double LEAST_STEP = 1e-10;
  private static final double CEILING = 1e100;
  private static final double[] NODES = {0, 0.2, 0.3, 0.6, 1, 0.875};
  private static final double[][] STAGES = {
    {},
    {0.2},
    {3.0 / 40, 9.0 / 40},
    {0.3, -0.9, 1.2},
    {-11.0 / 54, 2.5, -70.0 / 27, 35.0 / 27},
    {1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096}
  };
  private static final double[] FIFTH_ORDER = {
    37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771
  };
  private static final double[] FOURTH_ORDER = {
    2825.0 / 27648, 0, 18575.0 / 48384, 13525.0 / 55296, 277.0 / 14336, 0.25
  };

  private final Equations equations;
  private final double[] ranged;
  private final List<Point> rows = new ArrayList<>();
  private double t;
  private double[] x;
  private double step = 0.01;
  private int stepsLeft;

  private ReferenceSolver(Equations equations, double[] ranged, double[] start, int end) {
    this.equations = equations;
    this.ranged = ranged;
    x = start;
    stepsLeft = 3000 + 15 * end;
    rows.add(Point.dense(0, x, ranged));
  }

  static Orbit solve(Equations equations, Scale scale, double[] ranged, double[] start, int end) {
    return new ReferenceSolver(equations, ranged, start, end).run(scale, end);
  }

  private Orbit run(Scale scale, int end) {
    while (t < end && canGoOn()) {
      double next = scale.sigma(t);
      if (next > t) {
        moveTo(next, acrossGap(equations, Point.dense(t, x, ranged), next - t));
      } else {
        flowForOneUnit();
      }
    }
    if (!hasValue()) {
      rows.remove(rows.size() - 1);
    }
    return new Orbit(
        rows,
        end,
        !hasValue() ? Orbit.Fate.ESCAPED : t < end ? Orbit.Fate.TOO_COSTLY : Orbit.Fate.COMPLETE);
  }

  private boolean canGoOn() {
    return stepsLeft > 0 && hasValue();
  }

  private boolean hasValue() {
    for (double value : x) {
      if (!(Math.abs(value) < CEILING)) {
        return false;
      }
    }
    return true;
  }

  private void moveTo(double time, double[] state) {
    for (int i = 0; i < state.length; i++) {
      state[i] = state[i] > 0 ? Math.max(state[i], FLOOR) : state[i];
    }
    t = time;
    x = state;
    rows.add(Point.dense(t, x, ranged));
  }

  static double[] acrossGap(Equations equations, Point from, double mu) {
    double[] x = from.x();
    int n = x.length;
    double[] explicit = equations.ratesAt(from.leadingTo(new double[n]));
    double[][] system = new double[n][n + 1];
    for (int j = 0; j < n; j++) {
      // So large a probe keeps a small coefficient from being rounded away beside an inflow.
      double[] probe = new double[n];
      probe[j] = 0x1p400;
      double[] probed = equations.ratesAt(from.leadingTo(probe));
      for (int i = 0; i < n; i++) {
        system[i][j] = (i == j ? 1 : 0) - mu * (probed[i] - explicit[i]) / probe[j];
      }
      double known = x[j] + mu * explicit[j];
      // 0.3 − 0.1 − 0.2 is 0 in the language, which has exact decimals.
      system[j][n] = Math.abs(known) < 1e-12 * Math.abs(x[j]) ? 0 : known;
    }
    return eliminate(system);
  }

  /** Without pivoting, which keeps the solution for an M-matrix ≥ 0 in spite of rounding. */
  private static double[] eliminate(double[][] system) {
    int n = system.length;
    for (int pivot = 0; pivot < n; pivot++) {
      for (int i = 0; i < n; i++) {
        double factor = i == pivot ? 0 : system[i][pivot] / system[pivot][pivot];
        for (int j = pivot; j <= n; j++) {
          system[i][j] -= factor * system[pivot][j];
        }
      }
    }
    double[] solution = new double[n];
    Arrays.setAll(solution, i -> system[i][n] / system[i][i]);
    return solution;
  }

  private void flowForOneUnit() {
    double from = t;
    double to = t + 1;
    double[][] slopes = new double[NODES.length][];
    while (t < to && canGoOn()) {
      stepsLeft--;
      double h = Math.min(step, to - t);
      for (int s = 0; s < NODES.length; s++) {
        double inside = Math.max(from + 1e-10, Math.min(to - 1e-10, t + NODES[s] * h));
        slopes[s] = equations.ratesAt(Point.dense(inside, along(slopes, STAGES[s], h), ranged));
      }
      double[] next = along(slopes, FIFTH_ORDER, h);
      double error = errorOf(next, along(slopes, FOURTH_ORDER, h));
      if (error > 1 && h <= LEAST_STEP) {
        // No step resolves a switch. One that guards a drain leaves the state at 0.
        Arrays.setAll(next, i -> x[i] >= 0 && next[i] < 0 && next[i] > -1e-8 ? 0 : next[i]);
      }
      if (error <= 1 || h <= LEAST_STEP) {
        moveTo(h == to - t ? to : t + h, next);
      }
      if (error > 1 || h == step) {
        double growth = Math.max(0.1, Math.min(5, 0.85 * Math.pow(error, -0.2)));
        step = Math.max(LEAST_STEP, Math.min(1, h * growth));
      }
    }
  }

  private double[] along(double[][] slopes, double[] weights, double h) {
    double[] state = x.clone();
    for (int s = 0; s < weights.length; s++) {
      for (int i = 0; i < state.length; i++) {
        state[i] += h * weights[s] * slopes[s][i];
      }
    }
    return state;
  }

  private double errorOf(double[] next, double[] rougher) {
    double error = 0;
    for (int i = 0; i < x.length; i++) {
      double size = Math.max(FLOOR, Math.max(Math.abs(x[i]), Math.abs(next[i])));
      error = Math.max(error, Math.abs(next[i] - rougher[i]) / (TOLERANCE * size));
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }
}
