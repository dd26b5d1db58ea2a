package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;

/** Gaussian elimination row by row, which touches only the entries that are or become non-zero. */
final class SparseSystem implements LinearSystem {
  /** The diagonal keeps the factors sparse, so it is the pivot unless it is this much smaller. */
  private static final double SMALL_PIVOT = 0.01;

  private final int[][] columns;
  private final int[] order;

  /** The column that each step pivots on, and for each column that step, or −1. */
  private final int[] pivotColumn;

  private final int[] stepOf;
  private final double[] pivots;

  /** A step's multipliers, by earlier step, and what is left of its row, by column. */
  private final Rows lower;

  private final Rows upper;
  private final double[] row;
  private final BitSet toEliminate = new BitSet();
  private final BitSet remaining = new BitSet();

  /** Takes each row's columns, and the rows in the order of their elimination. */
  SparseSystem(int[][] columns, int[] order) {
    this.columns = columns;
    this.order = order;
    int n = order.length;
    pivotColumn = new int[n];
    stepOf = new int[n];
    pivots = new double[n];
    lower = new Rows(n);
    upper = new Rows(n);
    row = new double[n];
  }

  @Override
  public boolean factor(double[][] entries) {
    Arrays.fill(stepOf, -1);
    Arrays.fill(row, 0);
    for (int step = 0; step < order.length; step++) {
      toEliminate.clear();
      remaining.clear();
      int i = order[step];
      for (int k = 0; k < columns[i].length; k++) {
        add(columns[i][k], entries[i][k]);
      }
      eliminate(step);
      if (!keep(step)) {
        return false;
      }
    }
    return true;
  }

  private void add(int column, double value) {
    row[column] += value;
    if (stepOf[column] >= 0) {
      toEliminate.set(stepOf[column]);
    } else {
      remaining.set(column);
    }
  }

  private void eliminate(int step) {
    lower.open(step);
    for (int k = toEliminate.nextSetBit(0); k >= 0; k = toEliminate.nextSetBit(k + 1)) {
      double multiplier = row[pivotColumn[k]] / pivots[k];
      row[pivotColumn[k]] = 0;
      lower.append(step, k, multiplier);
      for (int at = upper.starts[k]; at < upper.starts[k + 1]; at++) {
        add(upper.indices[at], -multiplier * upper.values[at]);
      }
    }
  }

  private boolean keep(int step) {
    int best = order[step];
    for (int j = remaining.nextSetBit(0); j >= 0; j = remaining.nextSetBit(j + 1)) {
      best = Math.abs(row[j]) > Math.abs(row[best]) ? j : best;
    }
    int pivot = Math.abs(row[order[step]]) > SMALL_PIVOT * Math.abs(row[best]) ? order[step] : best;
    pivots[step] = row[pivot];
    pivotColumn[step] = pivot;
    stepOf[pivot] = step;
    upper.open(step);
    for (int j = remaining.nextSetBit(0); j >= 0; j = remaining.nextSetBit(j + 1)) {
      if (j != pivot) {
        upper.append(step, j, row[j]);
      }
      row[j] = 0;
    }
    return Math.abs(pivots[step]) > 0;
  }

  @Override
  public void solve(double[] b) {
    for (int step = 0; step < order.length; step++) {
      row[step] = b[order[step]] - lower.dot(step, row);
    }
    for (int step = order.length - 1; step >= 0; step--) {
      b[pivotColumn[step]] = (row[step] - upper.dot(step, b)) / pivots[step];
    }
  }

  /** Sparse rows, written one after the other. */
  private static final class Rows {
    private final int[] starts;
    private int[] indices = new int[16];
    private double[] values = new double[16];

    Rows(int count) {
      starts = new int[count + 1];
    }

    void open(int row) {
      starts[row + 1] = starts[row];
    }

    void append(int row, int index, double value) {
      int at = starts[row + 1]++;
      if (at == indices.length) {
        indices = Arrays.copyOf(indices, 2 * at);
        values = Arrays.copyOf(values, 2 * at);
      }
      indices[at] = index;
      values[at] = value;
    }

    double dot(int row, double[] x) {
      double sum = 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        sum += values[at] * x[indices[at]];
      }
      return sum;
    }
  }
}
