package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;

/**
 * Steps across gaps in fractions, for as long as a switch reads a state that is a short one. So ten
 * steps of −0.1 take 1 to exactly 0, and x > 0 is false there.
 */
final class ExactSteps {
  private static final int MAX_BITS = 200;
  private static final int MAX_OPERATIONS = 200_000;
  private static final int COST_OF_A_POINT = 20;

  private final Dynamics dynamics;
  private final BitSet switching;
  private final BitSet exact = new BitSet();
  private Interval[] values = {};
  private int operations;
  private int[] costs = {};

  ExactSteps(Dynamics dynamics) {
    this.dynamics = dynamics;
    switching = dynamics.switchingStates();
    if (!switching.isEmpty()) {
      values = dynamics.initialEnclosures();
      costs = dynamics.rates().stream().mapToInt(rate -> Variables.of(rate).size()).toArray();
      exact.set(0, values.length);
      forgetInexact();
    }
  }

  boolean isActive() {
    return operations < MAX_OPERATIONS && exact.intersects(switching);
  }

  /** No state is known exactly after an interval. */
  void stop() {
    exact.clear();
  }

  /** Takes the step from t, and puts the states that are still exact into {@code next}. */
  void correct(double t, double[] next) {
    TimeScale scale = dynamics.timeline().scale();
    Real time = scale.snap(t);
    Interval mu = scale.mu(time).enclosure();
    Valuation point = dynamics.parameters().at(scale, time);
    Interval[] before = values;
    Evaluator evaluator =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.State state && !state.shifted()
                    ? before[state.index()]
                    : point.of(leaf));
    values = Arrays.copyOf(before, before.length);
    operations += COST_OF_A_POINT;
    for (int i = exact.nextSetBit(0); i >= 0; i = exact.nextSetBit(i + 1)) {
      values[i] = before[i].plus(mu.times(evaluator.enclose(dynamics.rates().get(i))));
      operations += costs[i];
    }
    forgetInexact();
    exact.stream().forEach(i -> next[i] = dynamics.perturbation().constant(values[i]));
  }

  private void forgetInexact() {
    for (int i = exact.nextSetBit(0); i >= 0; i = exact.nextSetBit(i + 1)) {
      if (values[i].exact().filter(value -> value.bits() <= MAX_BITS).isEmpty()) {
        values[i] = Interval.REALS;
        exact.clear(i);
      }
    }
  }
}
