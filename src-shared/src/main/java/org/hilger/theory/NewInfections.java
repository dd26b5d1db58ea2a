package org.hilger.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Variables;
import org.hilger.math.Rational;
import org.hilger.model.Compartment;

/**
 * Tells the new infections from the transitions, by the terms as they are written. This is a
 * convention: any choice with F ≥ 0 and an M-matrix V puts R₀ on the same side of 1.
 *
 * <p>The <i>shape</i> of a monomial is what is left of it without the factors that hold no state.
 */
final class NewInfections {
  private record Term(Compartment state, String text, Polynomial value, boolean isLoss) {}

  private final NormalForm form;
  private final Set<Integer> infected;
  private final List<Term> terms = new ArrayList<>();
  private final Map<Set<Integer>, Map<Monomial, Polynomial>> gains = new HashMap<>();
  private final Set<Monomial> lost = new HashSet<>();
  private final Set<Monomial> depleting = new HashSet<>();
  private final Set<Integer> susceptible = new TreeSet<>();
  private final List<Term> counted;

  NewInfections(NormalForm form, List<Compartment> states) {
    this.form = form;
    infected = states.stream().map(Compartment::index).collect(Collectors.toSet());
    states.forEach(state -> state.terms().forEach(term -> read(state, term)));
    terms.stream().filter(Term::isLoss).forEach(term -> lost.addAll(shapesOf(term.value())));
    terms.stream().filter(term -> !term.isLoss()).forEach(this::findSusceptibles);
    counted =
        terms.stream().filter(term -> term.isLoss() ? prevents(term) : infects(term)).toList();
    if (counted.stream().allMatch(Term::isLoss)) {
      throw new Obstruction(
          "no gain of an infected state depends on how many are uninfected, so none is a new infection");
    }
  }

  /** The new infections among the terms of an infected state's equation. */
  Polynomial of(Compartment state) {
    return Polynomial.sum(
        counted.stream()
            .filter(term -> term.state().index() == state.index())
            .map(Term::value)
            .toList());
  }

  /** The written terms that have new infections. */
  List<String> written() {
    return counted.stream().map(Term::text).distinct().toList();
  }

  /** The uninfected states that are factors of new infections. */
  Set<Integer> factors() {
    return powers()
        .filter(Signs::isOfState)
        .map(Box::stateOf)
        .filter(this::isUninfected)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The states that new infections are divided by, as N in β·S·I/N. */
  Set<Integer> divisors() {
    return powers()
        .filter(power -> power.exponent() < 0)
        .flatMap(NewInfections::statesOf)
        .collect(Collectors.toSet());
  }

  private Stream<Monomial.Power> powers() {
    return counted.stream()
        .flatMap(term -> term.value().terms().keySet().stream())
        .flatMap(monomial -> monomial.powers().stream());
  }

  private void read(Compartment state, Compartment.Term term) {
    List<Expr> parts =
        isLoss(form.expand(term.expr()))
            ? List.of(term.expr())
            : new WrittenTerms(infected).in(term.expr(), state.state());
    for (Expr part : parts) {
      Polynomial value = form.expand(part);
      terms.add(new Term(state, term.span().excerpt(), value, isLoss(value)));
    }
  }

  private boolean isLoss(Polynomial term) {
    return form.signs().isNonNegative(term.negated());
  }

  /** A susceptible state is a factor of what the infected states gain from outside. */
  private void findSusceptibles(Term term) {
    for (Monomial shape : shapesOf(withSign(term.value(), 1))) {
      for (int state : numerators(shape).filter(this::isUninfected).toList()) {
        Polynomial own = gain(Set.of(state), shape);
        if (!own.isZero() && isLoss(own)) {
          depleting.add(shape);
          susceptible.add(state);
        } else if (!isLoss(gain(infected, shape)) && isPlainFactor(state, shape)) {
          susceptible.add(state);
        }
      }
    }
  }

  /** Unlike M in exp(−M) or M/(1 + M), which only sets a rate. */
  private boolean isPlainFactor(int state, Monomial shape) {
    return monomialOf(state).divides(shape)
        && shape.powers().stream()
            .filter(power -> power.exponent() < 0)
            .noneMatch(divisor -> statesOf(divisor).allMatch(other -> other == state));
  }

  private boolean infects(Term term) {
    return shapesOf(term.value()).stream().anyMatch(shape -> isContact(shape) && !isTransfer(shape))
        || (!withSign(term.value(), 1).isZero()
            && shapesOf(withSign(term.value(), -1)).stream()
                .anyMatch(shape -> countsThoseLeft(shape, term.state())));
  }

  /** As −Y·I does in (1 − Y)·I. Beside other infections, W·(1 − W) is a pathogen's own growth. */
  private boolean countsThoseLeft(Monomial shape, Compartment state) {
    Monomial own = monomialOf(state.index());
    return own.divides(shape)
        && !shape.equals(own)
        && !gain(infected, shape).isZero()
        && (susceptible.isEmpty() || numerators(shape).anyMatch(other -> other != state.index()));
  }

  /** A term such as −ε·β·S·I, which is no loss of those who are infected already. */
  private boolean prevents(Term term) {
    Monomial own = monomialOf(term.state().index());
    return term.value().collect(NewInfections::isOfShape).entrySet().stream()
        .allMatch(
            part ->
                isContact(part.getKey())
                    && (!own.divides(part.getKey())
                        || staysUninfected(part.getKey(), part.getValue())));
  }

  /** Whether those whom a loss takes never leave the susceptible, or go to an uninfected state. */
  private boolean staysUninfected(Monomial shape, Polynomial loss) {
    Polynomial net = gain(infected, shape);
    return !net.isZero()
        && (net.plus(gain(susceptible, shape)).isZero()
            || (depleting.contains(shape)
                && IntStream.range(0, form.balances().size())
                    .filter(this::isUninfected)
                    .anyMatch(state -> gain(Set.of(state), shape).plus(loss).isZero())));
  }

  private boolean isContact(Monomial shape) {
    return susceptible.isEmpty()
        ? shape.powers().stream().flatMap(NewInfections::statesOf).anyMatch(this::isUninfected)
        : depleting.contains(shape)
            || shape.powers().stream()
                .filter(Signs::isOfState)
                .map(Box::stateOf)
                .anyMatch(susceptible::contains);
  }

  private boolean isTransfer(Monomial shape) {
    return lost.contains(shape) && !depleting.contains(shape) && gain(infected, shape).isZero();
  }

  private boolean isUninfected(int state) {
    return !infected.contains(state);
  }

  /** The coefficient of a shape in the sum of some equations. */
  private Polynomial gain(Set<Integer> states, Monomial shape) {
    return gains
        .computeIfAbsent(
            Set.copyOf(states),
            key ->
                Polynomial.sum(key.stream().map(i -> form.balances().get(i).rate()).toList())
                    .collect(NewInfections::isOfShape))
        .getOrDefault(shape, Polynomial.ZERO);
  }

  private Monomial monomialOf(int state) {
    return form.monomialOf(form.balances().get(state).state().state());
  }

  private static Polynomial withSign(Polynomial sum, int sign) {
    return sum.keep(monomial -> sum.terms().getOrDefault(monomial, Rational.ZERO).sign() == sign);
  }

  private static Set<Monomial> shapesOf(Polynomial sum) {
    return sum.collect(NewInfections::isOfShape).keySet();
  }

  private static boolean isOfShape(Monomial.Power power) {
    return power.atom().traits().has(Trait.STATE);
  }

  private static Stream<Integer> numerators(Monomial monomial) {
    return monomial.powers().stream()
        .filter(power -> power.exponent() > 0)
        .flatMap(NewInfections::statesOf);
  }

  private static Stream<Integer> statesOf(Monomial.Power power) {
    return Variables.of(power.atom().expr()).states().stream().map(Expr.State::index);
  }
}
