package org.hilger.solve;

import org.hilger.expr.Trait;
import org.hilger.expr.Traits;

/** Carries the state across an interval, stretch by stretch, and notices when it gets nowhere. */
final class DenseFlow implements Flow {
  /** A stretch shorter than this share of the time so far gets nowhere. */
  private static final double IDLE = 1e-9;

  private static final int MAX_IDLE_SWITCHES = 200;

  /** A fresh clock lets a stalled solution go on if it only turns sharply, but not if it ends. */
  private static final int MAX_IDLE_STALLS = 4;

  /** A solution that rests on a kink crosses it by rounding, again and again. */
  private static final int MAX_KINKS_OF_STATES = 500;

  private final Dynamics dynamics;
  private final Tolerance tolerance;
  private Stretches stretches;
  private int kinks;

  DenseFlow(Dynamics dynamics, Tolerance tolerance) {
    this.dynamics = dynamics;
    this.tolerance = tolerance;
    stretches = new Stretches(dynamics, tolerance, true);
  }

  @Override
  public long cost() {
    return stretches.cost();
  }

  @Override
  public void advance(double from, double to, double[] x, Observer observer) {
    if (x.length == 0) {
      observer.passed(to, false, (t, out) -> {});
      return;
    }
    int idleSwitches = 0;
    int idleStalls = 0;
    double t = from;
    while (t < to) {
      Stretches.Ending ending = stretches.next(t, to, x, observer);
      boolean idle = stretches.elapsed() <= IDLE * Math.max(Math.abs(t), Math.min(1, to - from));
      t = ending == Stretches.Ending.END ? to : t + stretches.elapsed();
      idleStalls = (idle ? idleStalls : 0) + (ending == Stretches.Ending.STALL ? 1 : 0);
      if (idleStalls > MAX_IDLE_STALLS) {
        throw stretches.breakdown(t, x);
      }
      idleSwitches = idle ? idleSwitches : 0;
      if (ending != Stretches.Ending.SWITCH || !Traits.of(stretches.flipped()).has(Trait.STATE)) {
        continue;
      }
      if (stretches.endedAtKink()) {
        stretches =
            ++kinks < MAX_KINKS_OF_STATES ? stretches : new Stretches(dynamics, tolerance, false);
      } else if (++idleSwitches > MAX_IDLE_SWITCHES) {
        throw dynamics.chatter(t, stretches.flipped());
      }
    }
  }
}
