package org.hilger.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.jspecify.annotations.Nullable;

/** Shows how a value comes about, as a paper would. */
public final class Workings {
  private static final int MAX_FORMS = 6;

  private final Evaluator evaluator;
  private final int digits;

  public Workings(Valuation valuation, int digits) {
    evaluator = new Evaluator(valuation, Evaluator.Ties.SETTLE_THIN);
    this.digits = digits;
  }

  /** The expression, opened up to the term that decides it, and its value: Γ2 = b4 = 0.886. */
  public Line.Equality opened(Expr expr) {
    List<Expr> forms = new ArrayList<>(List.of(expr));
    for (Expr inner = deciding(expr);
        inner != null && forms.size() < MAX_FORMS;
        inner = deciding(inner)) {
      if (inner instanceof Expr.Ref ref && !ref.definition().name().isEmpty()) {
        forms.add(inner);
      }
    }
    forms.add(value(expr));
    return new Line.Equality(forms);
  }

  /** The name, its formula, the formula with the numbers put in, and its value if it has one. */
  public Line.Equality formula(Expr name, Expr body) {
    List<Expr> forms = new ArrayList<>(List.of(name, body, withNumbers(body)));
    if (Traits.of(body).isConstant()) {
      List<Expr> opened = opened(name).forms();
      forms.addAll(opened.subList(1, opened.size()));
    }
    return new Line.Equality(forms);
  }

  public Expr value(Expr expr) {
    Interval value = evaluator.enclose(expr);
    // A simulated value carries its error as a margin, which is not worth showing while it is
    // small.
    boolean sharp = Numbers.isThin(value) || value.isWithin(Math.pow(10, 1 - Math.min(digits, 7)));
    return new Expr.Num(
        value,
        sharp
            ? Numbers.readable(Numbers.simplest(value), digits)
            : Numbers.readable(value, digits));
  }

  private Expr withNumbers(Expr expr) {
    if (expr instanceof Expr.Ref ref && ref.definition().traits().isConstant()) {
      return value(expr);
    }
    return expr.with(expr.operands().stream().map(this::withNumbers).toList());
  }

  /** The part whose value the whole takes: a name's formula, or the winner of a min, max or if. */
  private @Nullable Expr deciding(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      return ref.definition().range().isPresent() ? null : ref.definition().body();
    }
    if (expr instanceof Expr.If choice) {
      Truth truth = evaluator.truth(choice.condition());
      return !truth.isDecided() ? null : truth == Truth.TRUE ? choice.then() : choice.otherwise();
    }
    if (expr instanceof Expr.Call call && call.function().folds()) {
      Comparator<Expr> bySize =
          Comparator.comparingDouble(operand -> evaluator.enclose(operand).mid());
      return Collections.min(
          call.operands(), call.function() == Builtin.MIN ? bySize : bySize.reversed());
    }
    return null;
  }
}
