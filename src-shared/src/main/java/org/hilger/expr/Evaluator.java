package org.hilger.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;

/** Encloses expressions under one valuation: exactly while they are rational, else outward. */
public final class Evaluator {
  /** What to do when a comparison or a floor cannot tell two numbers apart. */
  public enum Ties {
    /** Allow both outcomes. Only this is sound, and every proof uses it. */
    KEEP,
    /** Take them as equal if only rounding separates them, so that sin(π) ≥ 0 holds. */
    SETTLE_THIN,
    /** Take them as equal. */
    SETTLE_ALL
  }

  private final Valuation valuation;
  private final Ties ties;
  private final Map<Definition, Interval> known = new HashMap<>();

  public Evaluator(Valuation valuation) {
    this(valuation, Ties.KEEP);
  }

  public Evaluator(Valuation valuation, Ties ties) {
    this.valuation = valuation;
    this.ties = ties;
  }

  /** A constant as a simulation sees it. */
  public static Interval stated(Expr constant) {
    return new Evaluator(Valuation.STATED, Ties.SETTLE_THIN).enclose(constant);
  }

  /** Whether a value depends, beyond its last digits, on how a tie within rounding is settled. */
  public static boolean restsOnATie(Expr expr, Valuation values) {
    Interval open = new Evaluator(values).enclose(expr);
    return !open.isWithin(4 * Math.ulp(1.0))
        && !open.equals(new Evaluator(values, Ties.SETTLE_THIN).enclose(expr));
  }

  public Truth truth(Expr condition) {
    return Truth.of(enclose(condition));
  }

  public Interval enclose(Expr expr) {
    if (expr instanceof Expr.Num num) {
      return num.value();
    }
    if (expr instanceof Expr.Ref ref) {
      return definition(ref);
    }
    if (expr instanceof Expr.Sum) {
      return fold(expr.operands(), Interval::plus);
    }
    if (expr instanceof Expr.Product) {
      return fold(expr.operands(), Interval::times);
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.If choice) {
      return choice(choice);
    }
    if (expr instanceof Expr.Compare compare) {
      return compare(compare).asIndicator();
    }
    if (expr instanceof Expr.Logic logic) {
      Stream<Truth> parts = logic.operands().stream().map(this::truth);
      return parts.reduce(logic.all() ? Truth::and : Truth::or).orElseThrow().asIndicator();
    }
    if (expr instanceof Expr.Slope slope) {
      return truth(slope.exists()) == Truth.TRUE ? enclose(slope.value()) : Interval.UNKNOWN;
    }
    if (expr instanceof Expr.Lookup lookup) {
      return lookup(lookup);
    }
    if (expr instanceof Expr.StateAt at) {
      return leaf(new Expr.StateAt(at.state(), Expr.number(enclose(at.time()))));
    }
    if (Variables.clockOf(expr).isPresent()) {
      return ScaleOperators.enclose(expr, this, valuation);
    }
    if (expr instanceof Expr.Computed computed) {
      return computed.analysis().apply(computed.operands().stream().map(this::enclose).toList());
    }
    return expr instanceof Expr.Broken || expr instanceof Expr.Derived
        ? Interval.UNKNOWN
        : leaf(expr);
  }

  private Interval leaf(Expr leaf) {
    Interval value = valuation.of(leaf);
    if (value != null) {
      return value;
    }
    return leaf instanceof Expr.Graininess ? Interval.NON_NEGATIVE : Interval.REALS;
  }

  private Interval definition(Expr.Ref ref) {
    Definition definition = ref.definition();
    Interval given = definition.range().isPresent() ? valuation.of(ref) : null;
    if (given != null) {
      return given;
    }
    if (definition.traits().isFixed() || definition.range().isPresent()) {
      Interval value = definition.value();
      boolean searched =
          definition.body() instanceof Expr.Extremum || definition.body() instanceof Expr.Integral;
      if (ties == Ties.KEEP || Numbers.isThin(value) || searched) {
        return value;
      }
    }
    Interval value = known.get(definition);
    if (value == null) {
      value = enclose(definition.body());
      known.put(definition, value);
    }
    return value;
  }

  private Interval fold(List<Expr> operands, BinaryOperator<Interval> operation) {
    Interval result = enclose(operands.get(0));
    for (int i = 1; i < operands.size(); i++) {
      result = operation.apply(result, enclose(operands.get(i)));
    }
    return result;
  }

  private Interval call(Expr.Call call) {
    Builtin function = call.function();
    List<Expr> arguments = call.operands();
    if (function.folds()) {
      return fold(arguments, function::enclose);
    }
    Interval x = enclose(arguments.get(0));
    Interval y = arguments.size() > 1 ? enclose(arguments.get(1)) : x;
    if (function.jumps() && ties != Ties.KEEP) {
      Interval quotient = function == Builtin.MOD ? x.dividedBy(y) : x;
      Interval floor = quotient.floor();
      if (floor.width() == 1 && settles(quotient, quotient)) {
        return function == Builtin.MOD ? Interval.ZERO : floor.upperEnd();
      }
    }
    return function.enclose(x, y);
  }

  private Interval lookup(Expr.Lookup lookup) {
    Interval point = enclose(lookup.point());
    Interval nearest =
        ties == Ties.KEEP
            ? Interval.REALS
            : lookup.table().enclose(Table.Part.NEAREST_BREAK, point);
    boolean isAtBreak =
        nearest.exact().isPresent()
            && settles(point, nearest)
            && point.intersect(nearest).isPresent();
    return lookup.table().enclose(lookup.part(), isAtBreak ? nearest : point);
  }

  private Interval choice(Expr.If choice) {
    return switch (truth(choice.condition())) {
      case TRUE -> enclose(choice.then());
      case FALSE -> enclose(choice.otherwise());
      case UNDECIDED -> enclose(choice.then()).hull(enclose(choice.otherwise()));
      case UNDEFINED -> Interval.UNKNOWN;
    };
  }

  private Truth compare(Expr.Compare compare) {
    Interval left = enclose(compare.left());
    Interval right = enclose(compare.right());
    Truth truth = compare.relation().holds(left, right);
    return truth == Truth.UNDECIDED && settles(left, right)
        ? Truth.of(compare.relation().holds(0, 0))
        : truth;
  }

  private boolean settles(Interval a, Interval b) {
    return ties == Ties.SETTLE_ALL
        || (ties == Ties.SETTLE_THIN && Numbers.isThin(a) && Numbers.isThin(b));
  }
}
