package org.hilger.solve;

/**
 * The whole past of the states of one order α &lt; 1. The kernel t^(α−1)/Γ(α) is sin(πα)/π times
 * the integral of exp(−t·e^u + (1 − α)·u) over all u. The trapezoidal rule makes that a sum of
 * exponentials, and each of those carries the past in one number.
 */
final class Memory {
  private static final int STAGES = Collocation.STAGES;

  /** e^−40 is lost in rounding. */
  private static final double FORGOTTEN = 40;

  private final int[] states;
  private final double[] rates;
  private final double[] weights;

  /** Entry [j][i] is the integral of exp(−rate_j·(t − s))·f_i(s) up to the time reached. */
  private final double[][] modes;

  private final double[] moments = new double[STAGES];

  /**
   * The kernel has the relative error {@code accuracy} at lags from a part of the shortest step to
   * the length.
   */
  Memory(double order, int[] states, double shortestStep, double length, double accuracy) {
    this.states = states;
    double spacing = Math.PI * Math.PI / Math.log(20 / accuracy);
    double slowest = Math.log(accuracy / length);
    double fastest = Math.log(FORGOTTEN / (Collocation.node(0) * shortestStep));
    int count = (int) Math.ceil((fastest - slowest) / spacing) + 2;
    rates = new double[count];
    weights = new double[count];
    double scale = Math.sin(Math.PI * Math.min(order, 1 - order)) / Math.PI * spacing;
    for (int j = 1; j < count; j++) {
      double u = slowest + (j - 1) * spacing;
      rates[j] = Math.exp(u);
      weights[j] = scale * Math.exp((1 - order) * u);
    }
    // All slower terms are constant over the run, and add up to one.
    weights[0] = weights[1] / Math.expm1((1 - order) * spacing);
    modes = new double[count][states.length];
  }

  /** Roughly the operations of one step. */
  int cost() {
    return rates.length * STAGES * (10 + 3 * states.length);
  }

  /** Adds what the past contributes at each node of the next step. */
  void recall(double h, double[][] stages) {
    for (int stage = 0; stage < STAGES; stage++) {
      double lag = Collocation.node(stage) * h;
      double[] out = stages[stage];
      for (int j = 0; j < rates.length && rates[j] * lag < FORGOTTEN; j++) {
        double weight = weights[j] * decay(rates[j] * lag);
        for (int i = 0; i < states.length; i++) {
          out[states[i]] += weight * modes[j][i];
        }
      }
    }
  }

  /** Takes in a step, over which each state's f is a polynomial in 1 − θ. */
  void record(double h, double[][] powers) {
    for (int j = 0; j < rates.length; j++) {
      double z = rates[j] * h;
      double kept = decay(z);
      findMoments(z, kept);
      for (int i = 0; i < states.length; i++) {
        double added = 0;
        for (int m = 0; m < STAGES; m++) {
          added += moments[m] * powers[states[i]][m];
        }
        modes[j][i] = kept * modes[j][i] + h * added;
      }
    }
  }

  private static double decay(double z) {
    if (z < 1e-4) {
      return 1 - z * (1 - z / 2 * (1 - z / 3));
    }
    return z > 2 * FORGOTTEN ? 0 : Math.exp(-z);
  }

  /** ∫ e^(−z·u)·u^m du over [0, 1], by the recurrence in its stable direction. */
  private void findMoments(double z, double kept) {
    if (z > STAGES) {
      moments[0] = (1 - kept) / z;
      for (int m = 1; m < STAGES; m++) {
        moments[m] = (m * moments[m - 1] - kept) / z;
      }
      return;
    }
    double term = 1.0 / STAGES;
    double sum = term;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= z / (STAGES + k);
      sum += term;
    }
    moments[STAGES - 1] = kept * sum;
    for (int m = STAGES - 1; m > 0; m--) {
      moments[m - 1] = (z * moments[m] + kept) / m;
    }
  }
}
