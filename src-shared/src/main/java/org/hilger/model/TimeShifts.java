package org.hilger.model;

import java.util.HashMap;
import java.util.Map;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.TimeScaleException;

/** Moves an expression to another time: X^σ, X(t0), X(7). */
final class TimeShifts {
  /** Lets that each use the one before at two times would need exponentially many copies. */
  private static final int MAX_COPIES = 100_000;

  private final Scope scope;
  private final Map<Expr, Rewriter> rewriters = new HashMap<>();
  private int copies;

  TimeShifts(Scope scope) {
    this.scope = scope;
  }

  Expr atSigma(Expr subject, Span span) {
    if (Traits.of(subject).has(Trait.SHIFTED)) {
      return scope.error(
          Code.UNSUPPORTED,
          span,
          "this is shifted twice, and an equation reaches only as far as σ(t)");
    }
    if (subject instanceof Expr.State state) {
      return state.at(true);
    }
    return scope
        .clock()
        .map(clock -> move(subject, sigma(Leaf.TIME, clock), span, clock))
        .orElse(Leaf.BROKEN);
  }

  Expr at(Expr subject, Expr time, Span span) {
    Clock clock = scope.clock().orElse(null);
    if (clock == null) {
      return Leaf.BROKEN;
    }
    if (time.equals(sigma(Leaf.TIME, clock))) {
      return atSigma(subject, span);
    }
    boolean ofStates = Traits.of(subject).has(Trait.STATE);
    if (!Traits.of(time).isConstant()) {
      return ofStates
          ? scope.error(
              Code.UNSUPPORTED,
              span,
              "a delay is not supported: a state can be used at t, at σ(t) or at a constant time")
          : move(subject, time, span, clock);
    }
    if (!isInScale(time, span, clock)) {
      return Leaf.BROKEN;
    }
    Real start = clock.timeline().start();
    if (ofStates && Real.of(Evaluator.stated(time)).isBelow(start)) {
      return scope.error(
          Code.NOT_IN_TIMESCALE, span, "this lies before the model's start at t = " + start);
    }
    return move(subject, time, span, clock);
  }

  /** Reports a constant that is no point of the scale. */
  boolean isInScale(Expr point, Span span, Clock clock) {
    if (Traits.of(point).has(Trait.BROKEN)) {
      return false;
    }
    Interval value = Evaluator.stated(point);
    if (!value.isDefined() || !value.isBounded()) {
      scope.error(Code.NON_FINITE, span, "a time must be a finite number");
      return false;
    }
    TimeScale scale = clock.timeline().scale();
    Real time = Real.of(value);
    try {
      if (scale.contains(time)) {
        return true;
      }
      scope.error(Code.NOT_IN_TIMESCALE, span, ScaleResolver.outside(time, scale));
    } catch (TimeScaleException e) {
      scope.report(Model.finding(e, span));
    }
    return false;
  }

  private static Expr sigma(Expr time, Clock clock) {
    return new Expr.Jump(JumpKind.SIGMA, time, clock);
  }

  private Expr move(Expr subject, Expr time, Span span, Clock clock) {
    Rewriter rewriter = rewriters.get(time);
    if (rewriter == null) {
      Expr shared =
          Traits.of(time).has(Trait.TIME) && !(time instanceof Expr.Jump)
              ? Definition.shared(time)
              : time;
      String suffix = time.equals(sigma(Leaf.TIME, clock)) ? "^σ" : "(" + Printer.print(time) + ")";
      rewriter =
          new Rewriter(
              traits -> traits.has(Trait.TIME) || traits.has(Trait.STATE),
              leaf -> moveLeaf(leaf, shared, clock),
              name -> copyName(name, suffix));
      rewriters.put(time, rewriter);
    }
    try {
      return rewriter.rewrite(subject);
    } catch (TooManyCopies e) {
      return scope.error(
          Code.LIMIT_EXCEEDED, span, "lets may be used at other times up to 100,000 times in all");
    }
  }

  private String copyName(String name, String suffix) {
    if (++copies > MAX_COPIES) {
      throw new TooManyCopies();
    }
    return name.length() > 100 ? name : name + suffix;
  }

  private Expr moveLeaf(Expr leaf, Expr time, Clock clock) {
    if (!(leaf instanceof Expr.State state)) {
      return Rewriter.atTime(leaf, time, clock);
    }

    if (!Traits.of(time).isConstant()) {
      return state.at(true);
    }
    Expr when = state.shifted() ? sigma(time, clock) : time;
    return isStart(when, clock)
        ? scope.initialValue(state)
        : new Expr.StateAt(state.at(false), when);
  }

  private static boolean isStart(Expr time, Clock clock) {
    if (!Traits.of(time).isFixed() || clock.isRanged()) {
      return time instanceof Expr.Start;
    }
    Real start = clock.timeline().start();
    Interval value = new Evaluator(Valuation.STATED).enclose(time);
    // Inside an interval, t0 + exp(−50) is a later time.
    boolean mayBeLater =
        !value.isSingle() && start.exact().isPresent() && clock.timeline().hasIntervals();
    return time instanceof Expr.Start
        || (!mayBeLater && Numbers.isThin(value) && Real.of(value).isAt(start));
  }

  private static final class TooManyCopies extends RuntimeException {}
}
