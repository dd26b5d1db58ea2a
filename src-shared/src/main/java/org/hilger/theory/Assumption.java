package org.hilger.theory;

import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Relation;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;

/** That a state or a let stays in a range, on the solutions that a result then speaks of. */
public record Assumption(String name, Expr subject, Expr condition) {
  /** The widest that the range can be. */
  Interval range(Valuation valuation) {
    return rangeFrom(condition, new Evaluator(valuation));
  }

  /** Only the ends themselves count, and no comparison inside one. */
  private Interval rangeFrom(Expr part, Evaluator evaluator) {
    if (part instanceof Expr.Logic logic && logic.all()) {
      return logic.operands().stream()
          .map(end -> rangeFrom(end, evaluator))
          .reduce(Interval.REALS, Interval::narrow);
    }
    if (!(part instanceof Expr.Compare compare) || compare.relation() != Relation.AT_MOST) {
      return Interval.REALS;
    }
    boolean above = compare.left().equals(subject);
    Interval end = evaluator.enclose(above ? compare.right() : compare.left());
    if (!end.isDefined() || above == compare.right().equals(subject)) {
      return Interval.REALS;
    }
    return above ? Interval.REALS.upTo(end) : end.upTo(Interval.REALS);
  }
}
