package org.hilger.solve;

import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;

/**
 * Chooses the steps of a Caputo system. A solution moves like t^α after the start and after each
 * switch, so the steps begin tiny there, and grow geometrically.
 */
final class CaputoFlow implements Flow {
  /** The error estimate is of lower order than the method, so it may be looser than an ODE's. */
  private static final double LOOSER = 300;

  /**
   * The onset is this share of the time that matters. An error at a time τ inside it counts
   * τ/onset.
   */
  private static final double ONSET = 1e-5;

  private static final int MAX_RETAKES = 8;
  private static final int MAX_IDLE_SWITCHES = 50;

  private final Dynamics dynamics;
  private final Field field;
  private final SwitchFinder switches;
  private final CaputoStep step;
  private final double tolerance;
  private final double runLength;
  private final double shortest;
  private final double[] after;
  private double elapsed;

  CaputoFlow(Dynamics dynamics, Tolerance tolerance, double from, double to, double[] x) {
    this.dynamics = dynamics;
    this.tolerance = LOOSER * tolerance.relative();
    runLength = to - from;
    after = x.clone();
    field = new Field(dynamics, false);
    switches = new SwitchFinder(field.switches(), dynamics);
    step = new CaputoStep(field, dynamics.orders(), x);
    begin(from, x);
    shortest =
        Math.max(
            1e-295, 1e-30 * Math.max(1e-150 * runLength, Math.min(runLength, step.responseTime())));
    step.remember(shortest, runLength, 1e-3 * this.tolerance);
  }

  @Override
  public long cost() {
    return step.cost() + 400L * field.switches().size();
  }

  @Override
  public void advance(double from, double to, double[] x, Observer observer) {
    int idleSwitches = 0;
    for (double t = from; untilSwitch(t, to, x, observer) && t + elapsed < to; begin(t, x)) {
      boolean idle = Traits.of(switches.flipped()).has(Trait.STATE) && elapsed <= 1e-7 * runLength;
      idleSwitches = idle ? idleSwitches + 1 : 0;
      t += elapsed;
      if (idleSwitches > MAX_IDLE_SWITCHES) {
        throw dynamics.chatter(t, switches.flipped());
      }
    }
  }

  private void begin(double t, double[] x) {
    elapsed = 0;
    field.begin(t, switches.begin(t, x));
    field.reached(0, x);
    if (!step.restart()) {
      throw field.breakdown(t, 0, x);
    }
  }

  /** Returns whether a switch came before the end. */
  private boolean untilSwitch(double origin, double to, double[] x, Observer observer) {
    double length = to - origin;
    double onset = Math.max(1e15 * shortest, ONSET * Math.min(runLength, step.responseTime()));
    double h = 0.1 * tolerance * onset;
    boolean atSwitch = false;
    while (elapsed < length && !atSwitch) {
      Cancellation.check();
      double left = length - elapsed;
      double tried = left <= 1.1 * h ? left : h;
      if (tried < left && (tried < shortest || Step.stalls(elapsed, tried))) {
        throw field.breakdown(origin + elapsed, elapsed, x);
      }
      double error = attempt(tried, onset, x);
      h = tried * Math.max(0.2, Math.min(3, 0.8 * Math.pow(error, -1.0 / Collocation.STAGES)));
      if (error > 1) {
        continue;
      }
      atSwitch = endsAtSwitch(origin, onset, x);
      step.accept(x);
      boolean last = tried == left && step.end() == elapsed + tried;
      elapsed = last ? length : step.end();
      field.reached(elapsed, x);
      observer.passed(
          last ? to : origin + elapsed,
          atSwitch,
          (t, out) -> step.interpolate(Math.max(step.start(), t - origin), out));
    }
    return atSwitch;
  }

  private double attempt(double h, double onset, double[] x) {
    double error = step.attempt(elapsed, h, tolerance * Math.max(1, onset / (elapsed + h)));
    if (error > 1) {
      return error;
    }
    step.interpolate(step.end(), after);
    return field.isTooLong(elapsed, step.end(), x, after) ? Double.POSITIVE_INFINITY : error;
  }

  /** The memory takes whole steps only, so a step is taken again until its switch is at its end. */
  private boolean endsAtSwitch(double origin, double onset, double[] x) {
    double least = Math.max(shortest, 4 * Math.ulp(elapsed));
    for (int retakes = 0; retakes < MAX_RETAKES; retakes++) {
      double flip = switches.find(step);
      if (Double.isNaN(flip) || step.end() - flip <= least + 1e-11 * (flip - elapsed)) {
        return !Double.isNaN(flip);
      }
      if (Double.isInfinite(
          step.attempt(
              elapsed, Math.max(least, flip - elapsed), tolerance * Math.max(1, onset / flip)))) {
        throw field.breakdown(origin + elapsed, elapsed, x);
      }
    }
    return !Double.isNaN(switches.find(step));
  }
}
