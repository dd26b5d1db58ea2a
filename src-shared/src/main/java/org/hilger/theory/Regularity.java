package org.hilger.theory;

import java.util.List;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;

/**
 * Whether the equations are locally Lipschitz around each point of a box, and not only inside it.
 * If they are not, a second solution may leave the box: x′ = −√max(0, −x) has 0 and −t²/4.
 */
final class Regularity {
  private final Evaluator box;

  private Regularity(Valuation box) {
    this.box = new Evaluator(box);
  }

  /** For equations that do not jump with a state, and a box with bounded times. */
  static boolean holdsAround(List<Compartment> states, Valuation box) {
    return Variables.matching(
            states.stream().map(Compartment::rate).toList(),
            Trait.STATE,
            part -> Traits.of(part).has(Trait.STATE))
        .stream()
        .allMatch(new Regularity(box)::isRegular);
  }

  /** A composition of locally Lipschitz operations, with bounded coefficients, is one. */
  private boolean isRegular(Expr part) {
    boolean bounded =
        part.operands().stream()
            .filter(operand -> !Traits.of(operand).has(Trait.STATE))
            .map(box::enclose)
            .allMatch(Interval::isBounded);
    return bounded && (!(part instanceof Expr.Call call) || avoidsSingularity(call));
  }

  private boolean avoidsSingularity(Expr.Call call) {
    Expr argument = call.operands().get(0);
    Interval values = box.enclose(argument);
    // Only a continuous function that is never 0 on bounded times stays away from 0.
    Interval x = Traits.of(argument).has(Trait.JUMPS) ? values.closed() : values;
    return switch (call.function()) {
      case SQRT, LOG -> x.isPositive();
      case RECIPROCAL -> !x.holdsZero();
      case POWER -> isRegularPower(x, call.operands().get(1));
      case ASIN, ACOS, ATANH -> x.abs().lessThan(Interval.ONE) == Truth.TRUE;
      case ACOSH -> Interval.ONE.lessThan(x) == Truth.TRUE;
      case TAN, GAMMA, GAMMA_DERIVATIVE -> call.function().enclose(x, x).isDefined();
      case NEGATE, EXP, SIN, COS, TANH, SINH, COSH, ATAN, ASINH, ABS, MIN, MAX -> true;
      case FLOOR, MOD -> false;
    };
  }

  private boolean isRegularPower(Interval base, Expr exponent) {
    Interval y = box.enclose(exponent);
    boolean steepAtZero = Interval.ONE.atMost(y) != Truth.TRUE && !y.isZero();
    return base.isPositive()
        || (!Traits.of(exponent).has(Trait.STATE) && (!steepAtZero || !base.holdsZero()));
  }
}
