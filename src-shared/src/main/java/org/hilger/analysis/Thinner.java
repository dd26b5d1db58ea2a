package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hilger.solve.RowSink;

/**
 * Keeps all rows while they are few. Past that, it keeps from each slice of time the first row, the
 * last, and those where a column is least or greatest, so that no peak is lost.
 */
final class Thinner implements RowSink {
  /** {@code values} starts with t. */
  static final class Row {
    private final long index;
    private final long gapsBefore;
    private final double[] values;

    Row(long index, long gapsBefore, double[] values) {
      this.index = index;
      this.gapsBefore = gapsBefore;
      this.values = values;
    }

    long gapsBefore() {
      return gapsBefore;
    }

    double[] values() {
      return values;
    }
  }

  private final double start;
  private final double sliceLength;
  private final int most;
  private final List<Row> all = new ArrayList<>();
  private final List<Row> thinned = new ArrayList<>();

  /** For the current slice: the first row, the last, then each column's least and greatest. */
  private final Row[] picks;

  private long slice = -1;
  private long count;
  private long gaps;

  Thinner(double start, double end, int columns, int most) {
    this.start = start;
    this.most = most;
    picks = new Row[2 + 2 * columns];
    sliceLength = (end - start) / Math.max(1, most / picks.length - 1);
  }

  @Override
  public void row(double t, double[] x, boolean afterGap) {
    double[] values = new double[x.length + 1];
    values[0] = t;
    System.arraycopy(x, 0, values, 1, x.length);
    gaps += afterGap ? 1 : 0;
    Row row = new Row(count++, gaps, values);
    if (count <= most) {
      all.add(row);
    }
    long index = (long) ((t - start) / sliceLength);
    if (index != slice) {
      closeSlice();
      slice = index;
      Arrays.fill(picks, row);
    }
    picks[1] = row;
    for (int column = 1; column < values.length; column++) {
      picks[2 * column] =
          values[column] < picks[2 * column].values[column] ? row : picks[2 * column];
      picks[2 * column + 1] =
          values[column] > picks[2 * column + 1].values[column] ? row : picks[2 * column + 1];
    }
  }

  private void closeSlice() {
    if (slice >= 0) {
      Arrays.stream(picks)
          .distinct()
          .sorted(Comparator.comparingLong(row -> row.index))
          .forEach(thinned::add);
    }
    slice = -1;
  }

  List<Row> rows() {
    closeSlice();
    return count <= most ? all : thinned;
  }

  long count() {
    return count;
  }
}
