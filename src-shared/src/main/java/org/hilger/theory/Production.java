package org.hilger.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;

/**
 * A state's production, split as constant + Σ linear_j·x_j + nonlinear. The nonlinear part is also
 * written as Σ F_j·x_j in two ways, since β·S·I/N is both (β·S/N)·I and (β·I/N)·S.
 *
 * @param constant the terms without a state as a factor
 * @param byInfected each nonlinear term by an infected factor, or else by the state's own
 * @param byOthers each by another factor, where it has one
 */
record Production(
    Polynomial constant,
    Map<Integer, Polynomial> linear,
    Polynomial nonlinear,
    Map<Integer, Polynomial> byInfected,
    Map<Integer, Polynomial> byOthers) {
  static Production of(Balance balance, Set<Integer> infected, Signs signs) {
    Map<Monomial, Polynomial> groups = balance.production().collect(Signs::isOfState);
    if (!groups.values().stream().allMatch(signs::isNonNegativeCoefficient)) {
      // Only the whole is known to be ≥ 0, so it is not split.
      return new Production(balance.production(), Map.of(), Polynomial.ZERO, Map.of(), Map.of());
    }
    Map<Integer, Polynomial> linear = new TreeMap<>();
    Map<Integer, Polynomial> byInfected = new TreeMap<>();
    Map<Integer, Polynomial> byOthers = new TreeMap<>();
    List<Polynomial> nonlinear = new ArrayList<>();
    Comparator<Monomial.Power> preference =
        Comparator.comparing((Monomial.Power p) -> infected.contains(Box.stateOf(p)))
            .thenComparing(p -> Box.stateOf(p) == balance.state().index());
    groups.forEach(
        (states, coefficient) -> {
          List<Monomial.Power> factors = states.powers().stream().sorted(preference).toList();
          if (factors.size() == 1
              && factors.get(0).exponent() == 1
              && !coefficient.has(Trait.STATE)) {
            linear.merge(Box.stateOf(factors.get(0)), coefficient, Polynomial::plus);
          } else if (!factors.isEmpty()) {
            Polynomial term = coefficient.times(states);
            nonlinear.add(term);
            addCofactor(byInfected, term, factors.get(factors.size() - 1));
            addCofactor(byOthers, term, factors.get(0));
          }
        });
    return new Production(
        groups.getOrDefault(Monomial.ONE, Polynomial.ZERO),
        linear,
        Polynomial.sum(nonlinear),
        byInfected,
        byOthers);
  }

  private static void addCofactor(
      Map<Integer, Polynomial> cofactors, Polynomial term, Monomial.Power factor) {
    cofactors.merge(
        Box.stateOf(factor), term.times(Monomial.of(factor.atom(), -1)), Polynomial::plus);
  }
}
