package org.hilger.solve;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;

/**
 * A measure u = weight·gauge(argument) in which a function of the equations changes no faster than
 * e^u does. A function can hide a pulse only where it grows exponentially or nears a singular
 * point, real or complex; there the phase is the logarithm of the distance to that point.
 *
 * @param mayBlur whether its enclosure can reach a singular point that the solution keeps clear of,
 *     as that of x − y does when both move together
 */
record Phase(double weight, Gauge gauge, Expr argument, boolean mayBlur) {
  enum Gauge {
    PLAIN,
    /** For a singular point at 0. */
    LOGARITHM,
    /** For singular points at ±i. */
    ASINH
  }

  /** Outside ±40, e^u is negligible beside 1, or 1 beside it. */
  private static final double WINDOW = 40;

  private static final double MOST_PER_STEP = 8;

  /** So a step may change the distance to a singular point by a factor of about 14. */
  private static final double NEARNESS = 3;

  /** A lower power is no narrower than its base. */
  private static final int STEEP_POWER = 8;

  static Stream<Phase> of(Expr.Call call) {
    Expr x = call.operands().get(0);
    List<Phase> phases =
        switch (call.function()) {
          case EXP -> List.of(of(1, Gauge.PLAIN, x));
          case TANH -> List.of(of(2, Gauge.PLAIN, x));
          case RECIPROCAL, SQRT, LOG -> List.of(nearZero(x));
          case POWER -> ofPower(x, call.operands().get(1));
          case ATAN, ASINH -> List.of(of(NEARNESS, Gauge.ASINH, x));
          case ASIN, ACOS, ACOSH, ATANH -> List.of(nearZero(Leaf.ONE.minus(Builtin.ABS.of(x))));
          case TAN -> List.of(nearZero(Builtin.COS.of(x)));
          // These are nowhere flat, so the error control sees them.
          case NEGATE, SIN, COS, SINH, COSH, GAMMA, GAMMA_DERIVATIVE -> List.of();
          // These are switches.
          case ABS, MIN, MAX, FLOOR, MOD -> List.of();
        };
    return phases.stream().filter(phase -> !Traits.of(phase.argument).isConstant());
  }

  private static Phase of(double weight, Gauge gauge, Expr argument) {
    Variables variables = Variables.of(argument);
    boolean several = variables.all().size() - variables.ranged().size() > 1;
    return new Phase(weight, gauge, argument, several && gauge != Gauge.PLAIN);
  }

  private static List<Phase> ofPower(Expr base, Expr exponent) {
    if (!Traits.of(exponent).isConstant()) {
      Expr logarithm = Builtin.LOG.of(Builtin.ABS.of(base));
      return List.of(of(1, Gauge.PLAIN, exponent.times(logarithm)), nearZero(base));
    }
    Interval power = Evaluator.stated(exponent);
    boolean isPolynomial = power.isNonNegative() && power.floor().equals(power);
    return isPolynomial && power.hi() < STEEP_POWER
        ? List.of()
        : List.of(of(Math.max(NEARNESS, power.magnitude()), Gauge.LOGARITHM, base));
  }

  private static Phase nearZero(Expr distance) {
    return of(NEARNESS, Gauge.LOGARITHM, distance);
  }

  /** Whether it can move only a little in a box of times and states, or is flat there. */
  boolean isCalmIn(Evaluator box) {
    return isCalm(enclose(box));
  }

  /** Whether it can move too far for one step. An enclosure without any bound tells nothing. */
  boolean leapsIn(Evaluator box) {
    Interval range = enclose(box);
    return !isCalm(range) && (Double.isFinite(at(range.lo())) || Double.isFinite(at(range.hi())));
  }

  /** Whether it is about the same at points along a step, as it is not around a singular point. */
  boolean isSteadyAt(Stream<Evaluator> points) {
    DoubleSummaryStatistics values =
        points
            .mapToDouble(point -> at(enclose(point).mid()))
            .map(u -> u > -WINDOW ? u : -WINDOW)
            .summaryStatistics();
    return values.getMax() - values.getMin() < MOST_PER_STEP / 4;
  }

  private boolean isCalm(Interval range) {
    double low = at(range.lo());
    double high = at(range.hi());
    return range.isNowhereDefined()
        || high < -WINDOW
        || low > WINDOW
        || high - low <= MOST_PER_STEP;
  }

  /** The phase grows with this. */
  private Interval enclose(Evaluator box) {
    Interval range = box.enclose(argument);
    return gauge == Gauge.LOGARITHM ? range.abs() : range;
  }

  private double at(double value) {
    return weight
        * switch (gauge) {
          case PLAIN -> value;
          case LOGARITHM -> Math.log(value);
          case ASINH -> FastMath.asinh(value);
        };
  }
}
