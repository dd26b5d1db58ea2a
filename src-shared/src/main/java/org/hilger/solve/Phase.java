package org.hilger.solve;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;

/**
 * A measure u in which a function of the equations changes no faster than e^u does. A function can
 * hide a pulse only where it grows exponentially or nears a singular point, real or complex; there
 * the phase is the logarithm of the distance to that point.
 *
 * @param mayBlur whether its enclosure can reach a singular point that the solution keeps clear of,
 *     as that of x − y does when both move together
 */
record Phase(Expr value, boolean mayBlur) {
  /** Outside ±40, e^u is negligible beside 1, or 1 beside it. */
  private static final Interval WINDOW = Interval.of(-40, 40);

  private static final double MOST_PER_STEP = 8;

  /** So a step may change the distance to a singular point by a factor of about 14. */
  private static final Expr NEARNESS = Expr.number(3);

  /** A lower power is no narrower than its base. */
  private static final int STEEP_POWER = 8;

  static Stream<Phase> of(Expr.Call call) {
    Expr x = call.operands().get(0);
    List<Phase> phases =
        switch (call.function()) {
          case EXP -> List.of(new Phase(x, false));
          case TANH -> List.of(new Phase(Expr.number(2).times(x), false));
          case RECIPROCAL, SQRT, LOG -> List.of(nearZero(NEARNESS, x));
          case POWER -> ofPower(x, call.operands().get(1));
          case ATAN, ASINH -> List.of(logarithmic(NEARNESS.times(Builtin.ASINH.of(x))));
          case ASIN, ACOS, ACOSH, ATANH ->
              List.of(nearZero(NEARNESS, Leaf.ONE.minus(Builtin.ABS.of(x))));
          case TAN -> List.of(nearZero(NEARNESS, Builtin.COS.of(x)));
          // These are nowhere flat, so the error control sees them.
          case NEGATE, SIN, COS, SINH, COSH, GAMMA, GAMMA_DERIVATIVE -> List.of();
          // These are switches.
          case ABS, MIN, MAX, FLOOR, MOD -> List.of();
        };
    return phases.stream().filter(phase -> !Traits.of(phase.value).isConstant());
  }

  private static List<Phase> ofPower(Expr base, Expr exponent) {
    if (!Traits.of(exponent).isConstant()) {
      return List.of(new Phase(nearZero(exponent, base).value, false), nearZero(NEARNESS, base));
    }
    Interval power = Evaluator.stated(exponent);
    boolean isPolynomial = power.isNonNegative() && power.floor().equals(power);
    return isPolynomial && power.hi() < STEEP_POWER
        ? List.of()
        : List.of(nearZero(power.magnitude() > 3 ? Builtin.ABS.of(exponent) : NEARNESS, base));
  }

  private static Phase nearZero(Expr weight, Expr distance) {
    return logarithmic(weight.times(Builtin.LOG.of(Builtin.ABS.of(distance))));
  }

  private static Phase logarithmic(Expr value) {
    Variables variables = Variables.of(value);
    return new Phase(value, variables.all().size() - variables.ranged().size() > 1);
  }

  /** Whether it can move too far for one step within a box of times and states. */
  boolean leapsIn(Evaluator box) {
    Interval u = box.enclose(value);
    // A phase that is unbounded both ways tells nothing, however short the step.
    return u.width() > MOST_PER_STEP && !isUnbounded(u) && u.intersect(WINDOW).isPresent();
  }

  /** Whether it cannot do so in any part of the box either. */
  boolean isCalmIn(Evaluator box) {
    Interval u = box.enclose(value);
    return u.isNowhereDefined() || u.width() <= MOST_PER_STEP || u.intersect(WINDOW).isEmpty();
  }

  /** Whether it is about the same at points along a step, as it is not around a singular point. */
  boolean isSteadyAt(Stream<Evaluator> points) {
    DoubleSummaryStatistics values =
        points
            .mapToDouble(point -> point.enclose(value).mid())
            .map(u -> u > WINDOW.lo() ? u : WINDOW.lo())
            .summaryStatistics();
    return values.getMax() - values.getMin() < MOST_PER_STEP / 4;
  }

  private static boolean isUnbounded(Interval u) {
    return !Double.isFinite(u.lo()) && !Double.isFinite(u.hi());
  }
}
