package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Relation;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.math.Truth;

/**
 * A part of a condition that asks whether a quantity lies between two constants, which may be one.
 *
 * @param written the part, which is true inside the window, or outside it if {@code isNegated}
 */
record TimeWindow(Expr quantity, Real low, Real high, Expr written, boolean isNegated) {
  /** One comparison, as {@code quantity relation bound}. */
  private record Side(Expr quantity, Relation relation, Real bound, Expr written) {
    boolean isLower() {
      return relation == Relation.GREATER || relation == Relation.AT_LEAST;
    }

    boolean isUpper() {
      return relation == Relation.LESS || relation == Relation.AT_MOST;
    }

    boolean isClosed() {
      return relation.holds(0, 0);
    }
  }

  /** Pairs are found by comparing each side with each. */
  private static final int MAX_SIDES = 100;

  static List<TimeWindow> in(Expr condition) {
    List<TimeWindow> windows = new ArrayList<>();
    if (condition instanceof Expr.Compare compare) {
      single(compare).ifPresent(windows::add);
    } else if (condition instanceof Expr.Logic logic) {
      logic.operands().forEach(part -> windows.addAll(in(part)));
      List<Side> sides = sidesOf(logic, logic.all()).stream().limit(MAX_SIDES).toList();
      for (Side lower : sides) {
        sides.stream()
            .filter(upper -> enclose(lower, upper) && isNew(upper.written, windows))
            .map(
                upper ->
                    new TimeWindow(
                        lower.quantity,
                        lower.bound,
                        upper.bound,
                        new Expr.Logic(logic.all(), List.of(lower.written, upper.written)),
                        !logic.all()))
            .filter(window -> isNew(window.written, windows))
            .forEach(windows::add);
      }
    }
    return windows;
  }

  private static boolean isNew(Expr written, List<TimeWindow> windows) {
    return windows.stream().noneMatch(window -> window.written.equals(written));
  }

  private static Optional<TimeWindow> single(Expr.Compare compare) {
    Relation relation = compare.relation();
    if (relation == Relation.EQUAL || relation == Relation.UNEQUAL) {
      return Optional.of(
          new TimeWindow(
              compare.left().minus(compare.right()),
              Real.ZERO,
              Real.ZERO,
              compare,
              relation == Relation.UNEQUAL));
    }
    return side(compare, true).flatMap(TimeWindow::atAnExtreme);
  }

  /** mod(t, 7) is at most 0 only where it is 0, and cos(t) is below 1 wherever it is not 1. */
  private static Optional<TimeWindow> atAnExtreme(Side side) {
    if (Traits.of(side.quantity).needsRun()) {
      return Optional.empty();
    }
    Interval values =
        new Evaluator(Valuation.STATED.with(Leaf.TIME, Interval.REALS)).enclose(side.quantity);
    Interval bound = side.bound.enclosure();
    boolean isLeast = side.isUpper() == side.isClosed();
    Truth goesBeyond = isLeast ? values.lessThan(bound) : bound.lessThan(values);
    Truth fallsShort = isLeast ? bound.lessThan(values) : values.lessThan(bound);
    return goesBeyond == Truth.FALSE && fallsShort != Truth.TRUE
        ? Optional.of(
            new TimeWindow(side.quantity, side.bound, side.bound, side.written, !side.isClosed()))
        : Optional.empty();
  }

  /** The comparisons that 'and' joins, or the negations of those that 'or' joins. */
  private static List<Side> sidesOf(Expr condition, boolean all) {
    if (condition instanceof Expr.Logic logic && logic.all() == all) {
      return logic.operands().stream().flatMap(part -> sidesOf(part, all).stream()).toList();
    }
    return condition instanceof Expr.Compare compare
        ? side(compare, all).stream().toList()
        : List.of();
  }

  private static Optional<Side> side(Expr.Compare compare, boolean holds) {
    boolean isTurned = Traits.of(compare.left()).isConstant();
    Expr bound = isTurned ? compare.left() : compare.right();
    Relation relation = holds ? compare.relation() : compare.relation().negated();
    return Optional.of(bound)
        .filter(constant -> Traits.of(constant).isConstant())
        .map(Evaluator::stated)
        .filter(value -> value.isDefined() && value.isBounded())
        .map(
            value ->
                new Side(
                    unwrapped(isTurned ? compare.right() : compare.left()),
                    isTurned ? turned(relation) : relation,
                    Real.of(value),
                    compare));
  }

  private static Expr unwrapped(Expr expr) {
    return expr instanceof Expr.Ref ref ? unwrapped(ref.definition().body()) : expr;
  }

  private static Relation turned(Relation relation) {
    return switch (relation) {
      case LESS -> Relation.GREATER;
      case AT_MOST -> Relation.AT_LEAST;
      case GREATER -> Relation.LESS;
      case AT_LEAST -> Relation.AT_MOST;
      case EQUAL, UNEQUAL -> relation;
    };
  }

  /** An empty window is how a measure is switched off on purpose. */
  private static boolean enclose(Side lower, Side upper) {
    return lower.isLower()
        && upper.isUpper()
        && lower.quantity.equals(upper.quantity)
        && (lower.bound.isBelow(upper.bound)
            || (lower.bound.isAt(upper.bound) && lower.isClosed() && upper.isClosed()));
  }

  boolean isPoint() {
    return low.isAt(high);
  }

  /** The condition that the quantity is not in the window. */
  Expr outside() {
    return isNegated ? written : negated(written);
  }

  private static Expr negated(Expr condition) {
    return condition instanceof Expr.Compare compare
        ? compare.relation().negated().of(compare.left(), compare.right())
        : new Expr.Logic(false, condition.operands().stream().map(TimeWindow::negated).toList());
  }

  /** The condition that the quantity is not strictly between the ends. */
  Expr outsideOrAtAnEnd() {
    return new Expr.Logic(
        false,
        List.of(
            Relation.AT_MOST.of(quantity, Expr.number(low.enclosure())),
            Relation.AT_LEAST.of(quantity, Expr.number(high.enclosure()))));
  }
}
