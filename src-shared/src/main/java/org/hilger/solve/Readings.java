package org.hilger.solve;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;
import org.jspecify.annotations.Nullable;

/** Reads a simulation's values into expressions: at a row, or at a constant time as in S(7). */
public final class Readings {
  private static final int ROWS_ON_THE_WAY = 32;

  private static final List<ToDoubleFunction<Interval>> ENDS = List.of(Interval::lo, Interval::hi);

  private final Simulation simulation;
  private final boolean withErrors;
  private final Map<Interval, Trajectory> shortRuns = new HashMap<>();

  /** With errors, a value is an interval that allows for the solver's error; else it is a point. */
  public Readings(Simulation simulation, boolean withErrors) {
    this.simulation = simulation;
    this.withErrors = withErrors;
  }

  /**
   * Knows the parameters, and values such as S(7). Reading one that the run does not reach throws
   * its failure.
   */
  public Valuation constants() {
    return leaf ->
        leaf instanceof Expr.StateAt at && at.time() instanceof Expr.Num time
            ? stateAt(at.state().index(), time.value())
            : simulation.parameters().of(leaf);
  }

  /** The runs made for such values so far. */
  public Collection<Trajectory> shortRuns() {
    return shortRuns.values();
  }

  private Interval stateAt(int state, Interval time) {
    simulation.requirePoint(Real.of(time));
    Trajectory run =
        shortRuns.computeIfAbsent(
            time,
            key -> {
              Simulation shorter = simulation.until(Real.of(time));
              return Trajectory.of(
                  shorter, RowPlan.listed(withErrors ? timesOnTheWay(shorter) : new double[0]));
            });
    Outcome outcome = run.outcome();
    if (outcome.failure().isPresent()) {
      throw new DiagnosticException(outcome.failure().get());
    }
    // Row 0 is exact, but a time within rounding of the start may still be a later one.
    boolean mayBeLater =
        withErrors && run.size() == 1 && !time.isSingle() && simulation.timeline().hasIntervals();
    return outcome.complete() && !mayBeLater ? read(run, run.size() - 1, state) : Interval.REALS;
  }

  /** Runs that have parted may agree at their end by chance, but hardly at all of these times. */
  private static double[] timesOnTheWay(Simulation run) {
    Real start = run.timeline().start();
    Real length = run.end().minus(start);
    return IntStream.range(1, ROWS_ON_THE_WAY)
        .mapToObj(k -> start.plus(length.times(Real.of(Rational.of(k, ROWS_ON_THE_WAY)))))
        .mapToDouble(t -> run.timeline().scale().atOrBefore(t).orElse(start).doubleValue())
        .distinct()
        .toArray();
  }

  private Interval read(Trajectory run, int row, int state) {
    if (row == 0) {
      return new Evaluator(simulation.parameters())
          .enclose(simulation.model().states().get(state).initial());
    }
    return withErrors ? run.enclosure(row, state) : Interval.point(run.value(row, state));
  }

  /** For a trajectory with automatic rows. */
  public Valuation at(Trajectory run, int row) {
    return new RowValuation(run.time(row), run.values(row), state -> read(run, row, state)) {
      @Override
      Interval shifted(int state) {
        // After a scattered point the next row is σ(t), with an error estimate of its own.
        return row + 1 < run.size() ? read(run, row + 1, state) : super.shifted(state);
      }
    };
  }

  /** For a row that is not kept, and so has no error estimate. */
  public Valuation at(double t, double[] x) {
    return new RowValuation(t, x, state -> Interval.point(x[state]));
  }

  private class RowValuation implements Valuation {
    private final double t;
    private final double[] x;
    private final IntFunction<Interval> states;
    private @Nullable Real exactTime;
    private double @Nullable [] next;

    RowValuation(double t, double[] x, IntFunction<Interval> states) {
      this.t = t;
      this.x = x;
      this.states = states;
    }

    @Override
    public @Nullable Interval of(Expr leaf) {
      if (leaf instanceof Expr.State state) {
        return state.shifted() && !graininess().isZero()
            ? shifted(state.index())
            : states.apply(state.index());
      }
      if (leaf instanceof Expr.Time) {
        return time().enclosure();
      }
      return leaf instanceof Expr.Graininess ? graininess() : constants().of(leaf);
    }

    Interval shifted(int state) {
      next = next != null ? next : simulation.shifted(time(), x);
      double value = next[state];
      if (!withErrors) {
        return Interval.point(value);
      }
      Interval now = states.apply(state);
      double slack =
          now.width()
              + (1e-13 + now.width() / (now.magnitude() + Tolerance.FLOOR)) * Math.abs(value);
      // The errors of the states may reach across a switch, and come from any of them.
      for (ToDoubleFunction<Interval> end : ENDS) {
        double[] corner = new double[x.length];
        Arrays.setAll(
            corner, i -> states.apply(i).isBounded() ? end.applyAsDouble(states.apply(i)) : x[i]);
        slack = Math.max(slack, Math.abs(simulation.shifted(time(), corner)[state] - value));
      }
      return Double.isFinite(value) && !Double.isFinite(slack)
          ? Interval.REALS
          : Interval.of(value - slack, value + slack);
    }

    private Interval graininess() {
      return simulation.timeline().scale().mu(time()).enclosure();
    }

    private Real time() {
      exactTime = exactTime != null ? exactTime : simulation.timeline().scale().snap(t);
      return exactTime;
    }
  }
}
