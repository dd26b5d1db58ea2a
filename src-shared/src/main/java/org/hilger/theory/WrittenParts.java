package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.expr.Builtin;
import org.hilger.expr.Expander;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.expr.Rewriter;

/** An equation's parts in the user's own symbols where its terms are plain, else multiplied out. */
final class WrittenParts {
  private final Balance balance;
  private final List<Expr> gains = new ArrayList<>();
  private final List<Expr> rates = new ArrayList<>();
  private boolean plain = true;

  WrittenParts(Balance balance) {
    this.balance = balance;
    balance.state().terms().forEach(term -> sort(term.expr()));
    try {
      Expander expander = new Expander();
      Rewriter unshift = Rewriter.ofShiftedStates(state -> state.at(false));
      plain &=
          expander.expand(unshift.rewrite(Expr.sum(rates).minus(balance.loss().toExpr()))).isZero();
    } catch (Polynomial.TooLarge e) {
      plain = false;
    }
  }

  private void sort(Expr term) {
    Optional<Expr> loss = term.operandOf(Builtin.NEGATE);
    List<Expr> factors =
        new ArrayList<>(
            loss.orElse(term) instanceof Expr.Product product
                ? product.operands()
                : List.of(loss.orElse(term)));
    Optional<Expr> signed = factors.get(0).operandOf(Builtin.NEGATE);
    if (loss.isPresent() == signed.isPresent()) {
      gains.add(term);
      return;
    }
    signed.ifPresent(first -> factors.set(0, first));
    Expr.State own = balance.state().state();
    plain &= factors.remove(own.at(true)) || factors.remove(own);
    rates.add(Expr.product(factors));
  }

  Expr production() {
    return Line.symbol(
        "production " + Printer.print(plain ? Expr.sum(gains) : balance.production().toExpr()));
  }

  Expr loss() {
    return Line.symbol(
        "loss rate " + Printer.print(plain ? Expr.sum(rates) : balance.loss().toExpr()));
  }

  Expr derivative() {
    return Line.symbol(balance.state().name() + "^Δ");
  }

  Expr lossFactor() {
    return balance.state().state().at(balance.explicitLoss().isZero());
  }

  static Line limit(String name, boolean above, Expr formula, double value) {
    return new Line.Inequality(
        Line.symbol((above ? "limsup " : "liminf ") + name),
        above ? Relation.AT_MOST : Relation.AT_LEAST,
        List.of(formula, Line.number(value)));
  }

  /** x^Δ ≤ c + Σ B·x − a·x, or ≥. */
  static Line comparison(
      Row row, Row.Linear production, double loss, boolean above, List<Row> all) {
    List<Expr> terms = new ArrayList<>(List.of(Line.number(production.inflow())));
    production
        .gains()
        .forEach(
            (j, gain) -> terms.add(Line.number(gain).times(all.get(j).balance().state().state())));
    Expr lost =
        Line.number(loss)
            .times(row.balance().state().state().at(row.balance().explicitLoss().isZero()));
    return new Line.Inequality(
        Line.symbol(row.name() + "^Δ"),
        above ? Relation.AT_MOST : Relation.AT_LEAST,
        List.of(Expr.sum(terms).minus(lost)));
  }
}
