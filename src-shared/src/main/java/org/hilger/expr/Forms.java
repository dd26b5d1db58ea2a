package org.hilger.expr;

import java.util.LinkedHashSet;
import java.util.Set;
import org.hilger.math.Interval;

/** Equal ways to write one expression. Each gives an enclosure, and each is tightest somewhere. */
final class Forms {
  private static final int MAX_TERMS = 200;

  private final Expr written;
  private final Set<Expr> others = new LinkedHashSet<>();

  Forms(Expr written) {
    this.written = written;
    try {
      Polynomial expanded = new Expander().expand(written);
      if (expanded.terms().size() <= MAX_TERMS) {
        others.add(expanded.toExpr());
        Polynomial fraction = expanded.overCommonDenominator();
        others.add((fraction.terms().size() <= MAX_TERMS ? fraction : expanded).toFactoredExpr());
      }
    } catch (Polynomial.TooLarge e) {
      others.clear();
    }
  }

  /** Only the written form says where there is a value: the others may have cancelled a pole. */
  Interval enclose(Evaluator evaluator) {
    Interval range = evaluator.enclose(written);
    for (Expr form : others) {
      range = narrow(range, evaluator.enclose(form));
    }
    return range;
  }

  static Interval narrow(Interval range, Interval other) {
    return other.isDefined() ? range.narrow(other) : range;
  }
}
