package org.hilger.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Variables;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Rational;

/**
 * How fast terms can grow inside an interval of time. That decides whether a loss rate stays
 * bounded on bounded states, and whether a solution can blow up.
 */
final class Growth {
  private static final int UNBOUNDED = 1_000_000;

  private final NormalForm form;
  private final Encloser encloser;
  private final Box orthant;
  private final List<Total> groups = new ArrayList<>();

  /** Sums that start above 0 and fall at most exponentially, and so never reach it. */
  private final List<Total> lasting = new ArrayList<>();

  /**
   * The form and its totals are those without gaps. {@code keptPositive} says that a state starts
   * above 0, and that no step across a gap empties it.
   */
  Growth(NormalForm form, List<Total> totals, Encloser encloser, IntPredicate keptPositive) {
    this.form = form;
    this.encloser = encloser;
    orthant = Box.orthant(form.balances().size());
    IntStream.range(0, form.balances().size())
        .forEach(i -> groups.add(Total.of(new TreeMap<>(Map.of(i, Rational.ONE)), form)));
    groups.addAll(totals);
    lasting.addAll(
        groups.stream()
            .filter(group -> group.states().stream().anyMatch(keptPositive::test))
            .filter(this::fallsSlowly)
            .toList());
  }

  private boolean fallsSlowly(Total group) {
    Set<Integer> members = group.states();
    return termsOf(group.rate().negated()).entrySet().stream()
        .allMatch(
            term ->
                term.getKey().powers().stream()
                    .filter(power -> members.contains(Box.stateOf(power)))
                    .anyMatch(
                        power ->
                            degree(
                                    term.getKey().times(Monomial.of(power.atom(), -1)),
                                    term.getValue(),
                                    state -> 1)
                                == 0));
  }

  /** The terms that can be positive, by their powers of the states. */
  private Map<Monomial, Polynomial> termsOf(Polynomial rate) {
    Map<Monomial, Polynomial> terms = rate.collect(Signs::isOfState);
    terms
        .values()
        .removeIf(coefficient -> form.signs().isNonNegativeCoefficient(coefficient.negated()));
    return terms;
  }

  /** A loss rate without a bound can empty its state in finite time. */
  void requireBoundedLosses() {
    for (Balance balance : form.balances()) {
      if (termsOf(balance.loss()).entrySet().stream()
          .anyMatch(term -> degree(term.getKey(), term.getValue(), state -> 0) > 0)) {
        throw new Obstruction(
            "the loss "
                + form.spanOfLoss(balance, false).excerpt()
                + " has a rate without a bound, so "
                + balance.state().name()
                + " may reach 0");
      }
    }
  }

  /**
   * States are safe if their gains are at most linear in them, with coefficients from those already
   * safe.
   */
  void requireNoBlowUp() {
    BitSet safe = new BitSet();
    int n = form.balances().size();
    while (safe.cardinality() < n) {
      Cancellation.check();
      BitSet more = largestSafeSet(safe);
      if (more.equals(safe)) {
        throw blowUp(safe);
      }
      safe = more;
    }
  }

  private BitSet largestSafeSet(BitSet safe) {
    List<Total> linear = new ArrayList<>(groups);
    BitSet covered = new BitSet();
    IntUnaryOperator weight = state -> safe.get(state) ? 0 : covered.get(state) ? 1 : 2;
    do {
      covered.clear();
      covered.or(safe);
      linear.forEach(group -> group.states().forEach(covered::set));
    } while (linear.removeIf(group -> steepTerm(group, weight).isPresent()));
    return covered;
  }

  private Optional<Monomial> steepTerm(Total group, IntUnaryOperator weight) {
    return termsOf(group.rate()).entrySet().stream()
        .filter(term -> degree(term.getKey(), term.getValue(), weight) > 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private Obstruction blowUp(BitSet safe) {
    for (Balance balance : form.balances()) {
      Optional<Monomial> term =
          safe.get(balance.state().index())
              ? Optional.empty()
              : steepTerm(groups.get(balance.state().index()), state -> safe.get(state) ? 0 : 1);
      if (term.isPresent()) {
        return new Obstruction(
            "the term "
                + form.spanOf(balance.state(), Set.of(term.get()), false).excerpt()
                + " is not shown to grow at most linearly, so "
                + balance.state().name()
                + " may blow up");
      }
    }
    throw new IllegalStateException("every state is safe");
  }

  /**
   * The power that a term can grow like, where each state counts with its weight and 0 means
   * bounded.
   */
  private int degree(Monomial states, Polynomial coefficient, IntUnaryOperator weight) {
    int most = 0;
    for (Monomial functions :
        coefficient.collect(power -> power.atom().traits().has(Trait.STATE)).keySet()) {
      List<Divisor> divisors = new ArrayList<>();
      for (Monomial.Power power : functions.powers()) {
        Optional<Divisor> divisor =
            power.exponent() < 0 ? encloser.divisor(power.atom()) : Optional.empty();
        if (divisor.isPresent()) {
          divisors.addAll(Collections.nCopies(-power.exponent(), divisor.get()));
        } else if (!isTame(power, weight)) {
          return UNBOUNDED;
        }
      }
      most = Math.max(most, degreeAfterCancelling(states, divisors, weight));
    }
    return most;
  }

  /** Bounded everywhere, or a function of safe states alone that has no pole. */
  private boolean isTame(Monomial.Power power, IntUnaryOperator weight) {
    Interval exponent = Interval.exactly(power.exponent());
    if (Elementary.pow(encloser.function(power.atom()).apply(orthant), exponent)
        .whereDefined()
        .isBounded()) {
      return true;
    }
    Expr expr = power.atom().expr();
    return Variables.of(expr).states().stream()
            .allMatch(state -> weight.applyAsInt(state.index()) == 0)
        && Elementary.pow(
                new Evaluator(orthant.valuation(encloser.valuation())).enclose(expr), exponent)
            .isDefined();
  }

  private int degreeAfterCancelling(
      Monomial states, List<Divisor> divisors, IntUnaryOperator weight) {
    if (divisors.isEmpty()) {
      return states.powers().stream()
          .mapToInt(power -> power.exponent() * weight.applyAsInt(Box.stateOf(power)))
          .sum();
    }
    if (divisors.size() > 6) {
      return UNBOUNDED;
    }
    Divisor divisor = divisors.get(0);
    List<Divisor> others = divisors.subList(1, divisors.size());
    List<Monomial> parts = new ArrayList<>(divisor.partsDividing(states));
    if (lasting.stream()
        .anyMatch(group -> group.sum().terms().keySet().stream().allMatch(divisor::holds))) {
      parts.add(Monomial.ONE);
    }
    return parts.stream()
        .mapToInt(part -> degreeAfterCancelling(states.times(part.inverse()), others, weight))
        .min()
        .orElse(UNBOUNDED);
  }
}
