package org.hilger.solve;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;

/** Which times get a row. The first and the last always do. */
public abstract class RowPlan {
  RowPlan() {}

  /** Every scattered point, both ends of every interval, and enough inside it to draw it. */
  public static RowPlan automatic(Real start, Real end) {
    double span = Math.max(end.minus(start).doubleValue(), 1e-290);
    BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(span / 200)));
    double room = span / 200 / decade.doubleValue();
    BigDecimal spacing = decade.multiply(BigDecimal.valueOf(room >= 5 ? 5 : room >= 2 ? 2 : 1));
    return new Grid(Real.ZERO, Real.of(Interval.exactly(spacing)), true);
  }

  /** The times start + k·spacing that are in the scale. */
  public static RowPlan every(Real start, Real spacing) {
    return new Grid(start, spacing, false);
  }

  /** Those of these increasing times that the run passes. */
  public static RowPlan listed(double[] times) {
    return new Listed(times);
  }

  /** Whether a scattered point or an end of an interval gets a row. */
  abstract boolean includes(double t, Supplier<Real> exact);

  /** The first planned time after t, or infinity. */
  abstract double after(double t);

  /** If the solution moves fast, a row may be added this soon after another; 0 if none may. */
  double finestSpacing() {
    return 0;
  }

  /** On a lattice with this step, every how many points one gets a row; 0 if that varies. */
  long strideOn(Rational step) {
    return 0;
  }

  /** Roughly how many rows an interval of this length gets. */
  double rowsIn(double length) {
    return 0;
  }

  private static final class Grid extends RowPlan {
    private final Real origin;
    private final Real spacing;
    private final boolean automatic;

    Grid(Real origin, Real spacing, boolean automatic) {
      this.origin = origin;
      this.spacing = spacing;
      this.automatic = automatic;
    }

    @Override
    boolean includes(double t, Supplier<Real> exact) {
      if (automatic) {
        return true;
      }
      Real index = exact.get().minus(origin).dividedBy(spacing);
      return index.floor().isAt(index);
    }

    @Override
    double after(double t) {
      double index = Math.floor((t - origin.doubleValue()) / spacing.doubleValue());
      for (int ahead = 0; ahead < 4; ahead++) {
        double time = origin.plus(spacing.times(Real.decimal(index + ahead))).doubleValue();
        if (time > t + 4 * Math.ulp(t)) {
          return time;
        }
      }
      // Doubles cannot tell the grid's times apart here.
      return t + 8 * Math.ulp(t);
    }

    @Override
    double finestSpacing() {
      return automatic ? spacing.doubleValue() / 1000 : 0;
    }

    @Override
    long strideOn(Rational step) {
      BigInteger most = BigInteger.valueOf(Long.MAX_VALUE);
      return automatic
          ? 1
          : spacing.exact().map(h -> h.divide(step).numerator().min(most).longValue()).orElse(0L);
    }

    @Override
    double rowsIn(double length) {
      return length / spacing.doubleValue();
    }
  }

  private static final class Listed extends RowPlan {
    private final double[] times;

    Listed(double[] times) {
      this.times = times;
    }

    @Override
    boolean includes(double t, Supplier<Real> exact) {
      return Arrays.binarySearch(times, t) >= 0;
    }

    @Override
    double after(double t) {
      int found = Arrays.binarySearch(times, t);
      int next = found >= 0 ? found + 1 : -found - 1;
      return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }
  }
}
