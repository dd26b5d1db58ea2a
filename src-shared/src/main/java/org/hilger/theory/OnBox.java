package org.hilger.theory;

import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Truth;

/** Decides a condition on a box of states. */
final class OnBox {
  private OnBox() {}

  static Truth truth(Expr condition, Box box, Encloser encloser, NormalForm form) {
    if (condition instanceof Expr.Logic logic) {
      return logic.operands().stream()
          .map(part -> truth(part, box, encloser, form))
          .reduce(logic.all() ? Truth::and : Truth::or)
          .orElseThrow();
    }
    Truth plain = new Evaluator(box.valuation(encloser.valuation())).truth(condition);
    if (plain != Truth.UNDECIDED || !(condition instanceof Expr.Compare compare)) {
      return plain;
    }
    try {
      return compare
          .relation()
          .holds(
              enclose(form.expand(compare.left().minus(compare.right())), box, encloser),
              Interval.ZERO);
    } catch (Polynomial.TooLarge e) {
      return plain;
    }
  }

  static Interval enclose(Polynomial polynomial, Box box, Encloser encloser) {
    Interval range = encloser.prepare(polynomial).over(box);
    boolean sharp = range.isWithin(1e-11) || range.magnitude() < 1e-150;
    if (!sharp && polynomial.commonDivisor().has(Trait.STATE)) {
      range = range.narrow(encloser.prepare(polynomial.overCommonDenominator()).over(box));
    }
    Polynomial varying = polynomial.keep(term -> term.has(Trait.STATE));
    if (varying.isZero()) {
      return range;
    }
    Rational lead = varying.terms().values().iterator().next();
    Interval total = box.ofSum(varying.times(lead.reciprocal()));
    return range.narrow(
        total.times(Interval.exactly(lead)).plus(encloser.coefficient(polynomial.minus(varying))));
  }
}
