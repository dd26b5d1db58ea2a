package org.hilger.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;

/** Rows of a run, each value with an estimate of its error from a second, finer run. */
public final class Trajectory {
  /** What a run promises for each value. */
  public static final double ACCURACY = 1e-7;

  /** A value stands for itself plus or minus this many times its estimated error. */
  private static final double SAFETY = 10;

  private final Simulation simulation;
  private final Outcome outcome;
  private final double[] times;
  private final List<double[]> rows;
  private final List<double[]> control = new ArrayList<>();
  private final double leastError;
  private final boolean[] fractional;
  private boolean controlled;

  Trajectory(Simulation simulation, Outcome outcome, double[] times, List<double[]> rows) {
    this.simulation = simulation;
    this.outcome = outcome;
    this.times = times;
    this.rows = rows;
    fractional = new boolean[simulation.model().states().size()];
    simulation.model().states().forEach(state -> fractional[state.index()] = state.isFractional());
    boolean stepsAreExact = !simulation.timeline().hasIntervals();
    leastError = (stepsAreExact ? 1e-14 : 1e-9) + 1e-15 * Math.sqrt((double) outcome.steps());
  }

  /** Runs a simulation and keeps all its rows. */
  public static Trajectory of(Simulation simulation, RowPlan plan) {
    Recorder recorder = new Recorder(Integer.MAX_VALUE);
    return recorder.finish(simulation, simulation.run(plan, recorder));
  }

  public Simulation simulation() {
    return simulation;
  }

  public Outcome outcome() {
    return outcome;
  }

  public int size() {
    return times.length;
  }

  public double time(int row) {
    return times[row];
  }

  public double value(int row, int state) {
    return rows.get(row)[state];
  }

  public double[] values(int row) {
    return rows.get(row);
  }

  /** The values that the true solution can have, as far as the solver's error can be told. */
  public Interval enclosure(int row, int state) {
    double value = value(row, state);
    double size = Math.abs(value);
    // A value that has just reached or crossed zero has the error of the one before it.
    if (row > 0 && Math.signum(value) != Math.signum(value(row - 1, state))) {
      size = Math.max(size, Math.abs(value(row - 1, state)));
    }
    double margin = SAFETY * error(row, state) + leastError * size + 1e3 * Tolerance.FLOOR;
    return Double.isFinite(margin) ? Interval.of(value - margin, value + margin) : Interval.REALS;
  }

  /** Whether a value keeps the promised accuracy, measured against the rows around it. */
  public boolean isAccurate(int row, int state) {
    double size = 0;
    for (int other = Math.max(0, row - 3); other <= Math.min(size() - 1, row + 3); other++) {
      // A fractional state loses digits as it falls, which the greater values before it must not
      // hide.
      boolean counts =
          other >= row || !fractional[state] || value(other, state) * value(row, state) <= 0;
      size = counts ? Math.max(size, Math.abs(value(other, state))) : size;
    }
    return error(row, state) <= ACCURACY * size + 1e3 * Tolerance.FLOOR;
  }

  /** A warning about the first value that is less accurate than promised. */
  public Optional<String> accuracyWarning() {
    List<Compartment> states = simulation.model().states();
    for (int row = 0; row < size(); row++) {
      for (Compartment state : states) {
        if (!isAccurate(row, state.index())) {
          return Optional.of(
              "from t = "
                  + Numbers.brief(times[row])
                  + " on, "
                  + state.name()
                  + " may be off by more than a relative 1e-7: the solution is so sensitive that a second, finer run gives other values");
        }
      }
    }
    return Optional.empty();
  }

  private double error(int row, int state) {
    if (!controlled) {
      control.clear();
      simulation.control(
          times,
          (t, x, afterGap) -> {
            while (control.size() < times.length && times[control.size()] <= t) {
              control.add(x.clone());
            }
          });
      controlled = true;
    }
    return row < control.size()
        ? Math.abs(control.get(row)[state] - value(row, state))
        : Double.POSITIVE_INFINITY;
  }
}
