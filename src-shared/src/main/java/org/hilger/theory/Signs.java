package org.hilger.theory;

import java.util.HashMap;
import java.util.Map;
import org.hilger.expr.Clock;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.timescale.Timeline;

/** Tells whether expanded expressions are ≥ 0, wherever they have a value, for all states ≥ 0. */
public final class Signs {
  private static final int REGIONS = 100;

  private final Clock clock;
  private final Evaluator everywhere;
  private final Map<Polynomial, Boolean> known = new HashMap<>();

  Signs(Clock clock) {
    this.clock = clock;
    Interval times =
        clock.coverAll(Valuation.RANGES).stream()
            .map(Timeline.Stretch::time)
            .reduce(Interval::hull)
            .orElseThrow();
    Valuation ranges = Valuation.RANGES.with(Leaf.TIME, times);
    everywhere =
        new Evaluator(leaf -> leaf instanceof Expr.State ? Interval.NON_NEGATIVE : ranges.of(leaf));
  }

  /** Whether a power is a state's own, as opposed to part of its coefficient. */
  public static boolean isOfState(Monomial.Power power) {
    return power.exponent() > 0 && power.atom().expr() instanceof Expr.State;
  }

  /** False may also mean that it could not be shown. */
  public boolean isNonNegative(Polynomial polynomial) {
    if (isNonNegativeTermByTerm(polynomial)) {
      return true;
    }
    Monomial divisor = polynomial.commonDivisor();
    return divisor.has(Trait.STATE)
        && isPlainlyNonNegative(divisor.toExpr())
        && isNonNegativeTermByTerm(polynomial.overCommonDenominator());
  }

  private boolean isNonNegativeTermByTerm(Polynomial polynomial) {
    return polynomial.collect(Signs::isOfState).values().stream()
        .allMatch(this::isNonNegativeCoefficient);
  }

  boolean isNonNegativeCoefficient(Polynomial coefficient) {
    Boolean answer = known.get(coefficient);
    if (answer == null) {
      answer = search(coefficient);
      known.put(coefficient, answer);
    }
    return answer;
  }

  private boolean search(Polynomial coefficient) {
    Interval plain = everywhere.enclose(coefficient.toExpr());
    if (plain.isNonNegative() || plain.isNonPositive()) {
      return plain.isNonNegative();
    }
    // 1/N has no value at the origin, which would stop the search; it does not change the sign.
    Monomial divisor = coefficient.commonDivisor();
    Polynomial cleared =
        isPlainlyNonNegative(divisor.toExpr()) ? coefficient.times(divisor.inverse()) : coefficient;
    Expr condition = Relation.AT_LEAST.of(cleared.toExpr(), Leaf.ZERO);
    Map<Expr, Interval> states = new HashMap<>();
    Variables.of(condition).states().forEach(state -> states.put(state, Interval.NON_NEGATIVE));
    return Prover.decide(condition, Space.of(condition, clock, states), REGIONS).truth()
        == Truth.TRUE;
  }

  private boolean isPlainlyNonNegative(Expr expr) {
    return everywhere.enclose(expr).isNonNegative();
  }
}
