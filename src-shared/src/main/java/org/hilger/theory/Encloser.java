package org.hilger.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hilger.expr.Atom;
import org.hilger.expr.Clock;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Extrema;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.timescale.Timeline;

/**
 * Prepares expanded expressions for being enclosed on many boxes, for one choice of parameter
 * ranges and one span of time. An enclosure holds wherever the expression has a value.
 */
final class Encloser {
  /** An expression that is ready for any box. */
  record Prepared(List<Quotient> quotients) {
    Interval over(Box box) {
      Interval sum = Interval.ZERO;
      for (Quotient quotient : quotients) {
        sum = sum.plus(quotient.over(box));
      }
      return sum.whereDefined();
    }

    boolean isZero() {
      return quotients.isEmpty();
    }

    int cost() {
      return 1 + quotients.stream().mapToInt(Quotient::cost).sum();
    }
  }

  /**
   * What holds in the long run may be read off any tail of time; this one is past every lockdown.
   */
  private static final double LATE = 1e15;

  private static final int REGIONS = 9;

  private final NormalForm form;
  private final Clock clock;
  private final Map<Expr, Interval> ranges;
  private final Valuation valuation;
  private final Evaluator plain;
  private final Map<Polynomial, Interval> coefficients = new HashMap<>();
  private final Map<Polynomial, Prepared> prepared = new HashMap<>();
  private final Map<Atom, Optional<Divisor>> divisors = new HashMap<>();
  private final Map<Atom, Function<Box, Interval>> functions = new HashMap<>();

  Encloser(NormalForm form, Clock clock, Map<Expr, Interval> ranges, boolean lateTimes) {
    this.form = form;
    this.clock = clock;
    this.ranges = ranges;
    Valuation parameters = Valuation.RANGES.with(ranges);
    List<Timeline.Stretch> cover = clock.coverAll(parameters);
    Interval times =
        cover.stream().map(Timeline.Stretch::time).reduce(Interval::hull).orElseThrow();
    valuation =
        parameters
            .with(
                Leaf.TIME,
                lateTimes && Double.isInfinite(times.hi())
                    ? times.narrow(Interval.of(LATE, Double.POSITIVE_INFINITY))
                    : times)
            .with(
                Leaf.GRAININESS,
                cover.stream()
                    .map(Timeline.Stretch::graininess)
                    .reduce(Interval::hull)
                    .orElseThrow());
    plain = new Evaluator(valuation);
  }

  /** The parameters, t and μ(t). */
  Valuation valuation() {
    return valuation;
  }

  Interval graininess() {
    return plain.enclose(Leaf.GRAININESS);
  }

  /** Encloses an expression without states. */
  Interval coefficient(Polynomial polynomial) {
    Interval range = coefficients.get(polynomial);
    if (range == null) {
      Expr expr = polynomial.toExpr();
      range = plain.enclose(expr).whereDefined();
      if (repeatsAVariable(polynomial) && !range.isWithin(1e-12)) {
        Interval searched = Extrema.range(expr, Space.of(expr, clock, ranges), REGIONS);
        range = searched.isDefined() ? range.narrow(searched.withLimits().whereDefined()) : range;
      }
      coefficients.put(polynomial, range);
    }
    return range;
  }

  /** Plain interval arithmetic is sharp if each variable occurs once. */
  private static boolean repeatsAVariable(Polynomial polynomial) {
    Set<Expr> seen = new HashSet<>();
    return !polynomial.terms().keySet().stream()
        .flatMap(monomial -> monomial.powers().stream())
        .filter(power -> !power.atom().traits().isFixed())
        .flatMap(power -> Variables.of(power.atom().expr()).all().stream())
        .allMatch(seen::add);
  }

  Optional<Divisor> divisor(Atom atom) {
    Optional<Divisor> divisor = divisors.get(atom);
    if (divisor == null) {
      divisor = atom.traits().has(Trait.STATE) ? Divisor.of(atom, this) : Optional.empty();
      divisors.put(atom, divisor);
    }
    return divisor;
  }

  Prepared prepare(Polynomial polynomial) {
    Prepared result = prepared.get(polynomial);
    if (result == null) {
      List<Quotient> quotients = new ArrayList<>();
      polynomial
          .collect(power -> power.exponent() < 0 && divisor(power.atom()).isPresent())
          .forEach((below, above) -> quotients.add(quotient(above, below)));
      result = new Prepared(quotients);
      prepared.put(polynomial, result);
    }
    return result;
  }

  private Quotient quotient(Polynomial above, Monomial below) {
    List<Divisor> all = new ArrayList<>();
    below
        .powers()
        .forEach(
            power ->
                all.addAll(
                    Collections.nCopies(-power.exponent(), divisor(power.atom()).orElseThrow())));
    List<Quotient.Term> terms = new ArrayList<>();
    above
        .collect(Signs::isOfState)
        .forEach(
            (states, coefficient) -> terms.add(new Quotient.Term(states, factor(coefficient))));
    return new Quotient(terms, all);
  }

  /** A coefficient that may hold functions of the states, such as 1 − exp(−β·I). */
  private Function<Box, Interval> factor(Polynomial polynomial) {
    List<Function<Box, Interval>> terms = new ArrayList<>();
    polynomial
        .collect(power -> power.atom().traits().has(Trait.STATE))
        .forEach(
            (varying, rest) -> {
              Interval constant = coefficient(rest);
              Function<Box, Interval> term = box -> constant;
              for (Monomial.Power power : varying.powers()) {
                Function<Box, Interval> earlier = term;
                Function<Box, Interval> base = function(power.atom());
                Interval exponent = Interval.exactly(power.exponent());
                term =
                    box ->
                        earlier
                            .apply(box)
                            .times(Elementary.pow(base.apply(box), exponent))
                            .whereDefined();
              }
              terms.add(term);
            });
    return terms.size() == 1
        ? terms.get(0)
        : box -> terms.stream().map(term -> term.apply(box)).reduce(Interval.ZERO, Interval::plus);
  }

  Function<Box, Interval> function(Atom atom) {
    Function<Box, Interval> function = functions.get(atom);
    if (function == null) {
      Function<Box, Interval> inside = fromParts(atom.expr());
      function =
          box ->
              box.remember(
                  atom,
                  () ->
                      new Evaluator(box.valuation(valuation))
                          .enclose(atom.expr())
                          .whereDefined()
                          .narrow(inside.apply(box))
                          .narrow(box.ofLet(atom.expr())));
      functions.put(atom, function);
    }
    return function;
  }

  /**
   * Looks inside a function, a sum or a kept let, so that a ratio in there is enclosed well too.
   */
  private Function<Box, Interval> fromParts(Expr atom) {
    Expr body = atom instanceof Expr.Ref ref ? ref.definition().body() : atom;
    boolean named = atom instanceof Expr.Ref ref && !ref.definition().name().isEmpty();
    if (named || body instanceof Expr.Sum) {
      return prepare(form.expand(body))::over;
    }
    if (body instanceof Expr.Call call && call.operands().size() <= 2) {
      Prepared x = prepare(form.expand(call.operands().get(0)));
      Prepared y = prepare(form.expand(call.operands().get(call.operands().size() - 1)));
      return box -> call.function().enclose(x.over(box), y.over(box)).whereDefined();
    }
    return box -> Interval.REALS;
  }
}
