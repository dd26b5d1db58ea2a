package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;

/**
 * Finds the first time in a step at which a comparison or a floor changes its value. It encloses
 * each switch over parts of the step, so it also finds a pulse that is over before the step ends.
 */
final class SwitchFinder {
  /** After so many enclosures of one switch in one step, the search gets coarser. */
  private static final int PATIENCE = 300;

  /** A switch on more states than this guards no single one. */
  private static final int MAX_STATES_LANDED = 4;

  private final List<Expr> switches;
  private final Dynamics dynamics;
  private final Program program;
  private final double[] held;
  private final double[] values;
  private final double[] keptUntil;
  private final boolean[] ofTimeAlone;
  private final double[][] samples;
  private final List<BitSet> statesOf;
  private final double[] initial;
  private final double[] seen;
  private double origin;

  private int flipped;

  SwitchFinder(List<Expr> switches, Dynamics dynamics) {
    this.switches = switches;
    this.dynamics = dynamics;
    program = dynamics.compiler(true, expr -> false).compile(switches);
    held = new double[switches.size()];
    values = new double[switches.size()];
    keptUntil = new double[switches.size()];
    ofTimeAlone = new boolean[switches.size()];
    for (int k = 0; k < held.length; k++) {
      ofTimeAlone[k] = !Traits.of(switches.get(k)).has(Trait.STATE);
    }
    samples = new double[3][dynamics.size()];
    statesOf = switches.stream().map(Dynamics::statesIn).toList();
    initial = dynamics.initialValues();
    seen = new double[initial.length];
  }

  /** The switches' values at the start of a stretch. */
  double[] begin(double t, double[] x) {
    origin = t;
    Arrays.fill(keptUntil, 0);
    program.run(t, asSeen(x), held);
    return held;
  }

  /** The switch that {@link #find} found last. */
  Expr flipped() {
    return switches.get(flipped);
  }

  /** The first time at which a switch has another value; NaN if there is none in the step. */
  double find(Step step) {
    double first = Double.NaN;
    for (int k = 0; k < held.length; k++) {
      double time = find(k, step, Double.isNaN(first) ? step.end() : first);
      if (!Double.isNaN(time)) {
        first = time;
        flipped = k;
      }
    }
    return first;
  }

  /**
   * Moves the states of the switches that have just flipped back to the first doubles at which one
   * does. So a guarded drain stops at its threshold, and not a rounding error beyond it.
   */
  void land(Step step, double flip, double[] x) {
    program.run(origin + flip, asSeen(x), values);
    BitSet states = new BitSet();
    for (int k = 0; k < held.length; k++) {
      if (hasChanged(k) && statesOf.get(k).cardinality() <= MAX_STATES_LANDED) {
        states.or(statesOf.get(k));
      }
    }
    double moment = finest(step.end() - step.start(), flip);
    step.interpolate(Math.max(step.start(), flip - moment), samples[0]);
    for (int i = states.nextSetBit(0); i >= 0; i = states.nextSetBit(i + 1)) {
      double beyond = x[i];
      double before = samples[0][i];
      x[i] = flipsWith(flip, x, i, before) ? beyond : firstToFlip(flip, x, i, before, beyond);
    }
  }

  private double firstToFlip(double flip, double[] x, int i, double before, double beyond) {
    boolean passesZero = Math.signum(before) != Math.signum(beyond);
    if (passesZero && flipsWith(flip, x, i, 0)) {
      return 0;
    }
    // Doubles of one sign are ordered as their bits are.
    long same = Double.doubleToLongBits(passesZero ? Math.copySign(0, beyond) : before);
    long other = Double.doubleToLongBits(beyond);
    while (Math.abs(other - same) > 1) {
      long middle = same + (other - same) / 2;
      if (flipsWith(flip, x, i, Double.longBitsToDouble(middle))) {
        other = middle;
      } else {
        same = middle;
      }
    }
    return Double.longBitsToDouble(other);
  }

  private boolean flipsWith(double elapsed, double[] x, int state, double value) {
    x[state] = value;
    program.run(origin + elapsed, asSeen(x), values);
    return IntStream.range(0, held.length)
        .anyMatch(k -> statesOf.get(k).get(state) && hasChanged(k));
  }

  /** A control run shows its switches the states a little off, as the steps' errors might. */
  private double[] asSeen(double[] x) {
    if (!dynamics.isPerturbed()) {
      return x;
    }
    Arrays.setAll(seen, i -> seen(i, x[i]));
    return seen;
  }

  private double seen(int state, double value) {
    return dynamics.perturbation().integrated(state, value, initial[state]);
  }

  private double find(int k, Step step, double end) {
    if (ofTimeAlone[k] && isKeptAhead(k, step.start(), end)) {
      return Double.NaN;
    }
    double from = step.start();
    double width = end - from;
    double finest = finest(width, end);
    // The enclosure rests on samples of the states, so the values at the ends have the last word.
    for (int tries = 0; from < end; tries++) {
      double to = Math.min(end, from + width);
      boolean kept = isKept(k, step, from, to);
      if (tries > PATIENCE && tries % 2 == 0) {
        finest *= 2;
      }
      if (!kept && width > finest) {
        width /= 2;
      } else if (differs(k, step, to)) {
        return bisect(k, step, from, to);
      } else {
        from = to;
        width *= 2;
        finest *= kept ? 1 : 2;
      }
    }
    return Double.NaN;
  }

  /** The shortest time that a search in a step of this width tells apart. */
  private double finest(double width, double elapsed) {
    return 1e-13 * Math.max(width, Math.abs(origin + elapsed));
  }

  /** A switch of time can be enclosed far ahead, which spares the steps up to there any search. */
  private boolean isKeptAhead(int k, double from, double end) {
    double ahead = end + 30 * (end - from);
    if (end > keptUntil[k] && keeps(k, dynamics.during(origin + from, origin + ahead))) {
      keptUntil[k] = ahead;
    }
    return end <= keptUntil[k];
  }

  private boolean isKept(int k, Step step, double from, double to) {
    step.interpolate(from, samples[0]);
    step.interpolate((from + to) / 2, samples[1]);
    step.interpolate(to, samples[2]);
    Valuation times = dynamics.during(origin + from, origin + to);
    return keeps(
        k, leaf -> leaf instanceof Expr.State state ? around(state.index()) : times.of(leaf));
  }

  private boolean keeps(int k, Valuation box) {
    Interval value = new Evaluator(box).enclose(switches.get(k));
    return Double.isNaN(held[k])
        ? !value.isDefined()
        : value.isDefined() && value.lo() == held[k] && value.hi() == held[k];
  }

  /** A step resolves the solution, so its bend at the middle bounds how far it strays. */
  private Interval around(int i) {
    double start = seen(i, samples[0][i]);
    double end = seen(i, samples[2][i]);
    double bend = 2 * Math.abs(seen(i, samples[1][i]) - (start + end) / 2);
    return Interval.of(Math.min(start, end) - bend, Math.max(start, end) + bend);
  }

  private boolean differs(int k, Step step, double elapsed) {
    step.interpolate(elapsed, samples[0]);
    program.run(origin + elapsed, asSeen(samples[0]), values);
    return hasChanged(k);
  }

  private boolean hasChanged(int k) {
    return values[k] != held[k] && !(Double.isNaN(values[k]) && Double.isNaN(held[k]));
  }

  private double bisect(int k, Step step, double same, double other) {
    double low = same;
    double high = other;
    for (int halvings = 0; halvings < 40; halvings++) {
      double middle = (low + high) / 2;
      if (differs(k, step, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
