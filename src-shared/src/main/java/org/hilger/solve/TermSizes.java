package org.hilger.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Traits;

/** Rewrites a rate so that none of its terms cancel, which gives the scale of its rounding. */
final class TermSizes {
  private final Map<Definition, Expr> known = new HashMap<>();

  Expr of(Expr expr) {
    if (Traits.of(expr).isConstant()) {
      return Builtin.ABS.of(expr);
    }
    if (expr instanceof Expr.Ref ref) {
      Expr size = known.get(ref.definition());
      if (size == null) {
        size = Definition.shared(of(ref.definition().body()));
        known.put(ref.definition(), size);
      }
      return size;
    }
    if (expr instanceof Expr.Sum) {
      return new Expr.Sum(ofEach(expr.operands()));
    }
    if (expr instanceof Expr.Product) {
      return Expr.product(ofEach(expr.operands()));
    }
    if (expr instanceof Expr.If choice) {
      return new Expr.If(choice.condition(), of(choice.then()), of(choice.otherwise()));
    }
    return expr.operandOf(Builtin.NEGATE).map(this::of).orElseGet(() -> Builtin.ABS.of(expr));
  }

  private List<Expr> ofEach(List<Expr> operands) {
    return operands.stream().map(this::of).toList();
  }
}
