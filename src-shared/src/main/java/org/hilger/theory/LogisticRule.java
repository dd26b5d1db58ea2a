package org.hilger.theory;

import java.util.List;
import java.util.Optional;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Relation;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.theory.Encloser.Prepared;

/**
 * x^Δ = r·x − e·x·x^σ with inf e > 0 is linear in 1/x, and x ends up between inf r/sup e and sup
 * r/inf e. On a scale without gaps a further production c is allowed, which makes that a
 * quadratic's root.
 */
final class LogisticRule implements BoundRule {
  private final Row row;
  private final boolean gaps;
  private final boolean staysPositive;
  private final Prepared inflow;
  private final Prepared growth;
  private final Prepared decay;
  private final Prepared crowding;

  private LogisticRule(
      Row row, NormalForm form, Encloser encloser, boolean staysPositive, Polynomial crowded) {
    this.row = row;
    this.staysPositive = staysPositive;
    gaps = form.hasGaps();
    Monomial x = form.monomialOf(row.balance().state().state());
    Polynomial production = row.balance().production();
    Polynomial own = withFactor(production, x);
    inflow = encloser.prepare(production.minus(own));
    growth = encloser.prepare(own.times(x.inverse()));
    decay = encloser.prepare(row.balance().loss().minus(crowded));
    crowding = encloser.prepare(crowded.times(x.inverse()));
  }

  /** {@code staysPositive} says that the state is never 0, where it would stay. */
  static Optional<BoundRule> of(
      Row row, NormalForm form, Encloser encloser, boolean staysPositive) {
    Balance balance = row.balance();
    Polynomial crowded =
        withFactor(
            form.hasGaps() ? balance.implicitLoss() : balance.loss(),
            form.monomialOf(balance.state().state()));
    return crowded.isZero()
        ? Optional.empty()
        : Optional.of(new LogisticRule(row, form, encloser, staysPositive, crowded));
  }

  private static Polynomial withFactor(Polynomial polynomial, Monomial state) {
    return polynomial.keep(term -> term.exponentOf(state.powers().get(0).atom()) > 0);
  }

  @Override
  public void apply(Box box, Estimate estimate) {
    Interval e = crowding.over(box);
    Interval c = inflow.over(box);
    Interval p = growth.over(box);
    Interval d = decay.over(box).narrow(Interval.NON_NEGATIVE);
    Interval r = p.minus(d);
    if (e.lo() > 0
        && Double.isFinite(r.hi())
        && Double.isFinite(c.hi())
        && (c.isNonPositive() || !gaps)) {
      double most = root(r.hi(), e.lo(), Math.max(0, c.hi())).hi();
      estimate.offer(
          row.index(), true, most, () -> derive(true, r.hi(), e.lo(), Math.max(0, c.hi()), most));
    }
    double least = gaps ? 0 : c.lo();
    if (e.hi() > 0
        && e.isBounded()
        && e.isNonNegative()
        && c.isNonNegative()
        && Double.isFinite(r.lo())
        && (staysPositive || least > 0)) {
      double bound = root(r.lo(), e.hi(), least).lo();
      estimate.offer(row.index(), false, bound, () -> derive(false, r.lo(), e.hi(), least, bound));
    }
  }

  /** The greater root of c + r·x − e·x². */
  private static Interval root(double rate, double crowding, double inflow) {
    Interval r = Interval.point(rate);
    Interval e = Interval.point(crowding);
    if (inflow == 0) {
      return r.max(Interval.ZERO).dividedBy(e);
    }
    Interval two = Interval.exactly(2);
    return r.plus(
            Elementary.sqrt(r.times(r).plus(two.times(two).times(e).times(Interval.point(inflow)))))
        .dividedBy(two.times(e));
  }

  private List<Line> derive(
      boolean above, double rate, double crowded, double source, double bound) {
    Expr.State x = row.balance().state().state();
    Expr r = Line.number(rate);
    Expr e = Line.number(crowded);
    Expr right =
        Expr.sum(
            List.of(
                Line.number(source),
                r.times(x),
                Expr.product(List.of(e, x, x.at(gaps))).negated()));
    return List.of(
        new Line.Inequality(
            Line.symbol(row.name() + "^Δ"),
            above ? Relation.AT_MOST : Relation.AT_LEAST,
            List.of(right)),
        WrittenParts.limit(
            row.name(),
            above,
            source == 0 && rate > 0 ? r.over(e) : Line.symbol("the greater root"),
            bound));
  }
}
