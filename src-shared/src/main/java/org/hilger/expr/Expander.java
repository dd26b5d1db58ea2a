package org.hilger.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies expressions out and collects like terms, so that grouping and order no longer matter.
 * The result equals the expression wherever that has a value. Atoms of one expander can be mixed.
 * Each method may throw {@link Polynomial.TooLarge}.
 */
public final class Expander {
  private static final int MAX_POWER_EXPANDED = 24;

  /** Terms that one expander may write, which bounds its time. */
  private static final long MAX_WORK = 1_500_000;

  private final Map<Expr, Atom> atoms;
  private final Set<Definition> kept;
  private final Map<Definition, Polynomial> known = new HashMap<>();
  private final Map<Expr, Polynomial> reciprocals = new HashMap<>();
  private long work;

  public Expander() {
    this(new HashMap<>(), Set.of());
  }

  private Expander(Map<Expr, Atom> atoms, Set<Definition> kept) {
    this.atoms = atoms;
    this.kept = kept;
  }

  /** An expander with the same atoms, which leaves these lets whole. */
  public Expander keeping(Set<Definition> lets) {
    return new Expander(atoms, lets);
  }

  public Polynomial expand(Expr expr) {
    Polynomial result = expandUncounted(expr);
    work += result.terms().size();
    if (work > MAX_WORK) {
      throw new Polynomial.TooLarge();
    }
    return result;
  }

  /** The atom that stands for a state, t or another leaf. */
  public Atom atom(Expr leaf) {
    return atom(leaf, null);
  }

  private Atom atom(Expr expr, @Nullable Polynomial sum) {
    return atoms.computeIfAbsent(
        expr, key -> new Atom(atoms.size(), Definition.shared(key), Traits.of(key), sum));
  }

  private Polynomial expandUncounted(Expr expr) {
    if (expr instanceof Expr.Ref ref) {
      return definition(ref.definition());
    }
    if (expr instanceof Expr.Sum) {
      return Polynomial.sum(expr.operands().stream().map(this::expand).toList());
    }
    if (expr instanceof Expr.Product) {
      Polynomial product = Polynomial.ONE;
      for (Expr factor : expr.operands()) {
        product = product.times(expand(factor));
        work += product.terms().size();
      }
      return product;
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.Jump jump
        && jump.kind() == JumpKind.SIGMA
        && jump.point().equals(Leaf.TIME)) {
      return expand(Leaf.TIME.plus(Leaf.GRAININESS));
    }
    return expr instanceof Expr.If choice ? choice(choice) : whole(expr);
  }

  private Polynomial definition(Definition definition) {
    if (definition.range().isPresent() || kept.contains(definition)) {
      return Polynomial.of(Monomial.of(atom(definition.ref()), 1));
    }
    Polynomial expanded = known.get(definition);
    if (expanded == null) {
      Cancellation.check();
      expanded =
          exactValue(definition.ref())
              .map(value -> Polynomial.of(Monomial.ONE, value))
              .orElseGet(() -> expand(definition.body()));
      known.put(definition, expanded);
    }
    return expanded;
  }

  private static Optional<Rational> exactValue(Expr expr) {
    return Traits.of(expr).isFixed()
        ? new Evaluator(Valuation.STATED).enclose(expr).exact()
        : Optional.empty();
  }

  private Polynomial call(Expr.Call call) {
    Expr x = call.operands().get(0);
    return switch (call.function()) {
      case NEGATE -> expand(x).negated();
      case RECIPROCAL -> reciprocal(x);
      case POWER -> power(x, call.operands().get(1));
      default -> whole(call);
    };
  }

  private Polynomial reciprocal(Expr divisor) {
    Polynomial result = reciprocals.get(divisor);
    if (result == null) {
      result = invert(divisor);
      reciprocals.put(divisor, result);
    }
    return result;
  }

  private Polynomial invert(Expr divisor) {
    if (divisor instanceof Expr.Product) {
      return expand(
          new Expr.Product(divisor.operands().stream().map(Builtin.RECIPROCAL::of).toList()));
    }
    Polynomial expanded = expand(divisor);
    if (expanded.isZero()) {
      return whole(Expr.number(Interval.UNDEFINED));
    }
    Monomial first = expanded.terms().firstKey();
    Rational scale = Objects.requireNonNull(expanded.terms().get(first)).reciprocal();
    if (expanded.terms().size() == 1) {
      return Polynomial.of(first.inverse(), scale).withSumsOpened();
    }
    Polynomial monic = expanded.times(scale);
    return Polynomial.of(Monomial.of(atom(monic.toExpr(), monic), -1), scale);
  }

  private Polynomial power(Expr base, Expr exponent) {
    Rational exact = exactValue(exponent).orElse(null);
    if (exact != null && exact.isInteger() && Math.abs(exact.nearest()) <= MAX_POWER_EXPANDED) {
      int n = exact.numerator().intValue();
      return (n < 0 ? reciprocal(base) : expand(base)).power(Math.abs(n));
    }
    // x^1.5 = x·x^0.5 shows that the term vanishes with x, as a loss must.
    if (base instanceof Expr.State && Traits.of(exponent).isConstant() && isAtLeastOne(exponent)) {
      return expand(base).times(whole(Builtin.POWER.of(base, exponent.minus(Leaf.ONE))));
    }
    return whole(Builtin.POWER.of(base, exponent));
  }

  private static boolean isAtLeastOne(Expr constant) {
    return new Evaluator(Valuation.RANGES).truth(Relation.AT_LEAST.of(constant, Leaf.ONE))
        == Truth.TRUE;
  }

  /** Moves the states out of the branches: if(c, 2x, x) is if(c, 2, 1)·x. */
  private Polynomial choice(Expr.If choice) {
    Optional<Rational> decided = exactValue(choice.condition());
    if (decided.isPresent()) {
      return expand(decided.get().sign() > 0 ? choice.then() : choice.otherwise());
    }
    Predicate<Monomial.Power> isState =
        power -> power.atom().expr() instanceof Expr.State && power.exponent() > 0;
    Map<Monomial, Polynomial> then = expand(choice.then()).collect(isState);
    Map<Monomial, Polynomial> otherwise = expand(choice.otherwise()).collect(isState);
    Expr condition = canonical(choice.condition());
    Set<Monomial> states = new TreeSet<>(then.keySet());
    states.addAll(otherwise.keySet());
    List<Polynomial> parts = new ArrayList<>();
    for (Monomial monomial : states) {
      Polynomial a = then.getOrDefault(monomial, Polynomial.ZERO);
      Polynomial b = otherwise.getOrDefault(monomial, Polynomial.ZERO);
      parts.add((a.equals(b) ? a : branches(condition, a, b)).times(monomial));
    }
    return Polynomial.sum(parts);
  }

  /** The sign is kept outside, so that both ends of a flow share one atom. */
  private Polynomial branches(Expr condition, Polynomial then, Polynomial otherwise) {
    Rational lead = (then.isZero() ? otherwise : then).terms().values().iterator().next();
    Rational scale = lead.reciprocal();
    Expr choice =
        new Expr.If(condition, then.times(scale).toExpr(), otherwise.times(scale).toExpr());
    return Polynomial.of(Monomial.of(atom(choice), 1), lead);
  }

  private Polynomial whole(Expr expr) {
    Expr canonical = canonical(expr);
    return exactValue(canonical)
        .map(value -> Polynomial.of(Monomial.ONE, value))
        .orElseGet(() -> Polynomial.of(Monomial.of(atom(canonical), 1)));
  }

  private Expr canonical(Expr expr) {
    boolean ofConditions = expr instanceof Expr.Logic;
    return expr.with(
        expr.operands().stream()
            .map(operand -> ofConditions ? canonical(operand) : expand(operand).toExpr())
            .toList());
  }
}
