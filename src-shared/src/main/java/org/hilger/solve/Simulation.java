package org.hilger.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Valuation;
import org.hilger.math.Real;
import org.hilger.model.Model;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.TimeScaleException;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/** Solves a complete model from its initial time up to an end. One serves one thread. */
public final class Simulation {
  private final Model model;
  private final Timeline timeline;
  private final Dynamics dynamics;
  private final Real until;
  private final StepLimit limit;
  private final Span span;
  private @Nullable ScatteredStep scattered;

  /** A run that is too long is reported at {@code span}. */
  public Simulation(Model model, Real until, StepLimit limit, Span span) {
    this(
        model,
        new Dynamics(model, Valuation.STATED, model.clock().orElseThrow().timeline()),
        until,
        limit,
        span);
  }

  private Simulation(Model model, Dynamics dynamics, Real until, StepLimit limit, Span span) {
    this.model = model;
    this.dynamics = dynamics;
    timeline = dynamics.timeline();
    this.until = until;
    this.limit = limit;
    this.span = span;
  }

  /** The same run with other values from the parameters' ranges, if they give a time scale. */
  public Optional<Simulation> with(Valuation parameters) {
    return model
        .clock()
        .flatMap(clock -> clock.timelineAt(parameters))
        .map(
            line ->
                new Simulation(
                    model,
                    new Dynamics(model, parameters, line),
                    until.max(line.start()),
                    limit,
                    span));
  }

  /** The same equations from other initial values. */
  public Simulation from(double[] start) {
    Simulation other = until(until);
    other.dynamics.startFrom(start);
    return other;
  }

  public Valuation parameters() {
    return dynamics.parameters();
  }

  Dynamics dynamics() {
    return dynamics;
  }

  public Model model() {
    return model;
  }

  public Timeline timeline() {
    return timeline;
  }

  /** The same model up to another time. */
  public Simulation until(Real time) {
    return new Simulation(model, dynamics.afresh(Perturbation.NONE), time, limit, span);
  }

  /** The last point of the scale that is not after the time asked for. */
  public Real end() {
    try {
      return timeline.scale().atOrBefore(until).orElse(timeline.start());
    } catch (TimeScaleException e) {
      throw new DiagnosticException(Model.finding(e, span));
    }
  }

  /** Other values of the parameters may move the scale, or its start, off a time that is read. */
  void requirePoint(Real time) {
    try {
      if (time.isBelow(timeline.start()) || !timeline.scale().contains(time)) {
        throw new DiagnosticException(
            Code.NOT_IN_TIMESCALE, span, "t = " + time + " is no point of this run's time scale");
      }
    } catch (TimeScaleException e) {
      throw new DiagnosticException(Model.finding(e, span));
    }
  }

  public RowPlan automaticRows() {
    return RowPlan.automatic(timeline.start(), end());
  }

  /**
   * Streams the rows in constant memory. A run that fails has delivered the rows that it reached.
   */
  public Outcome run(RowPlan plan, RowSink sink) {
    return run(plan, sink, Tolerance.DEFAULT, limit);
  }

  /** Solves again, more finely and with other rounding, at the same times. */
  Outcome control(Perturbation perturbation, double[] times, RowSink sink) {
    long operations =
        limit.operations() > Long.MAX_VALUE / 4 ? Long.MAX_VALUE : 4 * limit.operations();
    double lastTime = times[times.length - 1];
    Real end = end();
    Real last = lastTime == end.doubleValue() ? end : timeline.scale().snap(lastTime);
    return new Simulation(model, dynamics.afresh(perturbation), last, limit, span)
        .run(
            RowPlan.listed(times),
            sink,
            Tolerance.CONTROL,
            new StepLimit(4 * limit.steps(), operations));
  }

  Outcome run(RowPlan plan, RowSink sink, Tolerance tolerance, StepLimit allowed) {
    Effort effort = new Effort(allowed, span);
    Optional<Diagnostic> failure = Optional.empty();
    boolean complete = false;
    try {
      new Walk(dynamics, tolerance, plan, sink, effort, end()).run();
      complete = true;
    } catch (DiagnosticException e) {
      // Noise that has grown says nothing of the solution, even if it overflows.
      failure = Optional.of(dynamics.doubt().map(Dynamics.Doubt::finding).orElse(e.diagnostic()));
    } catch (TimeScaleException e) {
      failure = Optional.of(Model.finding(e, span));
    } catch (Effort.Spent e) {
      complete = false;
    }
    return new Outcome(failure, complete, effort.steps(), List.copyOf(dynamics.notes()));
  }

  /** x^σ at a point of the scale; NaN where the step has no solution. */
  public double[] shifted(Real t, double[] x) {
    TimeScale scale = timeline.scale();
    Real mu = scale.mu(t);
    double[] next = x.clone();
    try {
      if (Real.ZERO.isBelow(mu)) {
        scattered = scattered != null ? scattered : new ScatteredStep(dynamics);
        scattered.take(t.doubleValue(), mu.doubleValue(), scale.sigma(t).doubleValue(), x, next);
      }
    } catch (DiagnosticException e) {
      Arrays.fill(next, Double.NaN);
    }
    return next;
  }
}
