package org.hilger.solve;

/** Takes the rows of a run as they come. */
@FunctionalInterface
public interface RowSink {
  /**
   * Takes one row.
   *
   * @param x the states; the array is reused for the next row
   * @param afterGap whether the time scale has a gap between the row before and this one
   */
  void row(double t, double[] x, boolean afterGap);
}
