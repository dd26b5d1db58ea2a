package org.hilger.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;

/**
 * The right-hand side on one stretch between switches. Its clock starts at 0, so that steps right
 * after a switch can be far shorter than the spacing of doubles at t.
 */
final class Field {
  private static final int NOISE_SAMPLES = 10;
  private static final double HARMFUL_ROUNDING = 1e-10;

  private final Dynamics dynamics;
  private final Program held;
  private final Program live;
  private final List<Expr> switches;
  private final Set<Expr> kinks;
  private final PulseGuard pulses;
  private final double[] base;
  private final double[] moved;
  private final double[] rate;
  private final SpectralRadius spectralRadius;
  private final double[] peak;
  private final double[] born;
  private double origin;
  private boolean compensates;

  /** The state whose equation last had no value on this stretch, or −1. */
  private int lastUndefined = -1;

  /** Without {@code stopsAtKinks}, an abs, min or max of a state is left to the error control. */
  Field(Dynamics dynamics, boolean stopsAtKinks) {
    this.dynamics = dynamics;
    Compiler compiler =
        dynamics.compiler(
            true,
            expr ->
                stopsAtKinks || ExactSwitches.isSwitch(expr) || !Traits.of(expr).has(Trait.STATE));
    dynamics.integrands().forEach(compiler::watch);
    held = compiler.compile(dynamics.rates());
    switches = compiler.switches();
    kinks = switches.stream().filter(compiler::isKink).collect(Collectors.toSet());
    live =
        switches.isEmpty()
            ? held
            : dynamics.compiler(true, expr -> false).compile(dynamics.rates());
    pulses = new PulseGuard(dynamics);
    int n = dynamics.size();
    base = new double[n];
    moved = new double[n];
    rate = new double[n];
    spectralRadius = new SpectralRadius(n, this::evaluate);
    peak = new double[n];
    born = new double[n];
  }

  int size() {
    return base.length;
  }

  int cost() {
    return held.size() + pulses.cost();
  }

  List<Expr> switches() {
    return switches;
  }

  boolean isKink(Expr oneOfSwitches) {
    return kinks.contains(oneOfSwitches);
  }

  /** Starts a stretch on which the switches keep these values, which makes the field smooth. */
  void begin(double t, double[] switchValues) {
    origin = t;
    held.hold(switchValues);
    lastUndefined = -1;
  }

  void evaluate(double elapsed, double[] x, double[] out) {
    if (compensates) {
      held.runCompensated(origin + elapsed, x, out);
    } else {
      held.run(origin + elapsed, x, out);
    }
    if (Dynamics.firstNonFinite(out) >= 0) {
      // A trial step may carry a branch past its switch and out of its domain: if(x > 0, sqrt(x),
      // 0).
      live.run(origin + elapsed, x, out);
      int undefined = Dynamics.firstNonFinite(out);
      if (undefined >= 0 && Double.isNaN(out[undefined]) && Dynamics.firstNonFinite(x) < 0) {
        lastUndefined = undefined;
      }
    }
  }

  /** Turns to twice the digits for good, if a rate's rounding matters over a step of this size. */
  void compensateIfNeeded(double elapsed, double[] x, double h) {
    if (compensates) {
      return;
    }
    held.run(origin + elapsed, x, base);
    held.runCompensated(origin + elapsed, x, rate);
    for (int i = 0; i < x.length; i++) {
      double size = Math.abs(x[i]) + h * Math.abs(rate[i]) + Tolerance.NOISE;
      compensates |= h * Math.abs(rate[i] - base[i]) > HARMFUL_ROUNDING * size;
    }
  }

  /** Whether a step could have passed a whole pulse. */
  boolean isTooLong(double from, double to, double[] before, double[] after) {
    return pulses.isTooLong(origin + from, origin + to, before, after);
  }

  /** Takes note of a point that the solution has reached. */
  void reached(double elapsed, double[] x) {
    for (int i = 0; i < x.length; i++) {
      born[i] = peak[i] == 0 ? origin + elapsed : born[i];
      peak[i] = Math.max(peak[i], Math.abs(x[i]));
    }
  }

  /**
   * How much each rate changes when t, x and the rounding move by a few ulps. No step can be more
   * exact, so this excuses an error; but not of a rate that dwarfs its state's whole past, as near
   * a pole or after an unstable trial step.
   */
  void roundingNoise(double elapsed, double[] x, double[] noise) {
    evaluate(elapsed, x, base);
    Arrays.fill(noise, 0);
    Random ulps = new Random(0);
    for (int sample = 0; sample < NOISE_SAMPLES; sample++) {
      Arrays.setAll(moved, i -> x[i] * (1 + (ulps.nextInt(17) - 8) * 0x1p-52));
      held.setRounding(sample % 3 == 0 ? Rounding.JITTERED : null);
      evaluate(elapsed + (sample % 2 == 0 ? 4 : -4) * Math.ulp(origin + elapsed), moved, rate);
      held.setRounding(null);

      for (int i = 0; i < x.length; i++) {
        double change = Math.abs(rate[i] - base[i]);
        boolean nearPole =
            Math.abs(base[i]) * (origin + elapsed - born[i])
                > 1e8 * Math.max(peak[i], Math.abs(x[i]));
        noise[i] = Double.isFinite(change) && !nearPole ? Math.max(noise[i], change) : noise[i];
      }
    }
  }

  /** Roughly the spectral radius of the Jacobian. */
  double fastestRate(double elapsed, double[] x) {
    return spectralRadius.at(elapsed, x);
  }

  /** Why the solution cannot go on from here. */
  DiagnosticException breakdown(double t, double elapsed, double[] x) {
    evaluate(elapsed, x, rate);
    int fastest = 0;
    for (int i = 0; i < x.length; i++) {
      if (speed(i, x) > speed(fastest, x)) {
        fastest = i;
      }
    }
    if (Math.abs(x[fastest]) < 1e100 && (lastUndefined >= 0 || !Double.isFinite(rate[fastest]))) {
      return dynamics.noValue(lastUndefined >= 0 ? lastUndefined : fastest, t);
    }
    return dynamics.blowUp(fastest, t);
  }

  private double speed(int i, double[] x) {
    return Double.isFinite(rate[i])
        ? Math.abs(rate[i]) / (Math.abs(x[i]) + Tolerance.FLOOR)
        : Double.POSITIVE_INFINITY;
  }
}
