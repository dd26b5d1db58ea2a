package org.hilger.theory;

import java.util.List;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;

/** That a state or a let stays in a range, on the solutions that a result then speaks of. */
public record Assumption(String name, Expr subject, Expr condition) {
  /** The widest that the range can be. */
  Interval range(Valuation valuation) {
    Evaluator evaluator = new Evaluator(valuation);
    Interval range = Interval.REALS;
    for (Expr part :
        Variables.matching(List.of(condition), traits -> false, Expr.Compare.class::isInstance)) {
      Expr low = part.operands().get(0);
      Expr high = part.operands().get(1);
      Interval end = evaluator.enclose(low.equals(subject) ? high : low);
      if (end.isDefined() && low.equals(subject) != high.equals(subject)) {
        range =
            range.narrow(low.equals(subject) ? Interval.REALS.upTo(end) : end.upTo(Interval.REALS));
      }
    }
    return range;
  }
}
