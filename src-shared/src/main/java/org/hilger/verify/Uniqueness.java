package org.hilger.verify;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.theory.Assumption;
import org.hilger.theory.Lipschitz;
import org.hilger.theory.Obstruction;
import org.hilger.theory.Setting;

/**
 * A finite Lipschitz constant gives one solution on any interval. The published test asks for more.
 */
final class Uniqueness {
  private Uniqueness() {}

  static PropertyResult test(Model model, Setting setting, List<Assumption> assumptions, Expr end) {
    Evaluator values = new Evaluator(setting.parameters());
    Interval until = values.enclose(end);
    Interval start = values.enclose(new Expr.Start(model.clock().orElseThrow()));
    if (start.lessThan(until) != Truth.TRUE) {
      throw new Obstruction("its end must lie after t0 = " + Numbers.readable(start, 7));
    }
    Optional<Real> last = model.clock().orElseThrow().timeline().scale().last();
    if (last.isPresent() && last.get().isBelow(Real.of(until))) {
      throw new Obstruction("its end must not lie after the time scale's, " + last.get());
    }
    Lipschitz lipschitz = new Lipschitz(setting, assumptions, until);
    Interval constant = lipschitz.constant();
    Interval factor = Interval.ZERO;
    Interval longest = Interval.point(Double.MAX_VALUE);
    for (Expr written : model.states().stream().map(Compartment::order).distinct().toList()) {
      Interval order = values.enclose(written);
      Interval gamma = Builtin.GAMMA.enclose(order.plus(Interval.ONE), order);
      factor =
          factor.max(Elementary.pow(until.minus(start), order).times(constant).dividedBy(gamma));
      longest =
          constant.isZero()
              ? longest
              : longest.min(Elementary.pow(gamma.dividedBy(constant), order.reciprocal()));
    }
    boolean passes = factor.lessThan(Interval.ONE) == Truth.TRUE;
    String test =
        "T^α·L/Γ(α + 1) = "
            + Numbers.readable(factor.hi(), Math.min(7, Numbers.digitsToTellApart(factor.hi(), 1)));
    String reach =
        constant.isZero()
            ? "the test passes for every T"
            : "the test passes up to t = "
                + Numbers.readable(
                    start.plus(longest).lo() * (1 - 1e-12), Numbers.BRIEF, RoundingMode.FLOOR);
    String shown = "L = " + Numbers.readable(constant.hi(), Numbers.BRIEF);
    List<Line> lines =
        List.of(
            lipschitz.table(),
            new Line.Remark(
                "L is the greatest of these effects. "
                    + test
                    + (passes ? " < 1" : ", which is not below 1")
                    + "; "
                    + reach
                    + "."),
            new Line.Remark(
                "With a finite L there is exactly one solution on every interval, by a contraction in an exponentially weighted norm."));
    if (passes) {
      return PropertyResult.of(Verdict.PROVED, shown + ", and " + test + " < 1", lines);
    }
    return new PropertyResult(
        Verdict.PROVED,
        "the Lipschitz constant " + shown + " is finite",
        lines,
        Optional.of(
            new PropertyResult.FailedTest(
                Code.CONTRACTION,
                "T^α·L/Γ(α + 1) < 1 fails: " + test + " with " + shown + "; " + reach)));
  }
}
