package org.hilger.theory;

import java.util.List;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.model.Compartment;

/** Whether terms are continuous in the states, or in time. */
final class Continuity {
  private Continuity() {}

  /** Throws {@link Obstruction} if a term of the state's equation may jump with a state. */
  static void require(Compartment state) {
    for (Compartment.Term term : state.terms()) {
      if (mayJump(term.expr(), Trait.STATE)) {
        throw new Obstruction(
            "the term "
                + term.span().excerpt()
                + " jumps with the state, so no derivative bounds it");
      }
    }
  }

  static boolean mayJump(Expr expr, Trait with) {
    return Variables.matching(List.of(expr), with, part -> Traits.of(part).has(with)).stream()
        .anyMatch(
            part ->
                part instanceof Expr.Compare
                    || (part instanceof Expr.Call call
                        && (call.function().jumps() || mayBeZeroToTheZero(call, with))));
  }

  /** 0^y falls from 1 to 0 as y leaves 0. */
  private static boolean mayBeZeroToTheZero(Expr.Call call, Trait with) {
    Evaluator anywhere =
        new Evaluator(
            leaf -> leaf instanceof Expr.State ? Interval.NON_NEGATIVE : Valuation.RANGES.of(leaf));
    return call.function() == Builtin.POWER
        && Traits.of(call.operands().get(1)).has(with)
        && call.operands().stream().map(anywhere::enclose).allMatch(Interval::holdsZero);
  }
}
