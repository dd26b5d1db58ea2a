package org.hilger.solve;

import java.util.Arrays;
import org.hilger.math.Rational;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/** One pass along the time scale: across each interval, and over each gap. */
final class Walk {
  private static final double EXACT_INTEGERS = 0x1p53;

  /** Finding the next piece of a scale takes exact arithmetic. */
  private static final int COST_OF_A_PIECE = 20_000;

  private static final int SHORTEST_LEAP = 8;
  private static final int LONGEST_LEAP = 1_000;

  private final Dynamics dynamics;
  private final Timeline timeline;
  private final Tolerance tolerance;
  private final RowPlan plan;
  private final RowSink sink;
  private final Effort effort;
  private final Real end;

  private @Nullable ScatteredStep scattered;
  private @Nullable Flow flow;
  private final ExactSteps exact;
  private final Underflow underflow;
  private final boolean watchesGaps;
  private final double[] row;
  private double[] x;
  private double[] next;
  private boolean afterGap;

  /** {@code end} is a point of the scale. */
  Walk(
      Dynamics dynamics, Tolerance tolerance, RowPlan plan, RowSink sink, Effort effort, Real end) {
    this.dynamics = dynamics;
    timeline = dynamics.timeline();
    this.tolerance = tolerance;
    this.plan = plan;
    this.sink = sink;
    this.effort = effort;
    x = dynamics.initialValues();
    next = new double[x.length];
    row = new double[x.length];
    this.end = end;
    exact = new ExactSteps(dynamics);
    underflow = new Underflow(dynamics, end.minus(timeline.start()).doubleValue(), x);
    watchesGaps = dynamics.isPerturbed() || timeline.hasIntervals();
  }

  void run() {
    effort.expect(timeline.scatteredPointsUntil(end));
    write(timeline.start().doubleValue(), x);
    Rational step = timeline.constantStep().flatMap(Real::exact).orElse(null);
    if (step != null && fitsDoubles(step)) {
      alongLattice(step);
    } else {
      alongAnyScale();
    }
  }

  private void alongAnyScale() {
    TimeScale scale = timeline.scale();
    Real t = timeline.start();
    while (t.isBelow(end)) {
      effort.spend(COST_OF_A_PIECE);
      Real reached = scale.denseUntil(t, end);
      if (t.isBelow(reached)) {
        cross(t, reached);
      } else {
        reached = scale.sigma(t);
        jump(t.doubleValue(), scale.mu(t).doubleValue(), reached.doubleValue());
      }
      Real point = reached;
      if (!point.isBelow(end) || plan.includes(point.doubleValue(), () -> point)) {
        write(point.doubleValue(), x);
      }
      t = point;
    }
  }

  private boolean fitsDoubles(Rational step) {
    double furthest =
        Math.max(Math.abs(timeline.start().doubleValue()), Math.abs(end.doubleValue()));
    return (furthest + 1) * step.denominator().doubleValue() < EXACT_INTEGERS / 2;
  }

  /** The k-th point is k·p/q, where k·p is exact, so it is rounded once. */
  private void alongLattice(Rational step) {
    double p = step.numerator().doubleValue();
    double q = step.denominator().doubleValue();
    long first = Math.round(timeline.start().dividedBy(Real.of(step)).doubleValue());
    long last = Math.round(end.dividedBy(Real.of(step)).doubleValue());
    long stride = plan.strideOn(step);
    long untilRow = stride;
    double mu = p / q;
    for (long k = first; k < last; ) {
      int leapt = leap(Math.min(untilRow, last - k) - 1, mu);
      untilRow -= leapt;
      k += leapt + 1;
      double t = (double) k * p / q;
      jump((double) (k - 1) * p / q, mu, t);
      if (k == last || (stride > 0 ? --untilRow == 0 : isPlanned(t, k, step))) {
        write(t, x);
        untilRow = stride;
      }
    }
  }

  /** Takes some of the steps that need no row all at once, and says how many. */
  private int leap(long rowless, double mu) {
    int count = (int) Math.min(rowless, LONGEST_LEAP) / 2 * 2;
    if (count < SHORTEST_LEAP || exact.isActive() || !scattered().repeat(count, mu, x, next)) {
      return 0;
    }
    effort.steps(count, costOfAJump());
    return count;
  }

  private ScatteredStep scattered() {
    if (scattered == null) {
      scattered = new ScatteredStep(dynamics);
    }
    return scattered;
  }

  private long costOfAJump() {
    return scattered().cost() + 20L * x.length;
  }

  private boolean isPlanned(double t, long index, Rational step) {
    return plan.includes(t, () -> Real.of(step.multiply(Rational.of(index))));
  }

  private void jump(double t, double mu, double sigma) {
    effort.step(costOfAJump());
    scattered().take(t, mu, sigma, x, next);
    if (watchesGaps) {
      underflow.reached(next);
    }
    if (dynamics.isPerturbed()) {
      for (int i = 0; i < x.length; i++) {
        next[i] = next[i] == x[i] ? x[i] : dynamics.perturbation().probablyRounded(next[i]);
      }
      underflow.keepAlive(t, mu, x, next);
    }
    if (exact.isActive()) {
      exact.correct(t, next);
    }
    double[] old = x;
    x = next;
    next = old;
    afterGap = true;
  }

  /** A control run moves the rounded ends inwards, and unequally so that they do not cancel. */
  private void cross(Real start, Real finish) {
    double from = start.doubleValue();
    double to = finish.doubleValue();
    double lateBy = RoundingError.ofTime(start);
    double earlyBy = 2 * RoundingError.ofTime(finish);
    if (from + lateBy >= to - earlyBy) {
      dynamics.distrustClock(from);
      cross(from, to);
    } else if (dynamics.isPerturbed()) {
      cross(from + lateBy, to - earlyBy);
    } else {
      cross(from, to);
    }
  }

  private void cross(double from, double to) {
    if (flow == null) {
      // A Caputo system has only this one interval.
      flow =
          Arrays.stream(dynamics.orders()).anyMatch(order -> order < 1)
              ? new CaputoFlow(dynamics, tolerance, from, to, x)
              : new DenseFlow(dynamics, tolerance);
    }
    effort.expect(plan.rowsIn(to - from));
    effort.enterInterval(from, to, flow.cost());
    exact.stop();
    Flow.Observer rows =
        new IntervalRows(
            plan,
            (t, states, unused) -> write(t, states),
            effort,
            dynamics.perturbation(),
            from,
            to,
            x);
    flow.advance(from, to, x, underflow.along(from, to, x, rows));
  }

  private void write(double t, double[] states) {
    sink.row(t, flow == null ? states : withoutNegativeNoise(states), afterGap);
    afterGap = false;
  }

  /** The sign of noise means nothing, and a reader would take it for a negative state. */
  private double[] withoutNegativeNoise(double[] states) {
    for (int i = 0; i < states.length; i++) {
      row[i] = states[i] <= 0 && states[i] > -Tolerance.NOISE ? 0 : states[i];
    }
    return row;
  }
}
