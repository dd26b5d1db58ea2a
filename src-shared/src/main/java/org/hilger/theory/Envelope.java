package org.hilger.theory;

import java.util.Optional;
import java.util.function.BiFunction;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Integrand;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;

/**
 * Lemma 2.4 from the start: on the box that the solution never leaves, a state stays on one side of
 * the solution of z^Δ = b − D·z^σ − E·z, which is b/a + (z(t0) − b/a)·e_(−E)⊖D(t, t0) with a = D +
 * E.
 */
public final class Envelope {
  private Envelope() {}

  /** An expression in t above a state, or below it; nothing where the lemma does not apply. */
  public static Optional<Expr> of(Setting setting, Compartment state, boolean above) {
    Box box;
    try {
      box = setting.invariant().box();
    } catch (Obstruction e) {
      return Optional.empty();
    }
    Encloser encloser = setting.allTimes();
    Balance balance = setting.theory().form().balances().get(state.index());
    BiFunction<Polynomial, Boolean, Double> end =
        (part, upper) -> {
          Interval range = encloser.prepare(part).over(box);
          return upper ? range.hi() : Math.max(0, range.lo());
        };
    double b = end.apply(balance.production(), above);
    double d = end.apply(balance.implicitLoss(), !above);
    double e = end.apply(balance.explicitLoss(), !above);
    if (setting.theory().model().isFractional()
        || !Double.isFinite(b + d + e)
        || d + e == 0
        || encloser.graininess().times(Interval.point(e)).lessThan(Interval.ONE) != Truth.TRUE) {
      return Optional.empty();
    }
    Interval start = new Evaluator(encloser.valuation()).enclose(state.initial());
    Expr loss = Line.number(d).plus(Line.number(e));
    Expr level = Line.number(b).over(loss);
    Expr rate = loss.negated().over(Leaf.ONE.plus(Leaf.GRAININESS.times(Line.number(d))));
    Expr decay =
        new Expr.Integral(
            new Integrand(rate, true, setting.clock()), new Expr.Start(setting.clock()), Leaf.TIME);
    return Optional.of(
        level.plus(
            Expr.number(above ? start.upperEnd() : start.lowerEnd()).minus(level).times(decay)));
  }
}
