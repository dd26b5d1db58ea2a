package org.hilger.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hilger.expr.Monomial;
import org.hilger.math.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Terms Σ c·(product of states) over common divisors. Plain interval division would say [0, ∞] of
 * I/(S + I); here each state above is also paired with its twin below.
 */
final class Quotient {
  /** A coefficient may hold functions of the states, so it depends on the box. */
  record Term(Monomial states, Function<Box, Interval> coefficient) {}

  /** A term as {@code rest} times one share for each divisor; a null part stands for 1/divisor. */
  private record Pairing(Monomial rest, List<@Nullable Monomial> parts) {}

  private static final int MAX_PAIRINGS = 6;

  private final List<Term> terms;
  private final List<Divisor> divisors;
  private final List<List<Pairing>> pairings = new ArrayList<>();

  /** The terms by a common factor, where what is left of each is a part of the one divisor. */
  private final Map<Monomial, List<Integer>> bundles = new LinkedHashMap<>();

  /** A divisor is listed once for each power of it. */
  Quotient(List<Term> terms, List<Divisor> divisors) {
    this.terms = terms;
    this.divisors = divisors;
    terms.forEach(term -> pairings.add(pairingsOf(term.states)));
    if (divisors.size() == 1) {
      bundle();
    }
  }

  private List<Pairing> pairingsOf(Monomial states) {
    List<Pairing> all = List.of(new Pairing(states, List.of()));
    for (Divisor divisor : divisors) {
      List<Pairing> longer = new ArrayList<>();
      for (Pairing pairing : all) {
        List<@Nullable Monomial> choices = new ArrayList<>(divisor.partsDividing(pairing.rest));
        if (choices.isEmpty()) {
          choices.add(null);
        }
        for (Monomial part : choices) {
          List<@Nullable Monomial> parts = new ArrayList<>(pairing.parts);
          parts.add(part);
          longer.add(
              new Pairing(part == null ? pairing.rest : pairing.rest.times(part.inverse()), parts));
        }
      }
      all = longer.subList(0, Math.min(MAX_PAIRINGS, longer.size()));
    }
    return divisors.isEmpty() ? List.of() : all;
  }

  private void bundle() {
    Map<Monomial, Integer> uses = new HashMap<>();
    pairings.forEach(
        options -> options.forEach(pairing -> uses.merge(pairing.rest, 1, Integer::sum)));
    for (int k = 0; k < terms.size(); k++) {
      int index = k;
      pairings.get(k).stream()
          .filter(pairing -> pairing.parts.get(0) != null)
          .max(Comparator.comparingInt(pairing -> uses.getOrDefault(pairing.rest, 0)))
          .ifPresent(
              best -> bundles.computeIfAbsent(best.rest, key -> new ArrayList<>()).add(index));
    }
    bundles.values().removeIf(members -> members.size() < 2);
  }

  int cost() {
    return terms.size() * (1 + divisors.stream().mapToInt(Divisor::size).sum());
  }

  Interval over(Box box) {
    Interval[] coefficients =
        terms.stream().map(term -> term.coefficient.apply(box)).toArray(Interval[]::new);
    Interval[] values = new Interval[terms.size()];
    Arrays.setAll(values, k -> coefficients[k].times(ratio(k, box)));
    bundles.forEach(
        (factor, members) -> {
          Interval apart =
              members.stream().map(k -> values[k]).reduce(Interval.ZERO, Interval::plus);
          members.forEach(k -> values[k] = Interval.ZERO);
          values[members.get(0)] = apart.narrow(together(factor, members, coefficients, box));
        });
    return Arrays.stream(values).reduce(Interval::plus).orElse(Interval.ZERO);
  }

  private Interval ratio(int k, Box box) {
    Interval range = box.of(terms.get(k).states);
    for (Divisor divisor : divisors) {
      range = range.times(divisor.reciprocal(box));
    }
    for (Pairing pairing : pairings.get(k)) {
      Interval paired = box.of(pairing.rest);
      for (int d = 0; d < divisors.size(); d++) {
        Monomial part = pairing.parts.get(d);
        paired =
            paired.times(
                part == null ? divisors.get(d).reciprocal(box) : divisors.get(d).share(part, box));
      }
      range = range.narrow(paired);
    }
    return range;
  }

  /** Σ c·u / Σ d·u is a weighted mean of the c/d, so it lies between the least and the greatest. */
  private Interval together(
      Monomial factor, List<Integer> members, Interval[] coefficients, Box box) {
    Divisor divisor = divisors.get(0);
    Set<Monomial> parts = new LinkedHashSet<>();
    List<Interval> ratios = new ArrayList<>();
    for (int k : members) {
      Monomial part = terms.get(k).states.times(factor.inverse());
      parts.add(part);
      ratios.add(coefficients[k].dividedBy(divisor.weightOf(part)));
    }
    return box.of(factor)
        .times(ratios.stream().reduce(Interval::hull).orElseThrow())
        .times(divisor.fraction(parts, box));
  }
}
