package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.model.Model;

/**
 * A weighted sum of states in which transfers cancel: N^Δ = rest + Σ now·x + Σ next·x^σ.
 *
 * @param sum N itself; its first coefficient is 1
 * @param rate N^Δ
 */
record Total(List<Member> members, Polynomial sum, Polynomial rate, Polynomial rest) {
  /** {@code now} and {@code next} are per unit of weight·x, and hold no state. */
  record Member(Expr.State state, Rational weight, Polynomial now, Polynomial next) {}

  static Total of(SortedMap<Integer, Rational> weights, NormalForm form) {
    Rational first = Objects.requireNonNull(weights.get(weights.firstKey()));
    List<Polynomial> states = new ArrayList<>();
    List<Polynomial> rates = new ArrayList<>();
    weights.forEach(
        (i, weight) -> {
          Balance balance = form.balances().get(i);
          states.add(Polynomial.of(form.monomialOf(balance.state().state()), weight.divide(first)));
          rates.add(balance.rate().times(weight.divide(first)));
        });
    Polynomial rate = Polynomial.sum(rates);
    Map<Monomial, Polynomial> groups =
        rate.collect(power -> power.atom().traits().has(Trait.STATE));
    List<Member> members = new ArrayList<>();
    weights.forEach(
        (i, raw) -> {
          Expr.State state = form.balances().get(i).state().state();
          Rational weight = raw.divide(first);
          Polynomial now =
              Objects.requireNonNullElse(groups.remove(form.monomialOf(state)), Polynomial.ZERO);
          Polynomial next =
              Objects.requireNonNullElse(
                  groups.remove(form.monomialOf(state.at(true))), Polynomial.ZERO);
          members.add(
              new Member(
                  state, weight, now.times(weight.reciprocal()), next.times(weight.reciprocal())));
        });
    Polynomial rest =
        Polynomial.sum(
            groups.entrySet().stream()
                .map(group -> group.getValue().times(group.getKey()))
                .toList());
    return new Total(members, Polynomial.sum(states), rate, rest);
  }

  Set<Integer> states() {
    return members.stream().map(member -> member.state.index()).collect(Collectors.toSet());
  }

  /** N at the start. */
  Interval initial(Model model, Valuation parameters) {
    Evaluator evaluator = new Evaluator(parameters);
    return members.stream()
        .map(
            m ->
                Interval.exactly(m.weight)
                    .times(evaluator.enclose(model.states().get(m.state.index()).initial())))
        .reduce(Interval.ZERO, Interval::plus);
  }
}
