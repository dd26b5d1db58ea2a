package org.hilger.solve;

/** An accepted step of an ODE method, on its field's clock. */
interface Step {
  double start();

  double end();

  /** The solution at any time of the step. */
  void interpolate(double elapsed, double[] out);

  /** Takes each step in turn. */
  @FunctionalInterface
  interface Listener {
    /** Returns false to end the integration with this step. */
    boolean accept(Step step);
  }

  /** Whether a step is too short to move the clock. */
  static boolean stalls(double elapsed, double size) {
    return size < 16 * Math.ulp(elapsed) || size < 1e-300;
  }
}
