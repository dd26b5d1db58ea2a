package org.hilger.model;

import java.util.List;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;

/**
 * A state with its initial value and its equation.
 *
 * @param order the α of a Caputo derivative, else 1
 * @param terms the right-hand side, term by term as written; brackets around sums are opened
 * @param span the equation, or the declaration if there is none
 */
public record Compartment(
    Expr.State state, String description, Expr initial, Expr order, List<Term> terms, Span span) {
  /** The expression has the term's sign; the span leaves it out. */
  public record Term(Expr expr, Span span) {}

  public String name() {
    return state.name();
  }

  public int index() {
    return state.index();
  }

  /** Whether its order may be below 1. */
  public boolean isFractional() {
    return !order.equals(Leaf.ONE)
        && !new Evaluator(Valuation.RANGES).enclose(order).equals(Interval.ONE);
  }

  /** The right-hand side of the equation. */
  public Expr rate() {
    return terms.size() == 1
        ? terms.get(0).expr()
        : new Expr.Sum(terms.stream().map(Term::expr).toList());
  }
}
