package org.hilger.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;

/**
 * Keeps a step from passing a whole smooth pulse, such as tanh(t − 200) − tanh(t − 207), which no
 * error estimate would notice. A step may move each {@link Phase} of the equations only a little.
 */
final class PulseGuard {
  private static final double[] SAMPLES = {0, 0.21, 0.46, 0.73, 1};
  private static final double MOST_STEPS_AHEAD = 1_024;

  /** Where even two steps are not calm, so many go by before the next look ahead. */
  private static final int PAUSE = 4;

  private final Dynamics dynamics;
  private final List<Phase> phases;
  private final int[] watched;
  private final boolean watchesTime;

  /** A box of states and times in which every phase is calm, so that steps in it cost nothing. */
  private final double[] least;

  private final double[] greatest;
  private double calmFrom = Double.NaN;
  private double calmUntil = Double.NaN;
  private double stepsAhead = 4;
  private int stepsUntilLookAhead;

  PulseGuard(Dynamics dynamics) {
    this.dynamics = dynamics;
    phases =
        Variables.matching(
                Stream.concat(dynamics.rates().stream(), dynamics.integrands().stream()).toList(),
                traits -> !traits.isConstant(),
                Expr.Call.class::isInstance)
            .stream()
            .flatMap(call -> Phase.of((Expr.Call) call))
            .distinct()
            .toList();
    Expr all = new Expr.Sum(phases.stream().map(Phase::argument).toList());
    watched = Dynamics.statesIn(all).stream().toArray();
    watchesTime = Traits.of(all).has(Trait.TIME);
    least = new double[dynamics.size()];
    greatest = new double[dynamics.size()];
  }

  /** Roughly the operations for each evaluation of the rates. */
  int cost() {
    return (watchesTime ? 25 : 2) * phases.size();
  }

  boolean isTooLong(double from, double to, double[] before, double[] after) {
    if (phases.isEmpty()
        || to - from < Math.max(1e-18, 1e-11 * Math.abs(to))
        || isInCalmBox(from, to, before, after)) {
      return false;
    }
    Chord chord = new Chord(from, to, before, after);
    if (--stepsUntilLookAhead < 0 && looksCalmAhead(chord)) {
      return false;
    }
    Evaluator step = chord.between(0, 1);
    return phases.stream().anyMatch(phase -> phase.leapsIn(step) && !isBlurred(phase, chord));
  }

  /** Tries a box for several steps: a larger one after a success, a smaller after a failure. */
  private boolean looksCalmAhead(Chord chord) {
    Evaluator ahead = chord.between(0, stepsAhead);
    boolean calm = phases.stream().allMatch(phase -> phase.isCalmIn(ahead));
    if (calm) {
      keepCalmBox(chord);
    }
    stepsUntilLookAhead = calm || stepsAhead > 2 ? 0 : PAUSE;
    stepsAhead = Math.max(2, Math.min(MOST_STEPS_AHEAD, stepsAhead * (calm ? 1.25 : 0.5)));
    return calm;
  }

  private static boolean isBlurred(Phase phase, Chord chord) {
    return phase.mayBlur()
        && phase.isSteadyAt(Arrays.stream(SAMPLES).mapToObj(share -> chord.between(share, share)));
  }

  private boolean isInCalmBox(double from, double to, double[] before, double[] after) {
    boolean inside = watchesTime ? calmFrom <= from && to <= calmUntil : !Double.isNaN(calmFrom);
    for (int i : watched) {
      inside &=
          least[i] <= Math.min(before[i], after[i]) && Math.max(before[i], after[i]) <= greatest[i];
    }
    return inside;
  }

  private void keepCalmBox(Chord chord) {
    calmFrom = chord.from;
    calmUntil = along(chord.from, chord.to, stepsAhead);
    for (int i : watched) {
      Interval range = chord.range(i, 0, stepsAhead);
      least[i] = range.lo();
      greatest[i] = range.hi();
    }
  }

  private static double along(double start, double end, double share) {
    return share == 1 ? end : start + share * (end - start);
  }

  /** The straight line through the ends of a step, which are at the shares 0 and 1. */
  private final class Chord {
    private final double from;
    private final double to;
    private final double[] before;
    private final double[] after;

    Chord(double from, double to, double[] before, double[] after) {
      this.from = from;
      this.to = to;
      this.before = before;
      this.after = after;
    }

    Evaluator between(double first, double last) {
      Valuation times = dynamics.during(along(from, to, first), along(from, to, last));
      return new Evaluator(
          leaf ->
              leaf instanceof Expr.State state
                  ? range(state.index(), first, last)
                  : times.of(leaf));
    }

    /** Beyond the step a state may turn, so there it gets as much room backwards. */
    Interval range(int state, double first, double last) {
      double one = along(before[state], after[state], last > 1 ? 1 - last : first);
      double other = along(before[state], after[state], last);
      return Interval.of(Math.min(one, other), Math.max(one, other));
    }
  }
}
