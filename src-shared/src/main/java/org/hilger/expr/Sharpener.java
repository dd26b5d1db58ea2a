package org.hilger.expr;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.hilger.math.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Encloses an expression on a box more tightly than plain interval arithmetic, which treats each
 * use of a variable as independent. It intersects the enclosures of equal forms of the expression,
 * holds a variable at one end where the derivative has one sign, and uses the mean value theorem.
 */
final class Sharpener {
  /**
   * An enclosure, with what was learnt on the way.
   *
   * @param lowest values at which the expression is least, for the variables where that is known
   * @param loosest the variable that is most worth bisecting
   */
  record Result(
      Interval range,
      Map<Expr, Interval> lowest,
      Map<Expr, Interval> highest,
      @Nullable Expr loosest) {}

  private static final int MAX_VARIABLES = 40;
  private final Expr expr;
  private final Forms forms;
  private final Map<Expr, Forms> derivatives = new HashMap<>();
  private final Set<Expr> variables;
  private final boolean smooth;

  Sharpener(Expr expr) {
    this.expr = expr;
    forms = new Forms(expr);
    variables = Variables.of(expr).all();
    smooth = !Traits.of(expr).has(Trait.JUMPS) && variables.size() <= MAX_VARIABLES;
  }

  Result over(Map<Expr, Interval> box, Valuation outside) {
    Valuation valuation = outside.with(box);
    Evaluator evaluator = new Evaluator(valuation);
    Interval range = forms.enclose(evaluator);
    Map<Expr, Interval> lowest = new HashMap<>();
    Map<Expr, Interval> highest = new HashMap<>();
    if (!smooth || !range.isDefined()) {
      return new Result(range, lowest, highest, null);
    }
    Map<Expr, Interval> centre = new HashMap<>();
    Interval spread = Interval.ZERO;
    Expr loosest = null;
    double most = 0;
    for (Expr variable : variables) {
      Interval side = box.get(variable);
      if (side == null || side.exact().isPresent() || side.width() == 0) {
        continue;
      }
      Interval slope =
          derivatives
              .computeIfAbsent(variable, v -> new Forms(new Derivative(v).of(expr)))
              .enclose(evaluator);
      double looseness = Double.POSITIVE_INFINITY;
      if (slope.isDefined() && (slope.isNonNegative() || slope.isNonPositive())) {
        pin(slope.isNonNegative() ? lowest : highest, variable, side, false);
        pin(slope.isNonNegative() ? highest : lowest, variable, side, true);
        looseness = side.isBounded() ? 0 : looseness;
      } else if (slope.isDefined() && slope.isBounded() && side.isBounded()) {
        Interval middle = Space.middle(side);
        Interval change = slope.times(side.minus(middle));
        centre.put(variable, middle);
        spread = spread.plus(change);
        looseness = change.width();
      }
      if (looseness > most
          || (looseness == most && loosest != null && side.width() > widthOf(loosest, box))) {
        most = looseness;
        loosest = variable;
      }
    }
    if (!lowest.isEmpty() || !highest.isEmpty() || !centre.isEmpty()) {
      Interval low = between(valuation.with(lowest), centre, spread);
      Interval high = between(valuation.with(highest), centre, spread);
      range = low.isDefined() && high.isDefined() ? range.narrow(low.upTo(high)) : range;
    }
    return new Result(range, lowest, highest, loosest);
  }

  private static double widthOf(Expr variable, Map<Expr, Interval> box) {
    return box.getOrDefault(variable, Interval.ZERO).width();
  }

  private Interval between(Valuation face, Map<Expr, Interval> centre, Interval spread) {
    Interval direct = forms.enclose(new Evaluator(face));
    return centre.isEmpty()
        ? direct
        : Forms.narrow(direct, forms.enclose(new Evaluator(face.with(centre))).plus(spread));
  }

  private static void pin(Map<Expr, Interval> corner, Expr variable, Interval side, boolean upper) {
    if (Double.isFinite(upper ? side.hi() : side.lo())) {
      corner.put(variable, upper ? side.upperEnd() : side.lowerEnd());
    }
  }
}
