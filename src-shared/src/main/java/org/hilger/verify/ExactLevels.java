package org.hilger.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Relation;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;
import org.hilger.model.Model;

/**
 * Finds comparisons such as I == 100, which a state that moves continuously only passes through.
 */
final class ExactLevels {
  private final List<Compartment> states;
  private final Evaluator atStart;
  private final Map<Definition, Boolean> gliding = new HashMap<>();

  ExactLevels(Model model, Interval start) {
    states = model.states();
    atStart =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.State state
                    ? Evaluator.stated(states.get(state.index()).initial())
                    : leaf.equals(Leaf.TIME) ? start : null);
  }

  Stream<Expr.Compare> in(Expr condition) {
    if (condition instanceof Expr.Logic) {
      return condition.operands().stream().flatMap(this::in);
    }
    return condition instanceof Expr.Compare compare && isPassed(compare)
        ? Stream.of(compare)
        : Stream.empty();
  }

  /** A state may well rest at 0, or where it starts. */
  private boolean isPassed(Expr.Compare compare) {
    return (compare.relation() == Relation.EQUAL || compare.relation() == Relation.UNEQUAL)
        && Traits.of(compare).needsRun()
        && compare.operands().stream().allMatch(side -> glides(side) && !isZero(side))
        && atStart.enclose(compare.left()).equalTo(atStart.enclose(compare.right())) == Truth.FALSE;
  }

  private static boolean isZero(Expr expr) {
    return Traits.of(expr).isConstant() && Evaluator.stated(expr).isZero();
  }

  /** Whether nothing in it jumps, is capped, or is a state that only serves as a switch. */
  private boolean glides(Expr expr) {
    if (Traits.of(expr).isConstant() || expr instanceof Expr.Time) {
      return true;
    }
    if (expr instanceof Expr.State state) {
      return !isZero(states.get(state.index()).rate());
    }
    if (expr instanceof Expr.Ref ref) {
      Boolean known = gliding.get(ref.definition());
      if (known == null) {
        known = glides(ref.definition().body());
        gliding.put(ref.definition(), known);
      }
      return known;
    }
    boolean isSmooth =
        expr instanceof Expr.Call call
            ? !call.function().folds() && !call.function().jumps() && call.function() != Builtin.ABS
            : expr instanceof Expr.Sum || expr instanceof Expr.Product;
    return isSmooth && expr.operands().stream().allMatch(this::glides);
  }
}
