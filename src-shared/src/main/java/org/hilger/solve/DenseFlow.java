package org.hilger.solve;

import org.hilger.diagnostic.DiagnosticException;
import org.jspecify.annotations.Nullable;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;

/** Carries the state across an interval, from switch to switch, with whichever method suits. */
final class DenseFlow {
  /** Sees the solution as it grows, on the model's own clock. */
  @FunctionalInterface
  interface Observer {
    void passed(double until, boolean atSwitch, Solution solution);
  }

  /** The solution on the part just passed. */
  @FunctionalInterface
  interface Solution {
    void at(double t, double[] out);
  }

  private static final int STEPS_BETWEEN_CHECKS = 20;
  private static final int MAX_IDLE_SWITCHES = 200;
  private static final int MAX_IDLE_RESTARTS = 4;

  private final Dynamics dynamics;
  private final Tolerance tolerance;
  private final Field field;
  private final SwitchFinder switches;
  private final Method explicit;
  private final double[] rate;
  private @Nullable Method stiff;
  private double stepSize;

  /** How far the current stretch has come, on the field's clock. */
  private double elapsed;

  private boolean atSwitch;
  private int steps;
  private int checkEvery;
  private int votesToChange;

  DenseFlow(Dynamics dynamics, Tolerance tolerance) {
    this.dynamics = dynamics;
    this.tolerance = tolerance;
    field = new Field(dynamics);
    switches = new SwitchFinder(field.switches(), dynamics);
    explicit = new ExplicitMethod(field, tolerance);
    rate = new double[dynamics.size()];
  }

  /** Roughly the operations of one step. */
  int cost() {
    return 16 * (field.cost() + 8 * field.size()) + 400 * field.switches().size();
  }

  void advance(double from, double to, double[] x, Observer observer) {
    if (x.length == 0) {
      observer.passed(to, false, (t, out) -> {});
      return;
    }
    int idleSwitches = 0;
    int idleRestarts = 0;
    for (double t = from; t < to; ) {
      boolean stalled = !stretch(t, to, x, observer);
      boolean idle = elapsed < 1e-9 * (to - from);
      t = elapsed == to - t ? to : t + elapsed;
      idleRestarts = stalled ? (idle ? idleRestarts + 1 : 1) : 0;
      idleSwitches = idle ? idleSwitches + (atSwitch && Traits.of(switches.flipped()).has(Trait.STATE) ? 1 : 0) : 0;
      if (idleRestarts > MAX_IDLE_RESTARTS) {
        throw breakdown(t, x);
      }
      if (idleSwitches > MAX_IDLE_SWITCHES) {
        throw dynamics.chatter(Variables.of(switches.flipped()).states().get(0).index(), t, switches.flipped());
      }
      if (stalled) {
        stepSize = 0;
      }
    }
  }

  /** Integrates up to the end or the next switch. Returns false if the steps became too short. */
  private boolean stretch(double origin, double to, double[] x, Observer observer) {
    double length = to - origin;
    field.begin(origin, switches.begin(origin, x));
    field.evaluate(0, x, rate);
    if (Dynamics.firstNonFinite(rate) >= 0) {
      throw breakdown(origin, x);
    }
    elapsed = 0;
    atSwitch = false;
    checkEvery = STEPS_BETWEEN_CHECKS;
    stepSize = stepSize > 1e-9 * length ? stepSize : firstStep(x, length);
    boolean isStiff = false;
    while (elapsed < length && !atSwitch) {
      steps = 0;
      votesToChange = 0;
      boolean stiffNow = isStiff;
      Step.Listener listener = step -> take(step, origin, to, x, observer) && !shouldChange(step, stiffNow, length, x);
      if (!(isStiff ? stiff() : explicit).integrate(elapsed, length, x.clone(), stepSize, listener)) {
        return false;
      }
      isStiff = !isStiff;
      checkEvery *= isStiff ? 1 : 2;
    }
    return true;
  }

  private double firstStep(double[] x, double length) {
    double step = 1e-3 * length;
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        step = Math.min(step, 0.01 * Math.abs(x[i] / rate[i]));
      }
    }
    return Math.max(step, 1e-30 * length);
  }

  private boolean take(Step step, double origin, double to, double[] x, Observer observer) {
    double flip = switches.find(step);
    atSwitch = !Double.isNaN(flip);
    elapsed = atSwitch ? flip : step.end();
    step.interpolate(elapsed, x);
    int overflow = Dynamics.firstNonFinite(x);
    if (overflow >= 0) {
      throw dynamics.blowUp(overflow, origin + elapsed);
    }
    boolean last = elapsed == to - origin;
    stepSize = Math.max(last ? stepSize : 0, step.end() - step.start());
    observer.passed(last ? to : origin + elapsed, atSwitch, (t, out) -> step.interpolate(t - origin, out));
    return !atSwitch;
  }

  /** An explicit method's steps cannot be much longer than 1/ρ(J). Near that limit, it is stiff. */
  private boolean shouldChange(Step step, boolean isStiff, double length, double[] x) {
    if (++steps % checkEvery != 0) {
      return false;
    }
    double h = step.end() - step.start();
    double stiffness = h * field.fastestRate(elapsed, x);
    double stepsLeft = (length - elapsed) / h;
    boolean worthIt = stepsLeft > 50 + 20.0 * x.length && x.length <= Dynamics.MAX_COUPLED_STATES;
    boolean change = isStiff ? stiffness < 0.7 && stepsLeft > 50 : stiffness > 0.7 && worthIt;
    votesToChange = change && length - elapsed > 1e-9 * length ? votesToChange + 1 : 0;
    return votesToChange >= 2;
  }

  private Method stiff() {
    if (stiff == null) {
      stiff = new StiffMethod(field, tolerance);
    }
    return stiff;
  }

  private DiagnosticException breakdown(double t, double[] x) {
    field.evaluate(elapsed, x, rate);
    int fastest = 0;
    for (int i = 0; i < x.length; i++) {
      if (speed(i, x) > speed(fastest, x)) {
        fastest = i;
      }
    }
    int undefined = field.lastUndefined();
    if (Math.abs(x[fastest]) < 1e100 && (undefined >= 0 || !Double.isFinite(rate[fastest]))) {
      return dynamics.noValue(undefined >= 0 ? undefined : fastest, t);
    }
    return dynamics.blowUp(fastest, t);
  }

  private double speed(int i, double[] x) {
    return Double.isFinite(rate[i]) ? Math.abs(rate[i]) / (Math.abs(x[i]) + Tolerance.FLOOR) : Double.POSITIVE_INFINITY;
  }
}
