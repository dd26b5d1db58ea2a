package org.hilger.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Builtin;
import org.hilger.expr.Decision;
import org.hilger.expr.Definition;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expander;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.expr.Witness;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.theory.Signs;

/**
 * Decides whether a function that is 0 at the origin is positive everywhere else on the box |x_i| ≤
 * r.
 */
final class Definiteness {
  private static final int HALVINGS = 24;
  private static final int MAX_TERMS = 400;

  private final List<Expr.State> states;
  private final Interval radius;
  private final Expr g;
  private final Expander expander = new Expander();
  private final Optional<Polynomial> numerator;

  /** {@code g} holds neither t nor μ(t). */
  Definiteness(List<Expr.State> states, Interval radius, Expr g) {
    this.states = states;
    this.radius = radius;
    this.g = g;
    numerator = numeratorOf(g);
  }

  /** FALSE comes with a point other than the origin where g ≤ 0. */
  Decision decide() {
    Expr hasValue = Relation.AT_LEAST.of(Builtin.ABS.of(g), Leaf.ZERO);
    boolean defined = search(hasValue, cube(radius)).truth() == Truth.TRUE;
    if (defined && numerator.filter(p -> isSumOfSquares(p) || isPositiveAlongRays(p)).isPresent()) {
      return new Decision(Truth.TRUE, Optional.empty(), 0);
    }
    Optional<Interval> core = defined ? convexCore() : Optional.empty();
    Decision outside = outside(core.orElse(radius.dividedBy(Interval.exactly(1 << 10))));
    return core.isEmpty() && outside.truth() == Truth.TRUE
        ? new Decision(defined ? Truth.UNDECIDED : Truth.UNDEFINED, Optional.empty(), 0)
        : outside;
  }

  /**
   * g times its divisors, if these are positive on the box and the rest is a polynomial in the
   * states.
   */
  private Optional<Polynomial> numeratorOf(Expr expr) {
    try {
      Polynomial fraction = expander.expand(expr).overCommonDenominator();
      Monomial divisor =
          fraction.commonDivisor().keep(power -> power.atom().traits().has(Trait.STATE));
      Polynomial above = fraction.times(divisor.inverse());
      boolean plain =
          above.terms().size() <= MAX_TERMS
              && above.collect(Signs::isOfState).values().stream()
                  .noneMatch(c -> c.has(Trait.STATE));
      return plain && isPositive(divisor.toExpr(), cube(radius))
          ? Optional.of(above)
          : Optional.empty();
    } catch (Polynomial.TooLarge e) {
      return Optional.empty();
    }
  }

  /** Only even powers, with coefficients ≥ 0, and a positive pure power of every state. */
  private boolean isSumOfSquares(Polynomial polynomial) {
    Set<Expr> covered = new HashSet<>();
    for (Map.Entry<Monomial, Polynomial> term : polynomial.collect(Signs::isOfState).entrySet()) {
      List<Monomial.Power> powers = term.getKey().powers();
      Expr coefficient = term.getValue().toExpr();
      if (powers.stream().anyMatch(power -> power.exponent() % 2 != 0)
          || search(Relation.AT_LEAST.of(coefficient, Leaf.ZERO), Map.of()).truth() != Truth.TRUE) {
        return false;
      }
      if (powers.size() == 1 && isPositive(coefficient, Map.of())) {
        covered.add(powers.get(0).atom().expr());
      }
    }
    return covered.containsAll(states);
  }

  /**
   * With x = s·u and u on a face of the unit cube, p(x)/s^k has no zero at s = 0 if k is the least
   * degree.
   */
  private boolean isPositiveAlongRays(Polynomial polynomial) {
    Map<Monomial, Polynomial> terms = polynomial.collect(Signs::isOfState);
    ToIntFunction<Monomial> degree =
        monomial -> monomial.powers().stream().mapToInt(Monomial.Power::exponent).sum();
    int least = terms.keySet().stream().mapToInt(degree).min().orElse(0);
    Expr.State s = new Expr.State(states.size(), "s", false);
    List<Expr> scaled = new ArrayList<>();
    terms.forEach(
        (monomial, c) ->
            scaled.add(
                c.times(monomial)
                    .times(Monomial.of(expander.atom(s), degree.applyAsInt(monomial) - least))
                    .toExpr()));
    for (Expr.State state : states) {
      for (Interval end : List.of(Interval.ONE, Interval.ONE.negate())) {
        Map<Expr, Interval> face = cube(Interval.ONE);
        face.put(state, end);
        face.put(s, Interval.ZERO.upTo(radius));
        if (!isPositive(Expr.sum(scaled), face)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * A cube on which the Hessian is positive definite, given that the gradient vanishes at the
   * origin.
   */
  private Optional<Interval> convexCore() {
    boolean smooth =
        !Traits.of(g).has(Trait.JUMPS)
            && Variables.matching(List.of(g), Trait.STATE, Definiteness::isKink).isEmpty();
    List<Expr> gradient =
        states.stream().map(state -> Definition.shared(new Derivative(state).of(g))).toList();
    if (!smooth
        || !Stream.concat(Stream.of(g), gradient.stream())
            .allMatch(part -> vanishesAtOrigin(part, states))) {
      return Optional.empty();
    }
    List<List<Expr>> hessian =
        states.stream()
            .map(Derivative::new)
            .map(by -> gradient.stream().map(by::of).toList())
            .toList();
    Interval size = radius.upperEnd();
    for (int k = 0; k < HALVINGS; k++, size = size.dividedBy(Interval.exactly(2))) {
      Cancellation.check();
      Evaluator near = new Evaluator(Valuation.RANGES.with(cube(size)));
      if (hasCholeskyFactor(
          hessian.stream()
              .map(row -> row.stream().map(near::enclose).toArray(Interval[]::new))
              .toArray(Interval[][]::new))) {
        return Optional.of(size);
      }
    }
    return Optional.empty();
  }

  static boolean isKink(Expr part) {
    return part instanceof Expr.Call call
        && call.function().hasKink()
        && Traits.of(part).has(Trait.STATE);
  }

  static boolean vanishesAtOrigin(Expr expr, List<Expr.State> states) {
    return atOrigin(expr, states).truth() == Truth.TRUE;
  }

  static Decision atOrigin(Expr expr, List<Expr.State> states) {
    Map<Expr, Interval> origin = new HashMap<>();
    states.forEach(
        state -> origin.putAll(Map.of(state, Interval.ZERO, state.at(true), Interval.ZERO)));
    return search(Relation.EQUAL.of(expr, Leaf.ZERO), origin);
  }

  /**
   * If elimination in intervals meets only positive pivots, every symmetric matrix in there is
   * positive definite.
   */
  private static boolean hasCholeskyFactor(Interval[][] matrix) {
    for (int k = 0; k < matrix.length; k++) {
      if (!matrix[k][k].isDefined() || !(matrix[k][k].lo() > 0)) {
        return false;
      }
      for (int i = k + 1; i < matrix.length; i++) {
        for (int j = k + 1; j < matrix.length; j++) {
          matrix[i][j] =
              matrix[i][j].minus(matrix[i][k].times(matrix[k][j]).dividedBy(matrix[k][k]));
        }
      }
    }
    return true;
  }

  /** The box without a cube around the origin, slab by slab. */
  private Decision outside(Interval core) {
    Decision all = new Decision(Truth.TRUE, Optional.empty(), 0);
    for (Expr.State state : states) {
      for (Interval side : List.of(core.upTo(radius), core.upTo(radius).negate())) {
        Map<Expr, Interval> slab = cube(radius);
        slab.put(state, side);
        // A sum with every state in it makes each one part of a witness.
        Expr condition =
            Relation.GREATER.of(
                new Expr.Sum(
                    List.of(
                        g,
                        new Expr.Product(List.of(Leaf.ZERO, new Expr.Sum(List.copyOf(states)))))),
                Leaf.ZERO);
        Decision part = search(condition, slab);
        if (part.truth() == Truth.FALSE && isInside(part.witness().orElseThrow())) {
          return part;
        }
        all =
            all.truth() == Truth.TRUE && part.truth() != Truth.TRUE
                ? new Decision(Truth.UNDECIDED, part.witness(), part.regions())
                : all;
      }
    }
    return all;
  }

  /** An irrational radius is rounded outward, so a point on the cube's face may be too far out. */
  private boolean isInside(Witness witness) {
    return states.stream()
        .allMatch(
            state ->
                witness.values().getOrDefault(state, Interval.ZERO).abs().atMost(radius)
                    == Truth.TRUE);
  }

  private Map<Expr, Interval> cube(Interval size) {
    Map<Expr, Interval> cube = new LinkedHashMap<>();
    states.forEach(state -> cube.put(state, size.negate().upTo(size)));
    return cube;
  }

  private static boolean isPositive(Expr expr, Map<Expr, Interval> box) {
    return search(Relation.GREATER.of(expr, Leaf.ZERO), box).truth() == Truth.TRUE;
  }

  private static Decision search(Expr condition, Map<Expr, Interval> box) {
    return Prover.decide(condition, Space.of(condition, null, box));
  }
}
