package org.hilger.solve;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Integrates from one switch to the next, changing between the two methods as the problem asks. */
final class Stretches {
  /** How a stretch ended. */
  enum Ending {
    END,
    SWITCH,
    STALL
  }

  private static final int STEPS_BETWEEN_CHECKS = 20;

  /** An explicit step of h·ρ(J) above this is held back by stability more than by accuracy. */
  private static final double STIFF = 0.7;

  /** So many steps that are too short to move the model's own clock are a stall too. */
  private static final int MAX_CRAWLS = 10_000;

  /** A time this short, as a share of the clock, is within a few hundred ulps of none. */
  private static final double INSTANT = 1e-13;

  private static final double FAR_TOO_STIFF = 1e3;
  private static final int MAX_STATES_STARTED_STIFF = 300;

  private final Dynamics dynamics;
  private final Tolerance tolerance;
  private final Field field;
  private final SwitchFinder switches;
  private final Method explicit;
  private final double[] initial;
  private final double[] rate;
  private @Nullable Method stiff;
  private boolean tooLargeForStiff;
  private double stepSize;
  private double elapsed;
  private boolean atSwitch;
  private long stepsInAll;
  private int steps;
  private int crawls;
  private int checkEvery;
  private int votesToChange;

  Stretches(Dynamics dynamics, Tolerance tolerance, boolean stopsAtKinks) {
    this.dynamics = dynamics;
    this.tolerance = tolerance;
    field = new Field(dynamics, stopsAtKinks);
    switches = new SwitchFinder(field.switches(), dynamics);
    explicit = new ExplicitMethod(field, tolerance);
    initial = dynamics.initialValues();
    rate = new double[dynamics.size()];
  }

  /** Roughly the operations of one step. */
  int cost() {
    return 16 * (field.cost() + 8 * field.size()) + 400 * field.switches().size();
  }

  /** How long the last stretch was. */
  double elapsed() {
    return elapsed;
  }

  /** The switch that ended the last stretch. */
  Expr flipped() {
    return switches.flipped();
  }

  boolean endedAtKink() {
    return field.isKink(flipped());
  }

  /** Carries x on to the end, to the next switch, or to where the steps become too short. */
  Ending next(double origin, double to, double[] x, Flow.Observer observer) {
    double length = to - origin;
    elapsed = 0;
    atSwitch = false;
    crawls = 0;
    checkEvery = STEPS_BETWEEN_CHECKS;
    begin(origin, x);
    if (dynamics.isPerturbed() && giveHeadStart(x)) {
      begin(origin, x);
    }
    stepSize = stepSize > 0 ? stepSize : firstStep(x, length);

    for (boolean isStiff = isStiffAndAtRest(x); elapsed < length && !atSwitch; isStiff = !isStiff) {
      steps = 0;
      votesToChange = 0;
      boolean stiffNow = isStiff;
      Step.Listener listener =
          step -> take(step, origin, to, x, observer) && !shouldChange(step, stiffNow, length, x);
      if (!(isStiff ? stiff().orElseThrow() : explicit)
              .integrate(elapsed, length, x.clone(), stepSize, listener)
          || crawls >= MAX_CRAWLS) {
        stepSize = 0;
        emptyWhatRunsOut(origin + elapsed, x);
        return Ending.STALL;
      }
      checkEvery *= isStiff && checkEvery < 1_000 ? 2 : 1;
    }
    return atSwitch ? Ending.SWITCH : Ending.END;
  }

  private void begin(double origin, double[] x) {
    field.begin(origin, switches.begin(origin, x));
    field.reached(0, x);
    field.evaluate(0, x, rate);
    if (Dynamics.firstNonFinite(rate) >= 0) {
      throw breakdown(origin, x);
    }
  }

  /** Shows what it does to the run if a state is too large to take up its own small changes. */
  private boolean giveHeadStart(double[] x) {
    boolean moved = false;
    for (int i = 0; i < x.length; i++) {
      if (x[i] == initial[i]) {
        x[i] = dynamics.perturbation().headStart(x[i], rate[i]);
        moved |= x[i] != initial[i];
      }
    }
    return moved;
  }

  /**
   * A state such as that of x' = −√x reaches 0 in a finite time, but never in steps that keep its
   * relative error. It is 0 once the clock cannot tell the time left, if it has a rate there.
   */
  private void emptyWhatRunsOut(double t, double[] x) {
    field.evaluate(elapsed, x, rate);
    double[] emptied = x.clone();
    for (int i = 0; i < x.length; i++) {
      double timeLeft = -x[i] / rate[i];
      emptied[i] = timeLeft > 0 && timeLeft < INSTANT * Math.max(Math.abs(t), elapsed) ? 0 : x[i];
    }
    field.evaluate(elapsed, emptied, rate);
    if (Dynamics.firstNonFinite(rate) < 0) {
      System.arraycopy(emptied, 0, x, 0, x.length);
    }
  }

  /** At an equilibrium a far too long explicit step can pass, and then interpolate wildly. */
  private boolean isStiffAndAtRest(double[] x) {
    double fastest = x.length <= MAX_STATES_STARTED_STIFF ? field.fastestRate(0, x) : 0;
    return stepSize * fastest > FAR_TOO_STIFF
        && IntStream.range(0, x.length)
            .allMatch(
                i ->
                    FAR_TOO_STIFF * Math.abs(rate[i])
                        <= fastest * (Math.abs(x[i]) + Tolerance.NOISE));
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

  private boolean take(Step step, double origin, double to, double[] x, Flow.Observer observer) {
    double flip = switches.find(step);
    atSwitch = !Double.isNaN(flip);
    elapsed = atSwitch ? flip : step.end();
    step.interpolate(elapsed, x);
    if (atSwitch) {
      switches.land(step, elapsed, x);
    }
    int overflow = Dynamics.firstNonFinite(x);
    if (overflow >= 0) {
      throw dynamics.blowUp(overflow, origin + elapsed);
    }
    field.reached(elapsed, x);
    crawls += Step.stalls(Math.abs(origin + elapsed), step.end() - step.start()) ? 1 : 0;
    boolean last = elapsed == to - origin;
    stepSize = Math.max(last ? stepSize : 0, step.end() - step.start());
    if (dynamics.isPerturbed()
        && (++stepsInAll < STEPS_BETWEEN_CHECKS || stepsInAll % STEPS_BETWEEN_CHECKS == 0)) {
      field.compensateIfNeeded(elapsed, x, step.end() - step.start());
    }
    double until = last ? to : origin + elapsed;
    observer.passed(
        until,
        atSwitch,
        (t, out) -> {
          if (t >= until) {
            System.arraycopy(x, 0, out, 0, x.length);
          } else {
            step.interpolate(t - origin, out);
          }
        });
    return !atSwitch && crawls < MAX_CRAWLS;
  }

  private boolean shouldChange(Step step, boolean isStiff, double length, double[] x) {
    if (++steps % checkEvery != 0) {
      return false;
    }
    double h = step.end() - step.start();
    double stiffness = h * field.fastestRate(elapsed, x);
    double stepsLeft = (length - elapsed) / h;
    boolean worthMatrices = stepsLeft > 50 + 20.0 * x.length;
    boolean change =
        isStiff ? stiffness < STIFF && stepsLeft > 50 : stiffness > STIFF && worthMatrices;
    votesToChange = change ? votesToChange + 1 : 0;
    return votesToChange >= 2 && stiff().isPresent();
  }

  private Optional<Method> stiff() {
    if (stiff == null && !tooLargeForStiff) {
      stiff =
          Sparsity.ifAffordable(dynamics.rates())
              .map(sparsity -> new StiffMethod(field, sparsity, tolerance))
              .orElse(null);
      tooLargeForStiff = stiff == null;
    }
    return Optional.ofNullable(stiff);
  }

  DiagnosticException breakdown(double t, double[] x) {
    return field.breakdown(t, elapsed, x);
  }
}
