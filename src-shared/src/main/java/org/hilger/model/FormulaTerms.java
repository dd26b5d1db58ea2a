package org.hilger.model;

import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.Terms;

/** The terms of {f(n) for n in N}. */
record FormulaTerms(Expr term, Expr index, Valuation parameters, Evaluator.Ties ties)
    implements Terms {
  @Override
  public Real term(long n) {
    Valuation at = parameters.with(index, Interval.exactly(n));
    return Real.of(new Evaluator(at, ties).enclose(term));
  }

  /** f(n + 1) − f(n) is a value of f′, by the mean value theorem. */
  @Override
  public Interval gapsFrom(long n) {
    if (Traits.of(term).has(Trait.JUMPS)) {
      return Interval.NON_NEGATIVE;
    }
    Evaluator later =
        new Evaluator(parameters.with(index, Interval.exactly(n).upTo(Interval.REALS)));
    return later.enclose(term).isDefined()
        ? later.enclose(new Derivative(index).of(term))
        : Interval.NON_NEGATIVE;
  }
}
