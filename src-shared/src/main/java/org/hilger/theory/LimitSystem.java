package org.hilger.theory;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;

/**
 * The equations on a solution's limit set. There a total with N′ = Λ − ν·N equals Λ/ν, so it may
 * divide a coefficient, and "all of N but S" is a constant less S.
 */
final class LimitSystem {
  private final NormalForm form;
  private final Encloser encloser;
  private final Box box;
  private final List<Total> settled;

  LimitSystem(Setting setting, Box box) {
    this.box = box;
    form = setting.theory().form();
    encloser = setting.allTimes();
    settled = setting.theory().totals().stream().filter(this::settles).toList();
  }

  private boolean settles(Total total) {
    Polynomial change = total.members().get(0).now();
    return !total.rest().has(Trait.STATE)
        && isPositive(total.rest())
        && isPositive(change.negated())
        && total.members().stream().allMatch(member -> member.now().equals(change));
  }

  boolean isPositive(Polynomial coefficient) {
    return encloser.prepare(coefficient).over(box).lo() > 0;
  }

  /**
   * The coefficient of each product of states. Throws {@link Obstruction} unless all are constant.
   */
  Map<Monomial, Polynomial> terms(Balance balance) {
    Map<Monomial, Polynomial> terms = balance.rate().collect(Signs::isOfState);
    terms.forEach(
        (states, coefficient) -> {
          if (!isConstant(coefficient)) {
            throw obstruction(
                balance, states, "has a coefficient that is not constant in the limit");
          }
        });
    return terms;
  }

  private boolean isConstant(Polynomial coefficient) {
    return coefficient.terms().keySet().stream()
        .flatMap(term -> term.powers().stream())
        .map(Monomial.Power::atom)
        .allMatch(
            atom ->
                atom.traits().isConstant()
                    || settled.stream().anyMatch(total -> total.sum().equals(atom.sum())));
  }

  /**
   * The terms with r·N taken out, if the whole rest of a settled total flows back at one rate r.
   * That leaves out the positive constant r·Λ/ν.
   */
  Map<Monomial, Polynomial> termsWithoutReturns(Balance balance) {
    Map<Monomial, Polynomial> terms = terms(balance);
    Monomial own = form.monomialOf(balance.state().state());
    for (Total total : settled) {
      Set<Polynomial> rates = new HashSet<>();
      total.members().stream()
          .filter(member -> member.state().index() != balance.state().index())
          .forEach(
              member ->
                  rates.add(
                      terms
                          .getOrDefault(form.monomialOf(member.state()), Polynomial.ZERO)
                          .times(member.weight().reciprocal())));
      Polynomial rate = rates.iterator().next();
      if (total.sum().terms().containsKey(own) && rates.size() == 1 && isPositive(rate)) {
        return balance.rate().minus(rate.times(total.sum())).collect(Signs::isOfState);
      }
    }
    return terms;
  }

  Obstruction obstruction(Balance balance, Monomial states, String predicate) {
    return new Obstruction(
        "the term "
            + form.spanOf(balance.state(), Set.of(states), false).excerpt()
            + " "
            + predicate);
  }
}
