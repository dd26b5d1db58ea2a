package org.hilger.expr;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  /** The expansion over the whole span, which tells the branch that holds throughout. */
  private final Expansion span;

  private final IdentityHashMap<Expr, Series> known = new IdentityHashMap<>();

  /** Over a whole span of times. */
  Expansion(
      Valuation parameters, TimeScale scale, Function<Expr, Interval> constants, Series time) {
    this.parameters = parameters;
    this.scale = scale;
    this.constants = constants;
    this.time = time;
    span = this;
  }

  /** At some of the times of a span. Two branches may tie there, and differ in their slopes. */
  Expansion(Expansion span, Function<Expr, Interval> constants, Series time) {
    parameters = span.parameters;
    scale = span.scale;
    this.constants = constants;
    this.time = time;
    this.span = span;
  }

  /** A formula in t and numbers alone, with a series in place of t. */
  static Series ofFormula(Expr formula, Series time) {
    return new Expansion(Valuation.STATED, TimeScales.reals(), Evaluator::stated, time).of(formula);
  }

  Series of(Expr expr) {
    Series series = known.get(expr);
    if (series == null) {
      series = expand(expr);
      known.put(expr, series);
    }
    return series;
  }

  private Series expand(Expr expr) {
    if (Traits.of(expr).isConstant()) {
      return Series.constant(constants.apply(expr));
    }
    if (expr instanceof Expr.Ref ref) {
      return of(ref.definition().body());
    }
    if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
      return fold(expr, expr instanceof Expr.Sum ? Series::plus : Series::times);
    }
    if (expr instanceof Expr.Call call) {
      return call.function().hasKink() ? branch(call).orElseGet(() -> call(call)) : call(call);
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
      // An integral does not see the single points that have no derivative, but it sees a span.
      return Truth.of(span.of(slope.exists()).value()) == Truth.FALSE
          ? Series.rough(Interval.UNKNOWN)
          : of(slope.value());
    }
    return expr instanceof Expr.Time ? time : Series.constant(Interval.ZERO);
  }

  private Series fold(Expr expr, BinaryOperator<Series> operation) {
    return expr.operands().stream().map(this::of).reduce(operation).orElseThrow();
  }

  private Series call(Expr.Call call) {
    Builtin function = call.function();
    Series first = of(call.operands().get(0));
    return function.arity() == 1 ? function.expand(first, first) : fold(call, function::expand);
  }

  /** The one branch of abs, min or max that holds on the whole span, if there is one. */
  private Optional<Series> branch(Expr.Call call) {
    List<Expr> operands = call.operands();
    if (call.function() == Builtin.ABS) {
      Interval sign = span.of(operands.get(0)).value();
      Series x = of(operands.get(0));
      return sign.isNonNegative() || sign.isNonPositive()
          ? Optional.of(sign.isNonNegative() ? x : x.negate())
          : Optional.empty();
    }
    Relation beats = call.function() == Builtin.MAX ? Relation.AT_LEAST : Relation.AT_MOST;
    List<Interval> values = operands.stream().map(operand -> span.of(operand).value()).toList();
    IntPredicate wins =
        i ->
            IntStream.range(0, values.size())
                .allMatch(j -> i == j || beats.holds(values.get(i), values.get(j)) == Truth.TRUE);
    return IntStream.range(0, values.size())
        .filter(wins)
        .mapToObj(i -> of(operands.get(i)))
        .findFirst();
  }

  private Series choice(Expr.If choice) {
    return switch (Truth.of(span.of(choice.condition()).value())) {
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
      // As a number, a thin range would pass for one point.
      if (Traits.of(jump.point()).has(Trait.RANGED) && !point.value().isSingle()) {
        return Series.rough(Interval.UNKNOWN);
      }
      return Series.constant(
          new Evaluator(parameters).enclose(jump.with(List.of(Expr.number(point.value())))));
    }
    // The jumps at an interval's ends do not count only if the point does not linger there.
    Series whole = span.of(jump.point());
    Interval values = whole.value();
    boolean passes =
        !whole.get(1).holdsZero()
            || scale.holdsAllOf(Interval.of(Math.nextDown(values.lo()), Math.nextUp(values.hi())));
    if (!staysInInterval(point) || !passes) {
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
      Interval middle = limit.isConstant() ? limit.value() : Space.middle(limit.value());
      middles.add(Expr.number(middle));
      // The lower limit comes first, and counts against the upper.
      rate = rate.negate();
      drift = drift.negate();
      if (!limit.isConstant()) {
        Series body = at(operand).of(integrand.body());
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
  private Expansion at(Expr limit) {
    Series times = of(limit);
    if (times == time) {
      return this;
    }
    return span == this
        ? new Expansion(parameters, scale, constants, times)
        : new Expansion(span.at(limit), constants, times);
  }
}
