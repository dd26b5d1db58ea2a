package org.hilger.theory;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Valuation;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;

/** Where the states lie: a side for each, and what is known of their totals and of assumed lets. */
final class Box {
  private static final Interval SLACK = Interval.of(1 - 1e-13, 1 + 1e-13);
  private static final Interval NEAR_ZERO = Interval.of(0, 1e-200);

  private final Interval[] sides;
  private final Map<Polynomial, Interval> sums;
  private final Map<Expr, Interval> assumed;
  private final IdentityHashMap<Object, Interval> known = new IdentityHashMap<>();

  /** The keys of {@code sums} have the first coefficient 1. */
  Box(Interval[] sides, Map<Polynomial, Interval> sums, Map<Expr, Interval> assumed) {
    this.sides = sides;
    this.sums = sums;
    this.assumed = assumed;
  }

  static Box orthant(int states) {
    return new Box(
        Stream.generate(() -> Interval.NON_NEGATIVE).limit(states).toArray(Interval[]::new),
        Map.of(),
        Map.of());
  }

  /** A side with the room around it that a solution needs, since it may only approach the side. */
  static Interval widened(Interval side) {
    Interval wide = side.rounded().times(SLACK);
    return wide.hi() < NEAR_ZERO.hi() ? wide.hull(NEAR_ZERO) : wide;
  }

  Box withSides(Interval[] others) {
    return new Box(others, sums, assumed);
  }

  Interval side(int state) {
    return sides[state];
  }

  Interval ofSum(Polynomial monic) {
    return sums.isEmpty() ? Interval.REALS : sums.getOrDefault(monic, Interval.REALS);
  }

  Interval ofLet(Expr let) {
    return assumed.getOrDefault(let, Interval.REALS);
  }

  /** Encloses a product of powers of states. */
  Interval of(Monomial states) {
    Interval product = Interval.ONE;
    for (Monomial.Power power : states.powers()) {
      Interval side = sides[stateOf(power)];
      product =
          product.times(
              power.exponent() == 1
                  ? side
                  : Elementary.pow(side, Interval.exactly(power.exponent())));
    }
    return product;
  }

  static int stateOf(Monomial.Power power) {
    return ((Expr.State) power.atom().expr()).index();
  }

  Valuation valuation(Valuation others) {
    return leaf -> leaf instanceof Expr.State state ? sides[state.index()] : others.of(leaf);
  }

  /** Computes something once for this box. */
  Interval remember(Object key, Supplier<Interval> value) {
    Interval result = known.get(key);
    if (result == null) {
      result = value.get();
      known.put(key, result);
    }
    return result;
  }
}
