package org.hilger.soundness;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * An expression twice over: as text for Hilger, and as a function in doubles that owes it nothing.
 *
 * @param states a bit for each state that it reads
 */
record Term(String text, Binding binding, int states, ToDoubleFunction<Point> function) {
  enum Binding {
    SUM,
    PRODUCT,
    ATOM
  }

  static final Term ZERO = number(0);
  static final Term ONE = number(1);
  static final Term TIME = atom("t", 0, Point::t);

  static Term atom(String text, int states, ToDoubleFunction<Point> function) {
    return new Term(text, Binding.ATOM, states, function);
  }

  static Term number(double value) {
    String text = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    return new Term(text, value < 0 ? Binding.SUM : Binding.ATOM, 0, p -> value);
  }

  static Term state(int i) {
    return atom("x" + i, 1 << i, p -> p.x()[i]);
  }

  static Term shifted(int i) {
    return atom("x" + i + "^σ", 1 << i, p -> p.next()[i]);
  }

  double at(Point point) {
    return function.applyAsDouble(point);
  }

  Term named(String name) {
    return atom(name, states, function);
  }

  Term plus(Term other) {
    return new Term(
        text + " + " + other.within(Binding.PRODUCT),
        Binding.SUM,
        states | other.states,
        p -> at(p) + other.at(p));
  }

  Term minus(Term other) {
    return new Term(
        text + " - " + other.within(Binding.PRODUCT),
        Binding.SUM,
        states | other.states,
        p -> at(p) - other.at(p));
  }

  Term negated() {
    return new Term("-" + within(Binding.PRODUCT), Binding.SUM, states, p -> -at(p));
  }

  Term times(Term other) {
    return new Term(
        within(Binding.PRODUCT) + "*" + other.within(Binding.PRODUCT),
        Binding.PRODUCT,
        states | other.states,
        p -> at(p) * other.at(p));
  }

  Term over(Term other) {
    return new Term(
        within(Binding.PRODUCT) + "/" + other.within(Binding.ATOM),
        Binding.PRODUCT,
        states | other.states,
        p -> at(p) / other.at(p));
  }

  Term power(int exponent) {
    return new Term(
        within(Binding.ATOM) + "^" + exponent,
        Binding.PRODUCT,
        states,
        p -> Math.pow(at(p), exponent));
  }

  Term call(String name, DoubleUnaryOperator function) {
    return atom(name + "(" + text + ")", states, p -> function.applyAsDouble(at(p)));
  }

  Term abs() {
    return call("abs", Math::abs);
  }

  Term decay() {
    return negated().call("exp", Math::exp);
  }

  /** 1 − exp(−this), which keeps its digits near 0. */
  Term saturation() {
    return new Term(ONE.minus(decay()).text, Binding.SUM, states, p -> -Math.expm1(-at(p)));
  }

  Term min(Term other) {
    return atom(
        "min(" + text + ", " + other.text + ")",
        states | other.states,
        p -> Math.min(at(p), other.at(p)));
  }

  Term max(Term other) {
    return atom(
        "max(" + text + ", " + other.text + ")",
        states | other.states,
        p -> Math.max(at(p), other.at(p)));
  }

  Term ifAbove(Term level, Term then, Term otherwise) {
    return choice(
        " > ", level, then, otherwise, p -> (at(p) > level.at(p) ? then : otherwise).at(p));
  }

  Term ifBelow(Term level, Term then, Term otherwise) {
    return choice(
        " < ", level, then, otherwise, p -> (at(p) < level.at(p) ? then : otherwise).at(p));
  }

  Term ifAtLeast(Term level, Term then, Term otherwise) {
    return choice(
        " >= ", level, then, otherwise, p -> (at(p) >= level.at(p) ? then : otherwise).at(p));
  }

  Term ifNonzero(Term then, Term otherwise) {
    return choice(" != ", ZERO, then, otherwise, p -> (at(p) != 0 ? then : otherwise).at(p));
  }

  private Term choice(
      String relation, Term level, Term then, Term otherwise, ToDoubleFunction<Point> function) {
    return atom(
        "if(" + text + relation + level.text + ", " + then.text + ", " + otherwise.text + ")",
        states | level.states | then.states | otherwise.states,
        function);
  }

  String within(Binding least) {
    return binding.compareTo(least) < 0 ? "(" + text + ")" : text;
  }
}
