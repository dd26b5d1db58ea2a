package org.hilger.solve;

import java.util.List;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.jspecify.annotations.Nullable;

/** Rows of a run, each value with an estimate of its error from control runs. */
public final class Trajectory {
  /** What a run promises for each value. */
  public static final double ACCURACY = 1e-7;

  private final Simulation simulation;
  private final Outcome outcome;
  private final double[] times;
  private final List<double[]> rows;
  private final double leastError;
  private final boolean stepsAreExact;
  private @Nullable ErrorEstimate errors;

  Trajectory(Simulation simulation, Outcome outcome, double[] times, List<double[]> rows) {
    this.simulation = simulation;
    this.outcome = outcome;
    this.times = times;
    this.rows = rows;
    stepsAreExact = !simulation.timeline().hasIntervals();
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
    // A value that has fallen to about zero has the error of the one before it.
    if (row > 0 && (!stepsAreExact || Math.signum(value) != Math.signum(value(row - 1, state)))) {
      size = Math.max(size, Math.abs(value(row - 1, state)));
    }
    double margin = errors().margin(row, state) + leastError * size + Tolerance.NOISE;
    return Double.isFinite(margin) ? Interval.of(value - margin, value + margin) : Interval.REALS;
  }

  /** Whether a value keeps the promised accuracy, measured against the rows around it. */
  public boolean isAccurate(int row, int state) {
    return errors().isAccurate(row, state);
  }

  /** A warning about the first value that is less accurate than promised. */
  public Optional<String> accuracyWarning() {
    List<Compartment> states = simulation.model().states();
    Optional<Dynamics.Doubt> doubt = simulation.dynamics().doubt();
    for (int row = 0; row < size(); row++) {
      if (doubt.isPresent() && times[row] > doubt.get().from()) {
        return Optional.of(doubt.get().finding().message());
      }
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

  private ErrorEstimate errors() {
    if (errors == null) {
      errors = new ErrorEstimate(this);
    }
    return errors;
  }
}
