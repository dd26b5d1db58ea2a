package org.hilger.benchmarks;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** SICA to t = 100 in Commons Math, with the equations written in Java. */
final class HandWrittenSica implements FirstOrderDifferentialEquations {
  private static final double DEATHS = 1 / 69.54;

  static double[] solve(double tolerance) {
    double[] x = {323_911, 61, 0, 0};
    new DormandPrince853Integrator(0, 100, tolerance, tolerance)
        .integrate(new HandWrittenSica(), 0, x, 100, x);
    return x;
  }

  @Override
  public int getDimension() {
    return 4;
  }

  @Override
  public void computeDerivatives(double t, double[] x, double[] rate) {
    double infections =
        0.752 * (x[1] + 0.015 * x[2] + 1.3 * x[3]) / (x[0] + x[1] + x[2] + x[3]) * x[0];
    rate[0] = 10_724 - infections - DEATHS * x[0];
    rate[1] = infections - (1.1 + DEATHS) * x[1] + 0.33 * x[3] + 0.09 * x[2];
    rate[2] = x[1] - (0.09 + DEATHS) * x[2];
    rate[3] = 0.1 * x[1] - (1.33 + DEATHS) * x[3];
  }
}
