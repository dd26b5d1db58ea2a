package org.hilger.expr;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Series;
import org.hilger.math.Truth;

/**
 * A function of time from a table: steps, or straight lines between the rows. The end values hold
 * outside. Each double stands for the shortest decimal that reads back to it, or in a dated table
 * for its whole second.
 */
public final class Table {
  /** What can be read at a time. Piece k starts at row k, and piece −1 comes before the table. */
  public enum Part {
    VALUE,
    SLOPE,
    PIECE,
    NEAREST_BREAK
  }

  private static final int BLOCK = 512;
  private static final int SURE_DIGITS = 15;
  private static final int SECONDS_A_DAY = 86_400;
  private static final int MAX_SLOPES_JOINED = 2_000;

  private final double[] times;
  private final double[] values;
  private final boolean linear;
  private final String firstDate;

  /** The least and the greatest value of each block of rows, in turn. */
  private final double[] extremes;

  /** The times increase, and there is at least one. */
  public Table(double[] times, double[] values, boolean linear, String firstDate) {
    this.firstDate = firstDate;
    this.times = times;
    this.values = values;
    this.linear = linear;
    extremes = new double[2 * (values.length / BLOCK)];
    for (int block = 0; 2 * block < extremes.length; block++) {
      DoubleSummaryStatistics range =
          Arrays.stream(values, block * BLOCK, (block + 1) * BLOCK).summaryStatistics();
      extremes[2 * block] = range.getMin();
      extremes[2 * block + 1] = range.getMax();
    }
  }

  public int size() {
    return times.length;
  }

  public boolean isLinear() {
    return linear;
  }

  /** The date of t = 0; "" if the times are numbers. */
  public String firstDate() {
    return firstDate;
  }

  public String describe() {
    return "A table of "
        + size()
        + (size() == 1 ? " row" : " rows")
        + " from t = "
        + Numbers.readable(times[0], Numbers.FULL)
        + " to "
        + Numbers.readable(times[size() - 1], Numbers.FULL)
        + (firstDate.isEmpty() ? "" : ", in days since " + firstDate)
        + (linear ? ", joined by lines" : ", as steps");
  }

  public Interval time(int row) {
    double seconds = Math.rint(times[row] * SECONDS_A_DAY);
    // Five o'clock is 5/24 of a day, which no decimal is.
    return !firstDate.isEmpty() && seconds / SECONDS_A_DAY == times[row]
        ? Interval.exactly((long) seconds).dividedBy(Interval.exactly(SECONDS_A_DAY))
        : decimal(times[row]);
  }

  public Interval value(int row) {
    return decimal(values[row]);
  }

  /** Before Java 19, 2e23 prints as 1.9999999999999998E23. */
  private static Interval decimal(double number) {
    BigDecimal printed = BigDecimal.valueOf(number);
    for (int digits = SURE_DIGITS; digits < printed.precision(); digits++) {
      BigDecimal shorter = new BigDecimal(number, new MathContext(digits));
      if (shorter.doubleValue() == number) {
        return Interval.exactly(shorter);
      }
    }
    return Interval.exactly(printed);
  }

  public Interval slope(int piece) {
    return isSloping(piece)
        ? value(piece + 1).minus(value(piece)).dividedBy(time(piece + 1).minus(time(piece)))
        : Interval.ZERO;
  }

  private boolean isSloping(int piece) {
    return linear && piece >= 0 && piece < times.length - 1;
  }

  public double pieceAt(double t) {
    int found = Arrays.binarySearch(times, t + 0.0);
    return Double.isNaN(t) ? t : found >= 0 ? found : -found - 2;
  }

  /** One piece's formula at a time, which a trial step may have carried past its end. */
  public double at(Part part, double piece, double t) {
    if (Double.isNaN(piece)) {
      return piece;
    }
    int row = (int) Math.max(0, Math.round(piece));
    double slope =
        isSloping((int) Math.round(piece))
            ? (values[row + 1] - values[row]) / (times[row + 1] - times[row])
            : 0;
    return switch (part) {
      case VALUE -> slope == 0 ? values[row] : values[row] + slope * (t - times[row]);
      case SLOPE -> slope;
      case PIECE -> piece;
      case NEAREST_BREAK ->
          row + 1 < times.length && times[row + 1] - t < t - times[row]
              ? times[row + 1]
              : times[row];
    };
  }

  Interval enclose(Part part, Interval t) {
    if (!t.isDefined()) {
      return Interval.UNKNOWN;
    }
    int first = Double.isInfinite(t.lo()) ? -1 : pieceOf(t.lowerEnd());
    int last = Double.isInfinite(t.hi()) ? times.length - 1 : pieceOf(t.upperEnd());
    return switch (part) {
      case VALUE -> values(t, first, last);
      case SLOPE ->
          last - first > MAX_SLOPES_JOINED
              ? Interval.REALS
              : IntStream.rangeClosed(first, last)
                  .mapToObj(this::slope)
                  .reduce(Interval::hull)
                  .orElseThrow();
      case PIECE -> Interval.exactly(first).hull(Interval.exactly(last));
      case NEAREST_BREAK -> nearest(first, t, Truth.FALSE).hull(nearest(last, t, Truth.TRUE));
    };
  }

  /** The double only says where to start: the comparison is exact. */
  private int pieceOf(Interval point) {
    int piece = (int) Math.min(times.length - 1, pieceAt(point.hi()) + 1);
    while (piece >= 0 && time(piece).atMost(point) == Truth.FALSE) {
      piece--;
    }
    return piece;
  }

  /** The nearer end of a piece, or that one which is later if {@code late} and there is doubt. */
  private Interval nearest(int piece, Interval t, Truth late) {
    Interval before = time(Math.max(0, piece));
    Interval after = time(Math.min(times.length - 1, piece + 1));
    Truth isPastMiddle = before.plus(after).lessThan(t.plus(t));
    return (isPastMiddle.isDecided() ? isPastMiddle : late) == Truth.TRUE ? after : before;
  }

  private Interval values(Interval t, int first, int last) {
    Interval ends = valueOn(first, t.lowerEnd()).hull(valueOn(last, t.upperEnd()));
    DoubleSummaryStatistics inner = new DoubleSummaryStatistics();
    for (int row = first + 1; row <= last; ) {
      if (row % BLOCK == 0 && row + BLOCK - 1 <= last) {
        inner.accept(extremes[2 * (row / BLOCK)]);
        inner.accept(extremes[2 * (row / BLOCK) + 1]);
        row += BLOCK;
      } else {
        inner.accept(values[row++]);
      }
    }
    return first == last ? ends : ends.hull(decimal(inner.getMin())).hull(decimal(inner.getMax()));
  }

  private Interval valueOn(int piece, Interval t) {
    Interval start = value(Math.max(0, piece));
    return isSloping(piece)
        ? start.plus(slope(piece).times(t.minus(time(piece)))).narrow(start.hull(value(piece + 1)))
        : start;
  }

  /** The Taylor series, which is rough where the times may reach a break. */
  Series expand(Part part, Series t) {
    Interval value = enclose(part, t.value());
    Interval piece = enclose(Part.PIECE, t.value());
    if (piece.width() > 0 || part == Part.NEAREST_BREAK) {
      return Series.rough(value);
    }
    Interval slope = part == Part.VALUE ? slope((int) piece.lo()) : Interval.ZERO;
    return t.derivative().times(Series.constant(slope)).integral(value);
  }
}
