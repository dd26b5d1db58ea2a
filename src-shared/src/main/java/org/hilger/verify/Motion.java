package org.hilger.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Leaf;
import org.hilger.expr.Table;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Truth;

/** Tells from its form whether a function of time rests anywhere along an interval. */
final class Motion {
  private enum Kind {
    CONSTANT,
    /** Constant between isolated jumps. */
    STEPWISE,
    /** Analytic on all of R, and so either constant or never at rest. */
    ENTIRE,
    RESTLESS,
    UNKNOWN
  }

  private final Map<Definition, Kind> known = new HashMap<>();

  /** True only if it takes each value at isolated times alone, at the stated parameters. */
  boolean neverRests(Expr function) {
    if (Traits.of(function).needsRun()) {
      return false;
    }
    Kind kind = kindOf(function);
    return kind == Kind.RESTLESS || (kind == Kind.ENTIRE && takesTwoValues(function));
  }

  private static boolean takesTwoValues(Expr function) {
    Interval first = valueAt(function, 0);
    return DoubleStream.of(0.375, 1.0625, 100.3125)
        .anyMatch(time -> valueAt(function, time).equalTo(first) == Truth.FALSE);
  }

  private static Interval valueAt(Expr function, double time) {
    return new Evaluator(Valuation.STATED.with(Leaf.TIME, Interval.point(time))).enclose(function);
  }

  private Kind kindOf(Expr expr) {
    if (expr instanceof Expr.Ref ref && ref.definition().traits().has(Trait.TIME)) {
      Kind kind = known.get(ref.definition());
      if (kind == null) {
        kind = kindOf(ref.definition().body());
        known.put(ref.definition(), kind);
      }
      return kind;
    }
    if (Traits.of(expr).isConstant()) {
      return Kind.CONSTANT;
    }
    if (expr instanceof Expr.Time) {
      return Kind.ENTIRE;
    }
    if (expr instanceof Expr.Jump jump && jump.kind() != JumpKind.MU) {
      return neverRests(jump.point()) ? Kind.RESTLESS : Kind.UNKNOWN;
    }
    if (isStep(expr)) {
      return Kind.STEPWISE;
    }
    List<Expr> operands = expr.operands();
    List<Kind> kinds = operands.stream().map(this::kindOf).toList();
    if (!(expr instanceof Expr.Sum
        || expr instanceof Expr.Product
        || expr instanceof Expr.Call
        || expr instanceof Expr.If)) {
      return Kind.UNKNOWN;
    }
    if (kinds.stream().allMatch(kind -> kind == Kind.CONSTANT || kind == Kind.STEPWISE)) {
      return Kind.STEPWISE;
    }
    if (keepsEntire(expr)
        && kinds.stream().allMatch(kind -> kind == Kind.CONSTANT || kind == Kind.ENTIRE)) {
      return Kind.ENTIRE;
    }
    return passesMotionOn(expr, kinds) ? Kind.RESTLESS : Kind.UNKNOWN;
  }

  private static boolean isStep(Expr expr) {
    return expr instanceof Expr.Graininess
        || expr instanceof Expr.Jump
        || expr instanceof Expr.Compare
        || expr instanceof Expr.Logic
        || expr.operandOf(Builtin.FLOOR).isPresent()
        || (expr instanceof Expr.Lookup lookup
            && (lookup.part() != Table.Part.VALUE || !lookup.table().isLinear()));
  }

  private static boolean keepsEntire(Expr expr) {
    if (!(expr instanceof Expr.Call call)) {
      return !(expr instanceof Expr.If);
    }
    return switch (call.function()) {
      case NEGATE, EXP, SIN, COS, SINH, COSH, TANH, ATAN, ASINH -> true;
      case POWER ->
          Evaluator.stated(call.operands().get(1))
              .exact()
              .filter(power -> power.isInteger() && power.sign() > 0)
              .isPresent();
      default -> false;
    };
  }

  /** Whether one operand never rests, and the others cannot stop it. */
  private boolean passesMotionOn(Expr expr, List<Kind> kinds) {
    if (expr instanceof Expr.If || (expr instanceof Expr.Call call && call.function().folds())) {
      return false;
    }
    int moving = 0;
    for (int i = 0; i < kinds.size(); i++) {
      Kind kind = kinds.get(i);
      Expr operand = expr.operands().get(i);
      boolean isStill = kind == Kind.CONSTANT || kind == Kind.STEPWISE;
      if (!isStill) {
        boolean moves = kind == Kind.RESTLESS || (kind == Kind.ENTIRE && takesTwoValues(operand));
        if (!moves || !letsThrough(expr, i)) {
          return false;
        }
        moving++;
      } else if (!(expr instanceof Expr.Sum)
          && (kind != Kind.CONSTANT || !Evaluator.stated(operand).abs().isPositive())) {
        return false;
      }
    }
    return moving == 1;
  }

  /** 1^t rests, and so does mod(1, t). */
  private static boolean letsThrough(Expr expr, int operand) {
    return operand == 0
        || !(expr instanceof Expr.Call call)
        || (call.function() == Builtin.POWER
            && Evaluator.stated(call.operands().get(0)).equalTo(Interval.ONE) == Truth.FALSE);
  }
}
