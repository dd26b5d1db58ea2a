package org.hilger.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hilger.math.Interval;
import org.hilger.math.Rational;

/** A sum of monomials with exact coefficients, none of them zero. Equal sums are equal objects. */
public record Polynomial(SortedMap<Monomial, Rational> terms) {
  /** Expanding would take too many terms or digits. */
  public static final class TooLarge extends RuntimeException {
    TooLarge() {
      super("the expanded expression is too large", null, false, false);
    }
  }

  public static final Polynomial ZERO = new Polynomial(Collections.emptySortedMap());
  public static final Polynomial ONE = of(Monomial.ONE, Rational.ONE);

  private static final int MAX_TERMS = 30_000;
  private static final int MAX_BITS = 8_192;

  public static Polynomial of(Monomial monomial, Rational coefficient) {
    SortedMap<Monomial, Rational> terms = new TreeMap<>();
    add(terms, monomial, coefficient);
    return new Polynomial(terms);
  }

  public static Polynomial of(Monomial monomial) {
    return of(monomial, Rational.ONE);
  }

  public static Polynomial sum(Collection<Polynomial> parts) {
    SortedMap<Monomial, Rational> terms = new TreeMap<>();
    parts.forEach(part -> part.terms.forEach((monomial, c) -> add(terms, monomial, c)));
    return new Polynomial(terms);
  }

  private static void add(Map<Monomial, Rational> terms, Monomial monomial, Rational value) {
    Rational total = terms.merge(monomial, value, Rational::add);
    if (total.sign() == 0) {
      terms.remove(monomial);
    }
    if (terms.size() > MAX_TERMS || total.bits() > MAX_BITS) {
      throw new TooLarge();
    }
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  public Polynomial plus(Polynomial other) {
    return sum(List.of(this, other));
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  public Polynomial negated() {
    return times(Rational.MINUS_ONE);
  }

  public Polynomial times(Rational factor) {
    return times(of(Monomial.ONE, factor));
  }

  public Polynomial times(Monomial factor) {
    return times(of(factor));
  }

  public Polynomial times(Polynomial other) {
    if ((long) terms.size() * other.terms.size() > MAX_TERMS) {
      throw new TooLarge();
    }
    SortedMap<Monomial, Rational> product = new TreeMap<>();
    terms.forEach((a, x) -> other.terms.forEach((b, y) -> add(product, a.times(b), x.multiply(y))));
    return new Polynomial(product);
  }

  Polynomial power(int exponent) {
    Polynomial result = ONE;
    for (int i = 0; i < exponent; i++) {
      result = result.times(this);
    }
    return result;
  }

  /** The terms whose monomials pass the test. */
  public Polynomial keep(Predicate<Monomial> test) {
    SortedMap<Monomial, Rational> kept = new TreeMap<>(terms);
    kept.keySet().removeIf(test.negate());
    return new Polynomial(kept);
  }

  /** Writes this as Σ key·value, where each key holds the factors that pass the test. */
  public SortedMap<Monomial, Polynomial> collect(Predicate<Monomial.Power> test) {
    SortedMap<Monomial, Polynomial> groups = new TreeMap<>();
    terms.forEach(
        (monomial, coefficient) ->
            groups
                .computeIfAbsent(monomial.keep(test), key -> new Polynomial(new TreeMap<>()))
                .terms
                .put(monomial.keep(test.negate()), coefficient));
    return groups;
  }

  public boolean has(Trait trait) {
    return terms.keySet().stream().anyMatch(monomial -> monomial.has(trait));
  }

  /** The least product of negative powers that divides every term's. */
  public Monomial commonDivisor() {
    SortedMap<Atom, Integer> least = new TreeMap<>();
    terms.keySet().stream()
        .flatMap(monomial -> monomial.powers().stream())
        .filter(power -> power.exponent() < 0)
        .forEach(power -> least.merge(power.atom(), power.exponent(), Math::min));
    return new Monomial(
        least.entrySet().stream().map(e -> new Monomial.Power(e.getKey(), e.getValue())).toList());
  }

  /** The same value over one denominator, so that 1 − x/(1 + x) becomes 1/(1 + x). */
  public Polynomial overCommonDenominator() {
    Monomial divisor = commonDivisor();
    return times(divisor.inverse()).withSumsOpened().times(divisor);
  }

  /** Multiplies out the positive powers of atoms that are sums. */
  public Polynomial withSumsOpened() {
    List<Polynomial> parts = new ArrayList<>();
    collect(power -> power.exponent() > 0 && power.atom().sum() != null)
        .forEach(
            (sums, rest) -> {
              Polynomial part = rest;
              for (Monomial.Power power : sums.powers()) {
                part =
                    part.times(Objects.requireNonNull(power.atom().sum()).power(power.exponent()));
              }
              parts.add(part);
            });
    return sum(parts);
  }

  /** With the factors that all terms share taken out, so that e^−t − t·e^−t is e^−t·(1 − t). */
  public Expr toFactoredExpr() {
    List<Monomial.Power> shared = new ArrayList<>();
    for (Monomial.Power power : isZero() ? List.<Monomial.Power>of() : terms.firstKey().powers()) {
      int sign = Integer.signum(power.exponent());
      int least =
          terms.keySet().stream()
              .mapToInt(term -> sign * term.exponentOf(power.atom()))
              .min()
              .orElse(0);
      if (least > 0) {
        shared.add(new Monomial.Power(power.atom(), sign * least));
      }
    }
    Monomial factor = new Monomial(shared);
    return times(factor.inverse()).toExpr().times(factor.toExpr());
  }

  public Expr toExpr() {
    List<Expr> sum = new ArrayList<>();
    terms.forEach(
        (monomial, coefficient) -> {
          Expr term = Expr.number(Interval.exactly(coefficient.abs())).times(monomial.toExpr());
          sum.add(coefficient.sign() < 0 ? term.negated() : term);
        });
    return Expr.sum(sum);
  }
}
