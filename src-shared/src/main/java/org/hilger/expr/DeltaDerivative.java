package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.timescale.TimeScale;

/** Writes f^Δ(t): a difference quotient across a gap, and the symbolic derivative elsewhere. */
public final class DeltaDerivative {
  private final Clock clock;

  /** If not, only jumps do. */
  private final boolean kinksCount;

  private final Derivative derivative = new Derivative(Leaf.TIME);
  private final Map<Definition, Expr> known = new HashMap<>();

  private DeltaDerivative(Clock clock, boolean kinksCount) {
    this.clock = clock;
    this.kinksCount = kinksCount;
  }

  /** {@code next} is f^σ, and {@code mu} the graininess, as a number if it is constant. */
  public static Expr of(Expr f, Expr next, Expr mu, Clock clock) {
    if (Expr.isZero(mu)) {
      return new DeltaDerivative(clock, true).atDensePoint(f);
    }
    Expr quotient = next.minus(f).over(mu);
    return mu instanceof Expr.Num
        ? quotient
        : new Expr.If(
            Relation.GREATER.of(mu, Leaf.ZERO),
            new DeltaDerivative(clock, false).acrossGap(f, quotient),
            new DeltaDerivative(clock, true).atDensePoint(f));
  }

  /** At the end of an interval f must be continuous from the left, which σ and μ are not. */
  private Expr acrossGap(Expr f, Expr quotient) {
    boolean seesTheGap =
        Variables.matching(
                List.of(f),
                Trait.TIME,
                part ->
                    part instanceof Expr.Graininess
                        || (part instanceof Expr.Jump && !part.equals(backwardJump(Leaf.TIME))))
            .stream()
            .anyMatch(part -> Traits.of(part).has(Trait.TIME));
    Expr continuous = seesTheGap ? Leaf.ZERO : smooth(f);
    if (continuous.equals(Leaf.ONE) || !(clock.timeline().hasIntervals() || clock.isRanged())) {
      return quotient;
    }
    List<Expr> excuses =
        new ArrayList<>(List.of(continuous, Relation.LESS.of(backwardJump(Leaf.TIME), Leaf.TIME)));
    clock
        .timeline()
        .scale()
        .first()
        .filter(first -> !clock.isRanged())
        .ifPresent(
            first -> excuses.add(Relation.AT_MOST.of(Leaf.TIME, Expr.number(first.enclosure()))));
    return new Expr.Slope(quotient, new Expr.Logic(false, excuses));
  }

  private Expr atDensePoint(Expr f) {
    List<Expr> conditions = new ArrayList<>(List.of(smooth(f)));
    Expr slope = derivative.of(f);
    // The rules of differentiation can lose a pole: log(t)′ = 1/t has a value at −1.
    if (!new Evaluator(Valuation.RANGES).enclose(f).isDefined()) {
      conditions.add(Relation.AT_LEAST.of(Builtin.ABS.of(f), Leaf.ZERO));
      // Integrals and runs pass over the conditions, so the formula must lack a value too.
      slope = slope.plus(new Expr.Product(List.of(Leaf.ZERO, f)));
    }
    if (clock.timeline().scale().last().isPresent()) {
      Expr last = Definition.shared(new Expr.Extremum(true, Leaf.TIME, clock));
      conditions.add(
          new Expr.Logic(
              false,
              List.of(
                  Relation.LESS.of(Leaf.TIME, last),
                  Relation.AT_LEAST.of(backwardJump(Leaf.TIME), Leaf.TIME))));
      TimeScale scale = clock.timeline().scale();
      // The least point is its own ρ, so the condition above misses a scale of one point.
      if (scale.first().filter(scale.last().get()::isAt).isPresent()) {
        conditions.add(Leaf.ZERO);
      }
    }
    Expr exists = all(conditions);
    return exists.equals(Leaf.ONE) ? slope : new Expr.Slope(slope, exists);
  }

  /** The condition that no switch of an expression is on the point of flipping. */
  private Expr smooth(Expr expr) {
    if (!Traits.of(expr).has(Trait.TIME)) {
      return Leaf.ONE;
    }
    if (expr instanceof Expr.Ref ref) {
      Expr condition = known.get(ref.definition());
      if (condition == null) {
        condition = Definition.shared(smooth(ref.definition().body()));
        known.put(ref.definition(), condition);
      }
      return condition;
    }
    if (expr instanceof Expr.If choice) {
      Expr then = smooth(choice.then());
      Expr otherwise = smooth(choice.otherwise());
      return all(
          List.of(
              smooth(choice.condition()),
              then.equals(otherwise) ? then : new Expr.If(choice.condition(), then, otherwise)));
    }
    if (expr instanceof Expr.Slope slope) {
      return smooth(slope.value());
    }
    return all(
        Stream.concat(expr.operands().stream().map(this::smooth), ownConditions(expr)).toList());
  }

  private Stream<Expr> ownConditions(Expr expr) {
    List<Expr> parts = expr.operands();
    if (expr instanceof Expr.Lookup lookup && (kinksCount || lookup.jumps())) {
      return Stream.of(apart(lookup.point(), lookup.reading(Table.Part.NEAREST_BREAK)));
    }
    if (expr instanceof Expr.Call power && power.function() == Builtin.POWER) {
      return Stream.of(awayFromZeroToTheZero(parts.get(0), parts.get(1)));
    }
    if (!kinksCount
        && !(expr instanceof Expr.Compare
            || (expr instanceof Expr.Call step && step.function().jumps()))) {
      return Stream.of();
    }
    if (expr instanceof Expr.Integral integral) {
      return parts.stream()
          .filter(limit -> Traits.of(limit).has(Trait.TIME))
          .flatMap(limit -> Stream.of(isDense(limit), smooth(integral.bodyAt(limit))));
    }
    if (expr instanceof Expr.Jump jump) {
      // ρ jumps where an interval begins, as σ and μ do where it ends.
      return jump.kind() == JumpKind.RHO
          ? Stream.of(isDense(jump.point()), Relation.EQUAL.of(jump, jump.point()))
          : Stream.of(isDense(jump.point()));
    }
    if (expr instanceof Expr.Compare
        || (expr instanceof Expr.Call call && call.function().folds())) {
      return IntStream.range(0, parts.size())
          .boxed()
          .flatMap(i -> parts.subList(0, i).stream().map(other -> apart(parts.get(i), other)));
    }
    if (expr instanceof Expr.Call call
        && (call.function().jumps() || call.function() == Builtin.ABS)) {
      Expr x = parts.get(0);
      return Stream.of(call.function() == Builtin.FLOOR ? apart(x, call) : apart(call, Leaf.ZERO));
    }
    return Stream.of();
  }

  /** 0^y jumps where y passes 0. */
  private Expr awayFromZeroToTheZero(Expr base, Expr exponent) {
    Expr exponentApart = apart(exponent, Leaf.ZERO);
    return exponentApart.equals(Leaf.ONE)
            || !new Evaluator(Valuation.RANGES).enclose(base).holdsZero()
        ? Leaf.ONE
        : new Expr.Logic(false, List.of(Relation.UNEQUAL.of(base, Leaf.ZERO), exponentApart));
  }

  private Expr backwardJump(Expr point) {
    return new Expr.Jump(JumpKind.RHO, point, clock);
  }

  private Expr isDense(Expr point) {
    return point instanceof Expr.Time
        ? Leaf.ONE
        : Relation.EQUAL.of(new Expr.Jump(JumpKind.MU, point, clock), Leaf.ZERO);
  }

  /** Two sides that do not move may be equal. */
  private Expr apart(Expr a, Expr b) {
    return Expr.isZero(derivative.of(a.minus(b))) ? Leaf.ONE : Relation.UNEQUAL.of(a, b);
  }

  private static Expr all(List<Expr> conditions) {
    List<Expr> open = conditions.stream().filter(condition -> !condition.equals(Leaf.ONE)).toList();
    return open.isEmpty() ? Leaf.ONE : open.size() == 1 ? open.get(0) : new Expr.Logic(true, open);
  }
}
