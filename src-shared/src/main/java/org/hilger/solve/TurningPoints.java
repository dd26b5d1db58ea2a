package org.hilger.solve;

import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Finds where a state peaks or bottoms out inside a step, so that the rows hold its true extremes.
 */
final class TurningPoints {
  /** Each search interpolates all the states, so a large system goes without. */
  private static final int MAX_STATES = 30;

  private static final double[] SHARES = {0, 1e-3, 1 - 1e-3, 1};

  private final double[][] samples;
  private final double[] x;

  TurningPoints(int states) {
    samples = new double[SHARES.length][states];
    x = new double[states];
  }

  /** The times, in order. */
  double[] within(double from, double to, Flow.Solution solution) {
    if (x.length > MAX_STATES || !(to - from > 1e-9 * Math.abs(to))) {
      return new double[0];
    }
    for (int k = 0; k < SHARES.length; k++) {
      solution.at(from + SHARES[k] * (to - from), samples[k]);
    }
    return IntStream.range(0, x.length)
        .filter(this::turns)
        .mapToDouble(i -> locate(i, from, to, solution))
        .sorted()
        .toArray();
  }

  private boolean turns(int i) {
    double first = samples[1][i] - samples[0][i];
    double last = samples[3][i] - samples[2][i];
    double noise = 1e-12 * Math.abs(samples[0][i]) + Tolerance.FLOOR;
    return (first > noise && last < -noise) || (first < -noise && last > noise);
  }

  private double locate(int i, double from, double to, Flow.Solution solution) {
    UnivariateObjectiveFunction state =
        new UnivariateObjectiveFunction(
            share -> {
              solution.at(from + share * (to - from), x);
              return x[i];
            });
    GoalType goal = samples[1][i] > samples[0][i] ? GoalType.MAXIMIZE : GoalType.MINIMIZE;
    return from
        + (to - from)
            * new BrentOptimizer(1e-5, 1e-5)
                .optimize(state, goal, new SearchInterval(0, 1), MaxEval.unlimited())
                .getPoint();
  }
}
