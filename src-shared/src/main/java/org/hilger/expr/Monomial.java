package org.hilger.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A product of whole powers of atoms, in the atoms' order. */
public record Monomial(List<Power> powers) implements Comparable<Monomial> {
  public record Power(Atom atom, int exponent) {}

  public static final Monomial ONE = new Monomial(List.of());

  private static final int MAX_EXPONENT = 10_000;
  private static final int MAX_FACTORS = 200;

  public static Monomial of(Atom atom, int exponent) {
    return exponent == 0 ? ONE : new Monomial(List.of(new Power(atom, exponent)));
  }

  public int exponentOf(Atom atom) {
    for (Power power : powers) {
      if (power.atom.equals(atom)) {
        return power.exponent;
      }
    }
    return 0;
  }

  public boolean divides(Monomial other) {
    for (Power power : powers) {
      if (other.exponentOf(power.atom) < power.exponent) {
        return false;
      }
    }
    return true;
  }

  public Monomial times(Monomial other) {
    List<Power> merged = new ArrayList<>();
    int i = 0;
    for (Power right : other.powers) {
      while (i < powers.size() && powers.get(i).atom.id() < right.atom.id()) {
        merged.add(powers.get(i++));
      }
      boolean common = i < powers.size() && powers.get(i).atom.equals(right.atom);
      int exponent = right.exponent + (common ? powers.get(i++).exponent : 0);
      if (Math.abs(exponent) > MAX_EXPONENT) {
        throw new Polynomial.TooLarge();
      }
      if (exponent != 0) {
        merged.add(new Power(right.atom, exponent));
      }
    }
    merged.addAll(powers.subList(i, powers.size()));
    if (merged.size() > MAX_FACTORS) {
      throw new Polynomial.TooLarge();
    }
    return new Monomial(merged);
  }

  public Monomial inverse() {
    return new Monomial(powers.stream().map(p -> new Power(p.atom, -p.exponent)).toList());
  }

  /** The factors that pass the test. */
  public Monomial keep(Predicate<Power> test) {
    return new Monomial(powers.stream().filter(test).toList());
  }

  public boolean has(Trait trait) {
    return powers.stream().anyMatch(power -> power.atom.traits().has(trait));
  }

  public Expr toExpr() {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (Power power : powers) {
      int degree = Math.abs(power.exponent);
      Expr base = power.atom.expr();
      Expr factor = degree == 1 ? base : Builtin.POWER.of(base, Expr.number(degree));
      if (power.exponent > 0) {
        above.add(factor);
      } else {
        below.add(Builtin.RECIPROCAL.of(factor));
      }
    }
    above.addAll(below);
    return Expr.product(above);
  }

  @Override
  public int compareTo(Monomial other) {
    for (int i = 0; i < Math.min(powers.size(), other.powers.size()); i++) {
      Power a = powers.get(i);
      Power b = other.powers.get(i);
      int order =
          a.atom.equals(b.atom)
              ? Integer.compare(a.exponent, b.exponent)
              : a.atom.compareTo(b.atom);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(powers.size(), other.powers.size());
  }
}
