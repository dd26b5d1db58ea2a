package org.hilger.theory;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilger.expr.Atom;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.math.Interval;

/**
 * A step ends between x and P/a, so with inf a > 0 the range of P/a bounds x. It is enclosed as one
 * quotient, which helps where a state is a factor of both: x′ = b·y·(1 − x) − γ·x.
 */
record RatioRule(Row row, Encloser.Prepared ratio) implements BoundRule {
  static Optional<BoundRule> of(Row row, NormalForm form, Encloser encloser) {
    Balance balance = row.balance();
    if (Collections.disjoint(factorsOf(balance.production()), factorsOf(balance.loss()))) {
      return Optional.empty();
    }
    Expr quotient = balance.production().toExpr().over(balance.loss().toExpr());
    return Optional.of(new RatioRule(row, encloser.prepare(form.expand(quotient))));
  }

  private static Set<Atom> factorsOf(Polynomial polynomial) {
    return polynomial.collect(Signs::isOfState).keySet().stream()
        .flatMap(states -> states.powers().stream())
        .map(Monomial.Power::atom)
        .collect(Collectors.toSet());
  }

  @Override
  public void apply(Box box, Estimate estimate) {
    if (row.loss(box).lo() > 0) {
      Interval range = ratio.over(box);
      estimate.offer(row.index(), true, Math.max(0, range.hi()), () -> derive(true, range.hi()));
      estimate.offer(row.index(), false, range.lo(), () -> derive(false, range.lo()));
    }
  }

  private List<Line> derive(boolean above, double bound) {
    WrittenParts written = new WrittenParts(row.balance());
    Expr quotient =
        Line.symbol(
            "("
                + Printer.print(written.production())
                + ")/("
                + Printer.print(written.loss())
                + ")");
    return List.of(
        new Line.Inequality(
            quotient, above ? Relation.AT_MOST : Relation.AT_LEAST, List.of(Line.number(bound))),
        WrittenParts.limit(row.name(), above, Line.number(bound), bound));
  }
}
