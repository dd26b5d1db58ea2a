package org.hilger.math;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gaussian elimination for a − B with a diagonal and B ≥ 0 sparse. Such a matrix is a non-singular
 * M-matrix just when every pivot is positive, in any order, so no rows need swapping.
 */
final class SparseFactors {
  private static final long MAX_ENTRIES = 4_000_000;
  private static final long MAX_OPERATIONS = 3_000_000_000L;

  /**
   * The states in the order of elimination: those with few neighbours first, which keeps it sparse.
   */
  private final int[] order;

  /** Each row's columns in increasing order: L, then the pivot, then U. */
  private final int[][] columns;

  private final double[][] values;
  private final int[] pivots;

  private SparseFactors(int[] order) {
    this.order = order;
    columns = new int[order.length][];
    values = new double[order.length][];
    pivots = new int[order.length];
  }

  /** Nothing if a pivot is not positive, or the factors would be too large. */
  static Optional<SparseFactors> of(double[] diagonal, List<Map<Integer, Double>> rows) {
    int[] degrees = rows.stream().mapToInt(Map::size).toArray();
    rows.forEach(row -> row.keySet().forEach(j -> degrees[j]++));
    long[] keys = new long[degrees.length];
    Arrays.setAll(keys, i -> (long) degrees[i] << 32 | i);
    Arrays.sort(keys);
    SparseFactors factors =
        new SparseFactors(Arrays.stream(keys).mapToInt(key -> (int) key).toArray());
    return factors.eliminate(diagonal, rows) ? Optional.of(factors) : Optional.empty();
  }

  private boolean eliminate(double[] diagonal, List<Map<Integer, Double>> rows) {
    int[] place = new int[order.length];
    IntStream.range(0, order.length).forEach(i -> place[order[i]] = i);
    double[] row = new double[order.length];
    BitSet filled = new BitSet(order.length);
    long entries = 0;
    long operations = 0;
    for (int i = 0; i < order.length; i++) {
      row[i] = diagonal[order[i]];
      filled.set(i);
      rows.get(order[i])
          .forEach(
              (j, gain) -> {
                row[place[j]] -= gain;
                filled.set(place[j]);
              });
      for (int k = filled.nextSetBit(0); k < i; k = filled.nextSetBit(k + 1)) {
        row[k] /= values[k][pivots[k]];
        for (int at = pivots[k] + 1; at < columns[k].length; at++) {
          row[columns[k][at]] -= row[k] * values[k][at];
          filled.set(columns[k][at]);
        }
        operations += columns[k].length - pivots[k];
      }
      entries += filled.cardinality();
      if (!(row[i] > 0) || entries > MAX_ENTRIES || operations > MAX_OPERATIONS) {
        return false;
      }
      keep(i, row, filled);
    }
    return true;
  }

  private void keep(int i, double[] row, BitSet filled) {
    columns[i] = new int[filled.cardinality()];
    values[i] = new double[columns[i].length];
    for (int at = 0, j = filled.nextSetBit(0); j >= 0; at++, j = filled.nextSetBit(j + 1)) {
      columns[i][at] = j;
      values[i][at] = row[j];
      row[j] = 0;
    }
    pivots[i] = Arrays.binarySearch(columns[i], i);
    filled.clear();
  }

  /** Replaces b by the solution of (a − B)·x = b. */
  void solve(double[] b) {
    for (int i = 0; i < order.length; i++) {
      b[order[i]] -= dot(i, 0, pivots[i], b);
    }
    for (int i = order.length - 1; i >= 0; i--) {
      b[order[i]] =
          (b[order[i]] - dot(i, pivots[i] + 1, columns[i].length, b)) / values[i][pivots[i]];
    }
  }

  private double dot(int row, int from, int to, double[] x) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[row][at] * x[order[columns[row][at]]];
    }
    return sum;
  }
}
