package org.hilger.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;

/**
 * Finds smooth pulses, such as exp(−10⁴(t − 50)²), that lie wholly inside a step. No error estimate
 * would notice one, since no stage of the step falls on it.
 */
final class PulseGuard {
  private record Piece(double from, double to, double overshoot) {}

  private static final int MAX_CUTS = 60;

  private final Dynamics dynamics;
  private final List<Expr> forcings = new ArrayList<>();
  private final Set<Definition> seen = new HashSet<>();

  PulseGuard(Dynamics dynamics) {
    this.dynamics = dynamics;
    dynamics.rates().forEach(this::collect);
  }

  private void collect(Expr expr) {
    Traits traits = Traits.of(expr);
    if (!traits.has(Trait.TIME)) {
      return;
    }
    if (expr instanceof Expr.Ref ref) {
      if (seen.add(ref.definition())) {
        collect(ref.definition().body());
      }
    } else if (expr instanceof Expr.Call call
        && !traits.has(Trait.STATE)
        && canBeNarrow(call.function())) {
      forcings.add(expr);
    } else if (!(expr instanceof Expr.Compare)) {
      expr.operands().forEach(this::collect);
    }
  }

  private static boolean canBeNarrow(Builtin function) {
    return switch (function) {
      case NEGATE, SIN, COS, FLOOR, MOD, ABS -> false;
      default -> true;
    };
  }

  /** Whether some function of time goes well beyond its values at both ends of the step. */
  boolean hidesPulse(double from, double to) {
    for (Expr forcing : forcings) {
      if (hidesPulse(forcing, from, to)) {
        return true;
      }
    }
    return false;
  }

  private boolean hidesPulse(Expr forcing, double from, double to) {
    Interval ends = over(forcing, from, from).hull(over(forcing, to, to));
    if (!ends.isDefined() || !ends.isBounded() || to - from < 1e-12 * Math.abs(to)) {
      return false;
    }
    double slack = ends.width() / 2 + 1e-9 * ends.magnitude() + Tolerance.FLOOR;
    Interval usual = Interval.of(ends.lo() - slack, ends.hi() + slack);
    Queue<Piece> open =
        new PriorityQueue<>(Comparator.comparingDouble(Piece::overshoot).reversed());
    open.add(piece(forcing, from, to, usual));
    for (int cuts = 0; cuts < MAX_CUTS && open.element().overshoot > 0; cuts++) {
      Piece piece = open.remove();
      double middle = (piece.from + piece.to) / 2;
      if (over(forcing, middle, middle).intersect(usual).isEmpty()) {
        return true;
      }
      open.add(piece(forcing, piece.from, middle, usual));
      open.add(piece(forcing, middle, piece.to, usual));
    }
    return false;
  }

  private Piece piece(Expr forcing, double from, double to, Interval usual) {
    Interval range = over(forcing, from, to);
    double overshoot = Math.max(range.hi() - usual.hi(), usual.lo() - range.lo());
    return new Piece(from, to, range.isDefined() ? overshoot : 0);
  }

  private Interval over(Expr forcing, double from, double to) {
    return new Evaluator(dynamics.during(from, to)).enclose(forcing);
  }
}
