package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Series;
import org.hilger.math.Truth;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.TimeScales;

/** Taylor series of expressions in t, for times that all lie in one interval of the scale. */
final class Expansion {
  private final Valuation parameters;
  private final TimeScale scale;
  private final Function<Expr, Interval> constants;
  private final Series time;
  private final Map<Definition, Series> known = new HashMap<>();

  Expansion(
      Valuation parameters, TimeScale scale, Function<Expr, Interval> constants, Series time) {
    this.parameters = parameters;
    this.scale = scale;
    this.constants = constants;
    this.time = time;
  }

  /** A formula in t and numbers alone, with a series in place of t. */
  static Series ofFormula(Expr formula, Series time) {
    return new Expansion(Valuation.STATED, TimeScales.reals(), Evaluator::stated, time).of(formula);
  }

  Series of(Expr expr) {
    if (Traits.of(expr).isConstant()) {
      return Series.constant(constants.apply(expr));
    }
    if (expr instanceof Expr.Ref ref) {
      Series series = known.get(ref.definition());
      if (series == null) {
        series = of(ref.definition().body());
        known.put(ref.definition(), series);
      }
      return series;
    }
    if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
      return fold(expr, expr instanceof Expr.Sum ? Series::plus : Series::times);
    }
    if (expr instanceof Expr.Call call) {
      return call.function().folds()
          ? fold(call, call.function()::expand)
          : call(call.function(), call.operands().stream().map(this::of).toList());
    }
    if (expr instanceof Expr.If choice) {
      return choice(choice);
    }
    if (expr instanceof Expr.Compare || expr instanceof Expr.Logic) {
      Truth truth = truth(expr);
      return truth.isDecided()
          ? Series.constant(truth.asIndicator())
          : Series.rough(truth.asIndicator());
    }
    if (expr instanceof Expr.Lookup lookup) {
      return lookup.table().expand(lookup.part(), of(lookup.point()));
    }
    if (expr instanceof Expr.Jump jump) {
      return jump(jump);
    }
    if (expr instanceof Expr.Integral integral) {
      return integral(integral);
    }
    if (expr instanceof Expr.Slope slope) {
      // An integral does not see the single points that have no derivative.
      return of(slope.value());
    }
    return expr instanceof Expr.Time ? time : Series.constant(Interval.ZERO);
  }

  private Series fold(Expr expr, BinaryOperator<Series> operation) {
    return expr.operands().stream().map(this::of).reduce(operation).orElseThrow();
  }

  private static Series call(Builtin function, List<Series> arguments) {
    return function.expand(arguments.get(0), arguments.get(arguments.size() - 1));
  }

  private Series choice(Expr.If choice) {
    return switch (Truth.of(of(choice.condition()).value())) {
      case TRUE -> of(choice.then());
      case FALSE -> of(choice.otherwise());
      case UNDECIDED ->
          Series.rough(of(choice.then()).value().hull(of(choice.otherwise()).value()));
      case UNDEFINED -> Series.rough(Interval.UNKNOWN);
    };
  }

  private Truth truth(Expr condition) {
    if (condition instanceof Expr.Compare compare) {
      return compare.relation().holds(of(compare.left()).value(), of(compare.right()).value());
    }
    return condition.operands().stream()
        .map(part -> Truth.of(of(part).value()))
        .reduce(((Expr.Logic) condition).all() ? Truth::and : Truth::or)
        .orElseThrow();
  }

  private Series jump(Expr.Jump jump) {
    Series point = of(jump.point());
    if (point.isConstant()) {
      return Series.constant(
          new Evaluator(parameters).enclose(jump.with(List.of(Expr.number(point.value())))));
    }
    if (!staysInInterval(point)) {
      return Series.rough(Interval.UNKNOWN);
    }
    return jump.kind() == JumpKind.MU ? Series.constant(Interval.ZERO) : point;
  }

  @SuppressWarnings("ReferenceEquality") // The very series of t is known to; any other is tested.
  private boolean staysInInterval(Series point) {
    return point == time || scale.holdsAllOf(point.value());
  }

  /** Its value comes from the middle of the limits, and its derivatives from the integrand. */
  private Series integral(Expr.Integral integral) {
    Integrand integrand = integral.integrand();
    List<Expr> middles = new ArrayList<>();
    Series rate = Series.constant(Interval.ZERO);
    Interval drift = Interval.ZERO;
    for (Expr operand : integral.operands()) {
      Series limit = of(operand);
      if (!limit.isConstant() && !staysInInterval(limit)) {
        return Series.rough(Interval.UNKNOWN);
      }
      Interval middle = limit.isConstant() ? limit.value() : Interval.point(limit.value().mid());
      middles.add(Expr.number(middle));
      // The lower limit comes first, and counts against the upper.
      rate = rate.negate();
      drift = drift.negate();
      if (!limit.isConstant()) {
        Series body = at(limit).of(integrand.body());
        rate = rate.plus(body.times(limit.derivative()));
        drift = drift.plus(body.value().times(limit.value().minus(middle)));
      }
    }
    Interval centre = new Evaluator(parameters).enclose(integral.with(middles));
    return integrand.isExponential()
        ? rate.integral(Interval.ZERO).exp(centre.times(Elementary.exp(drift)))
        : rate.integral(centre.plus(drift));
  }

  @SuppressWarnings("ReferenceEquality") // Only the very series of t can share what is known.
  private Expansion at(Series limit) {
    return limit == time ? this : new Expansion(parameters, scale, constants, limit);
  }
}
