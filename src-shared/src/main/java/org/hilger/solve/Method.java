package org.hilger.solve;

/** An adaptive method for x' = f(t, x). */
interface Method {
  /**
   * Hands each step to the listener, until the end, until the listener stops it, or until the steps
   * become too short to go on. Returns false in the last case.
   */
  boolean integrate(double from, double to, double[] x, double firstStep, Step.Listener listener);
}
