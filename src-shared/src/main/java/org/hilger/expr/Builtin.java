package org.hilger.expr;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.hilger.math.Elementary;
import org.hilger.math.GammaFunction;
import org.hilger.math.Interval;
import org.hilger.math.InverseFunctions;
import org.hilger.math.Rational;
import org.hilger.math.Series;

/**
 * The built-in functions, each defined here for every pass: in doubles, in intervals, as a series,
 * and its derivative. A function of one argument ignores {@code y}.
 */
public enum Builtin {
  NEGATE("", 1),
  RECIPROCAL("", 1),
  POWER("", 2),
  EXP("exp", 1),
  LOG("log", 1),
  SQRT("sqrt", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  TANH("tanh", 1),
  SINH("sinh", 1),
  COSH("cosh", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  ASINH("asinh", 1),
  ACOSH("acosh", 1),
  ATANH("atanh", 1),
  ABS("abs", 1),
  MIN("min", 2),
  MAX("max", 2),
  FLOOR("floor", 1),
  MOD("mod", 2),
  GAMMA("Gamma", 1),
  /** The y-th derivative of Γ at x. Nothing is known of its values. */
  GAMMA_DERIVATIVE("", 2);

  private final String spelling;
  private final int arity;

  Builtin(String spelling, int arity) {
    this.spelling = spelling;
    this.arity = arity;
  }

  /** What users call it; "" for an operator. */
  public String spelling() {
    return spelling;
  }

  public int arity() {
    return arity;
  }

  /** Whether it takes two or more arguments, and is applied to them in turn. */
  public boolean folds() {
    return this == MIN || this == MAX;
  }

  public boolean hasKink() {
    return this == ABS || folds();
  }

  public boolean jumps() {
    return this == FLOOR || this == MOD;
  }

  public Expr of(Expr... arguments) {
    return new Expr.Call(this, List.of(arguments));
  }

  public double apply(double x, double y) {
    return switch (this) {
      case NEGATE -> -x;
      case RECIPROCAL -> 1 / x;
      case POWER -> Math.pow(x, y);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SQRT -> Math.sqrt(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case TANH -> Math.tanh(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case ASINH, ACOSH, ATANH -> {
        Interval value =
            Double.isFinite(x) ? enclose(Interval.point(x), Interval.ZERO) : Interval.UNDEFINED;
        yield value.isDefined() ? value.mid() : Double.NaN;
      }
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case FLOOR -> Math.floor(x);
      case MOD -> x - y * Math.floor(x / y);
      // Commons Math overflows in an intermediate power from x = 142 on.
      case GAMMA -> x > 140 ? Math.exp(Gamma.logGamma(x)) : Gamma.gamma(x);
      case GAMMA_DERIVATIVE -> Double.NaN;
    };
  }

  public Interval enclose(Interval x, Interval y) {
    return switch (this) {
      case NEGATE -> x.negate();
      case RECIPROCAL -> x.reciprocal();
      case POWER -> Elementary.pow(x, y);
      case EXP -> Elementary.exp(x);
      case LOG -> Elementary.log(x);
      case SQRT -> Elementary.sqrt(x);
      case SIN -> Elementary.sin(x);
      case COS -> Elementary.cos(x);
      case TAN -> Elementary.tan(x);
      case TANH -> Elementary.tanh(x);
      case SINH -> Elementary.sinh(x);
      case COSH -> Elementary.cosh(x);
      case ASIN -> InverseFunctions.asin(x);
      case ACOS -> InverseFunctions.acos(x);
      case ATAN -> InverseFunctions.atan(x);
      case ASINH -> InverseFunctions.asinh(x);
      case ACOSH -> InverseFunctions.acosh(x);
      case ATANH -> InverseFunctions.atanh(x);
      case ABS -> x.abs();
      case MIN -> x.min(y);
      case MAX -> x.max(y);
      case FLOOR -> x.floor();
      case MOD -> Elementary.mod(x, y);
      case GAMMA -> GammaFunction.enclose(x);
      case GAMMA_DERIVATIVE -> Interval.UNKNOWN;
    };
  }

  /**
   * The Taylor series, which is rough where the function may jump. At a kink the values at one
   * point do not tell the branch, so {@link Expansion} chooses it.
   */
  Series expand(Series x, Series y) {
    Interval value = enclose(x.value(), y.value());
    if (x.isConstant() && y.isConstant()) {
      return Series.constant(value);
    }
    return switch (this) {
      case NEGATE -> x.negate();
      case RECIPROCAL -> x.reciprocal();
      case POWER -> x.pow(y);
      case EXP -> x.exp(value);
      case LOG -> x.log();
      case SQRT -> x.pow(Series.constant(Interval.exactly(Rational.ONE_HALF)));
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.sin().times(x.cos().reciprocal());
      case TANH -> x.tanh();
      case SINH, COSH ->
          x.hyperbolic(value, (this == SINH ? COSH : SINH).enclose(x.value(), x.value()));
      case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH ->
          x.derivative().times(Expansion.ofFormula(inverseSlope(Leaf.TIME), x)).integral(value);
      case FLOOR -> value.width() == 0 ? Series.constant(value) : Series.rough(value);
      case MOD -> {
        Series turns = FLOOR.expand(x.times(y.reciprocal()), y);
        yield turns.isConstant() ? x.plus(y.times(turns).negate()) : Series.rough(value);
      }
      case ABS, MIN, MAX, GAMMA, GAMMA_DERIVATIVE -> Series.rough(value);
    };
  }

  /**
   * The chain rule, from the derivatives of the arguments. At a kink it is one of the one-sided
   * derivatives, and between jumps it ignores them.
   */
  Expr derivative(Expr x, Expr y, Expr dx, Expr dy) {
    return switch (this) {
      case NEGATE -> dx.negated();
      case RECIPROCAL -> dx.over(square(x)).negated();
      case POWER ->
          Expr.product(List.of(y, oneLower(x, y), dx))
              .plus(Expr.product(List.of(POWER.of(x, y), LOG.of(x), dy)));
      case EXP -> EXP.of(x).times(dx);
      case LOG -> dx.over(x);
      case SQRT -> dx.over(Expr.number(2).times(SQRT.of(x)));
      case SIN -> COS.of(x).times(dx);
      case COS -> SIN.of(x).times(dx).negated();
      case TAN -> dx.over(square(COS.of(x)));
      case TANH -> Leaf.ONE.minus(square(TANH.of(x))).times(dx);
      case SINH -> COSH.of(x).times(dx);
      case COSH -> SINH.of(x).times(dx);
      case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH -> inverseSlope(x).times(dx);
      case ABS -> new Expr.If(Relation.AT_LEAST.of(x, Leaf.ZERO), dx, dx.negated());
      case MIN -> new Expr.If(Relation.AT_MOST.of(x, y), dx, dy);
      case MAX -> new Expr.If(Relation.AT_LEAST.of(x, y), dx, dy);
      case FLOOR -> Leaf.ZERO;
      case MOD -> dx.minus(FLOOR.of(x.over(y)).times(dy));
      case GAMMA -> GAMMA_DERIVATIVE.of(x, Leaf.ONE).times(dx);
      case GAMMA_DERIVATIVE -> GAMMA_DERIVATIVE.of(x, y.plus(Leaf.ONE)).times(dx);
    };
  }

  /** The derivative of an inverse function. */
  private Expr inverseSlope(Expr x) {
    Expr inner =
        this == ATAN || this == ASINH
            ? Leaf.ONE.plus(square(x))
            : this == ACOSH ? square(x).minus(Leaf.ONE) : Leaf.ONE.minus(square(x));
    Expr slope = RECIPROCAL.of(this == ATAN || this == ATANH ? inner : SQRT.of(inner));
    return this == ACOS ? slope.negated() : slope;
  }

  /** x^(y − 1), with x^0 as 1: its own derivative would otherwise have no value at x = 0. */
  private static Expr oneLower(Expr x, Expr y) {
    boolean isOne =
        Traits.of(y).isFixed() && new Evaluator(Valuation.STATED).enclose(y).equals(Interval.ONE);
    return isOne ? Leaf.ONE : POWER.of(x, y.minus(Leaf.ONE));
  }

  private static Expr square(Expr x) {
    return POWER.of(x, Expr.number(2));
  }
}
