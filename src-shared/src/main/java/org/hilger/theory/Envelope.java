package org.hilger.theory;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Polynomial;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;
import org.hilger.timescale.Grain;

/**
 * Lemma 2.4 from the start: on the box that the solution never leaves, a state stays on one side of
 * the solution of z^Δ = b − D·z^σ − E·z, which is b/a + (z(t0) − b/a)·e_(−E)⊖D(t, t0) with a = D +
 * E.
 */
public record Envelope(double start, double level, double implicitLoss, double explicitLoss) {
  /** The curve above a state, or below it; nothing where the lemma does not apply. */
  public static Optional<Envelope> of(Setting setting, Compartment state, boolean above) {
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
    return Optional.of(new Envelope(above ? start.hi() : start.lo(), b / (d + e), d, e));
  }

  /** Its values at some rising points of the scale, for drawing; NaN where they are not known. */
  public double[] at(Grain grain, double[] times) {
    return Arrays.stream(grain.integrate(this::logarithmicRate, times))
        .map(exponent -> start * Math.exp(exponent) - level * Math.expm1(exponent))
        .toArray();
  }

  private double logarithmicRate(double mu) {
    return mu == 0
        ? -(implicitLoss + explicitLoss)
        : (Math.log1p(-mu * explicitLoss) - Math.log1p(mu * implicitLoss)) / mu;
  }
}
