package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;

/** Finds a period of an expression in t, where t enters only through sin, cos, tan and mod. */
public final class Periods {
  private final Expander expander = new Expander();
  private final Set<Definition> seen = new HashSet<>();
  private final List<Polynomial> periods = new ArrayList<>();

  private final Set<Builtin> waves;

  private Periods(Set<Builtin> waves) {
    this.waves = waves;
  }

  /** Whether t enters only as sin or cos of a·t + b. */
  public static boolean isAlmostPeriodic(Expr expr) {
    try {
      return new Periods(Set.of(Builtin.SIN, Builtin.COS)).isPeriodic(expr);
    } catch (Polynomial.TooLarge e) {
      return false;
    }
  }

  /** 0 if time enters only through μ(t). */
  static Optional<Real> of(Expr expr) {
    try {
      Periods finder = new Periods(Set.of(Builtin.SIN, Builtin.COS, Builtin.TAN, Builtin.MOD));
      return finder.isPeriodic(expr) ? finder.common() : Optional.empty();
    } catch (Polynomial.TooLarge e) {
      return Optional.empty();
    }
  }

  private boolean isPeriodic(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      Definition definition = ref.definition();
      return !definition.traits().has(Trait.TIME)
          || !seen.add(definition)
          || isPeriodic(definition.body());
    }
    if (expr instanceof Expr.Call call && addPeriodOf(call)) {
      return true;
    }
    return !(expr instanceof Expr.Time) && expr.operands().stream().allMatch(this::isPeriodic);
  }

  private boolean addPeriodOf(Expr.Call call) {
    Expr cycle =
        call.function() == Builtin.MOD ? call.operands().get(1) : Expr.number(2).times(Leaf.PI);
    // Multiplying out may cancel a part of the phase that has no value at some late time.
    if (!waves.contains(call.function())
        || !Traits.of(cycle).isFixed()
        || !new Evaluator(Valuation.RANGES).enclose(call.operands().get(0)).isDefined()) {
      return false;
    }
    Polynomial phase = expander.expand(call.operands().get(0));
    Polynomial speed =
        phase.keep(term -> term.has(Trait.TIME)).times(Monomial.of(expander.atom(Leaf.TIME), -1));
    if (speed.isZero() || !Traits.of(speed.toExpr()).isFixed()) {
      return false;
    }
    periods.add(expander.expand(cycle.over(speed.toExpr())));
    return true;
  }

  /** Periods have a common multiple if they are rational multiples of the same irrational. */
  private Optional<Real> common() {
    if (periods.isEmpty()) {
      return Optional.of(Real.ZERO);
    }
    Set<Monomial> units = periods.get(0).terms().keySet();
    if (units.size() != 1 || !periods.stream().allMatch(p -> p.terms().keySet().equals(units))) {
      return Optional.empty();
    }
    Rational multiple =
        periods.stream()
            .flatMap(period -> period.terms().values().stream())
            .map(Rational::abs)
            .reduce(Rational::commonMultiple)
            .orElseThrow();
    Expr period = Polynomial.of(units.iterator().next(), multiple).toExpr();
    Interval value = new Evaluator(Valuation.STATED).enclose(period).abs();
    return value.isPositive() && value.isWithin(1e-9)
        ? Optional.of(Real.of(value))
        : Optional.empty();
  }
}
