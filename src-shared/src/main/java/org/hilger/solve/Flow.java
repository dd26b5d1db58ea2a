package org.hilger.solve;

/** Carries the states across an interval. */
interface Flow {
  /** Sees the solution as it grows, on the model's own clock. */
  @FunctionalInterface
  interface Observer {
    void passed(double until, boolean atSwitch, Solution solution);
  }

  /** The solution on the part just passed. */
  @FunctionalInterface
  interface Solution {
    void at(double t, double[] out);
  }

  /** Roughly the operations of one step. */
  long cost();

  void advance(double from, double to, double[] x, Observer observer);
}
