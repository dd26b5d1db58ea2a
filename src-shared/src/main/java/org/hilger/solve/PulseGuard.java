package org.hilger.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;

/**
 * Keeps a step from passing a whole smooth pulse, such as tanh(t − 200) − tanh(t − 207), which no
 * error estimate would notice. Such a pulse is made of functions that are flat outside a window of
 * their argument, so inside that window the argument may move only a little in one step.
 */
final class PulseGuard {
  /** Outside ±40, e^u is negligible beside 1, or 1 beside it. */
  private static final Interval WINDOW = Interval.of(-40, 40);

  private static final double MOST_PER_STEP = 8;

  /** A lower power is no narrower than its base. */
  private static final int STEEP_POWER = 8;

  private final Dynamics dynamics;
  private final List<Expr> phases;

  PulseGuard(Dynamics dynamics) {
    this.dynamics = dynamics;
    phases =
        Variables.matching(
                Stream.concat(dynamics.rates().stream(), dynamics.integrands().stream()).toList(),
                traits -> !traits.isConstant(),
                Expr.Call.class::isInstance)
            .stream()
            .flatMap(call -> phaseOf((Expr.Call) call).stream())
            .filter(phase -> !Traits.of(phase).isConstant())
            .toList();
  }

  int size() {
    return phases.size();
  }

  /** The u for which the function behaves like e^u. */
  private static Optional<Expr> phaseOf(Expr.Call call) {
    Expr x = call.operands().get(0);
    Expr logarithm = Builtin.LOG.of(Builtin.ABS.of(x));
    // Nearly every model divides by a sum of states, and is not slowed down for that.
    boolean ofTime = Traits.of(call).has(Trait.TIME);
    return switch (call.function()) {
      case EXP -> Optional.of(x);
      case TANH -> Optional.of(Expr.number(2).times(x));
      case RECIPROCAL -> Optional.of(Expr.number(3).times(logarithm)).filter(phase -> ofTime);
      case POWER ->
          Optional.of(call.operands().get(1).times(logarithm))
              .filter(phase -> ofTime && isSteep(call.operands().get(1)));
      default -> Optional.empty();
    };
  }

  private static boolean isSteep(Expr exponent) {
    Interval value = Traits.of(exponent).isConstant() ? Evaluator.stated(exponent) : Interval.REALS;
    return value.lo() < 0 || value.hi() >= STEEP_POWER;
  }

  boolean isTooLong(double from, double to, double[] before, double[] after) {
    if (phases.isEmpty() || to - from < 1e-11 * Math.abs(to)) {
      return false;
    }
    Valuation times = dynamics.during(from, to);
    Evaluator step =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.State state
                    ? Interval.point(before[state.index()])
                        .hull(Interval.point(after[state.index()]))
                    : times.of(leaf));
    return phases.stream()
        .map(step::enclose)
        // A phase that is unbounded both ways tells nothing, however short the step.
        .anyMatch(
            u ->
                u.width() > MOST_PER_STEP
                    && (Double.isFinite(u.lo()) || Double.isFinite(u.hi()))
                    && u.intersect(WINDOW).isPresent()
                    && to - from > 1e-18);
  }
}
