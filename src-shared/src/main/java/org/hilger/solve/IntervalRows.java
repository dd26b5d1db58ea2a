package org.hilger.solve;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Writes the rows strictly inside one interval: the planned ones, and more where the curve needs
 * them.
 */
final class IntervalRows implements Flow.Observer {
  /** A row is added when a state has moved by this share of its range so far. */
  private static final double VISIBLE_CHANGE = 0.04;

  private final RowPlan plan;
  private final RowSink sink;
  private final Effort effort;
  private final Perturbation perturbation;
  private final double end;
  private final double[] x;
  private final double[] written;
  private final double[] least;
  private final double[] greatest;
  private final TurningPoints turningPoints;
  private double passed;
  private double lastRow;
  private double planned;

  IntervalRows(
      RowPlan plan,
      RowSink sink,
      Effort effort,
      Perturbation perturbation,
      double start,
      double end,
      double[] initial) {
    this.plan = plan;
    this.sink = sink;
    this.effort = effort;
    this.perturbation = perturbation;
    this.end = end;
    x = initial.clone();
    written = initial.clone();
    least = initial.clone();
    greatest = initial.clone();
    turningPoints = new TurningPoints(initial.length);
    passed = start;
    lastRow = start;
    planned = plan.after(start);
  }

  @Override
  public void passed(double until, boolean atSwitch, Flow.Solution solution) {
    effort.denseStep(until, atSwitch);
    if (plan.finestSpacing() > 0) {
      for (double turn : turningPoints.within(passed, until, solution)) {
        writePlanned(turn, solution);
        if (hasRoomAt(turn)) {
          solution.at(turn, x);
          write(turn);
        }
      }
    }
    passed = until;
    writePlanned(until, solution);
    if (plan.finestSpacing() > 0 && hasRoomAt(until)) {
      // A switch is found a few ulps late; its row reads better at 50.1 than at 50.100000000000009.
      double time =
          atSwitch ? new BigDecimal(until).round(new MathContext(13)).doubleValue() : until;
      solution.at(until, x);
      if (hasMoved() || atSwitch) {
        write(time);
      }
    }
  }

  private void writePlanned(double until, Flow.Solution solution) {
    while (planned <= until && planned < end - 4 * Math.ulp(end)) {
      effort.step(0);
      solution.at(perturbation.timeOfRow(planned), x);
      write(planned);
      planned = plan.after(planned);
    }
  }

  private boolean hasRoomAt(double t) {
    double finest = Math.max(plan.finestSpacing(), 1e-11 * Math.abs(t));
    return t - lastRow > finest && Math.min(planned, end) - t > finest;
  }

  private boolean hasMoved() {
    boolean moved = false;
    for (int i = 0; i < x.length; i++) {
      least[i] = Math.min(least[i], x[i]);
      greatest[i] = Math.max(greatest[i], x[i]);
      double range = Math.max(greatest[i] - least[i], 1e-6 * Math.abs(x[i]));
      moved |= Math.abs(x[i] - written[i]) > VISIBLE_CHANGE * range + Tolerance.NOISE;
    }
    return moved;
  }

  private void write(double t) {
    sink.row(t, x, false);
    System.arraycopy(x, 0, written, 0, x.length);
    lastRow = t;
  }
}
