package org.hilger.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Variables;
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
  private final Map<Monomial, Polynomial> netGain;
  private final Set<Monomial> lost = new HashSet<>();
  private final Set<Integer> susceptible = new TreeSet<>();
  private final Map<Monomial, Polynomial> susceptibleGain;
  private final Map<Integer, Polynomial> fresh = new HashMap<>();
  private final List<String> counted = new ArrayList<>();

  NewInfections(NormalForm form, List<Compartment> states) {
    this.form = form;
    infected = states.stream().map(Compartment::index).collect(Collectors.toSet());
    states.forEach(state -> state.terms().forEach(term -> read(state, term)));
    netGain = gainOf(infected);
    terms.stream().filter(Term::isLoss).forEach(term -> lost.addAll(shapesOf(term.value())));
    terms.stream().filter(term -> !term.isLoss()).forEach(this::findSusceptibles);
    susceptibleGain = gainOf(susceptible);
    for (Term term : terms) {
      Polynomial part = term.isLoss() ? infectionsPrevented(term) : infections(term);
      if (!part.isZero()) {
        fresh.merge(term.state().index(), part, Polynomial::plus);
        counted.add(term.text());
      }
    }
    if (counted.isEmpty()) {
      throw new Obstruction(
          "no production term of an infected state holds an uninfected state, so none is a new infection");
    }
  }

  /** The new infections among the terms of an infected state's equation. */
  Polynomial of(Compartment state) {
    return fresh.getOrDefault(state.index(), Polynomial.ZERO);
  }

  /** The written terms that have new infections. */
  List<String> written() {
    return counted.stream().distinct().toList();
  }

  /** The uninfected states that are factors of new infections. */
  Set<Integer> factors() {
    return powers()
        .filter(Signs::isOfState)
        .map(Box::stateOf)
        .filter(state -> !infected.contains(state))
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
    return fresh.values().stream()
        .flatMap(sum -> sum.terms().keySet().stream())
        .flatMap(monomial -> monomial.powers().stream());
  }

  private void read(Compartment state, Compartment.Term term) {
    List<Expr> parts =
        isLoss(form.expand(term.expr()))
            ? List.of(term.expr())
            : opened(term.expr(), state.state());
    for (Expr part : parts) {
      Polynomial value = form.expand(part);
      terms.add(new Term(state, term.span().excerpt(), value, isLoss(value)));
    }
  }

  private boolean isLoss(Polynomial term) {
    return form.signs().isNonNegative(term.negated());
  }

  /** The terms of a let that is a sum, and of a growth rate per head: (β·S − γ)·I has two. */
  private static List<Expr> opened(Expr term, Expr.State own) {
    Optional<Expr> negated = term.operandOf(Builtin.NEGATE);
    if (negated.isPresent()) {
      return opened(negated.get(), own).stream().map(Expr::negated).toList();
    }
    Expr body = term instanceof Expr.Ref ref ? ref.definition().body() : term;
    if (body instanceof Expr.Sum && body.operands().stream().anyMatch(NewInfections::hasState)) {
      return body.operands();
    }
    if (body instanceof Expr.Product && body.operands().size() == 2) {
      List<Expr> others = new ArrayList<>(body.operands());
      if (others.remove(own) || others.remove(own.at(true))) {
        return opened(others.get(0), own).stream().map(rate -> rate.times(own)).toList();
      }
    }
    return List.of(term);
  }

  private static boolean hasState(Expr expr) {
    return !Variables.of(expr).states().isEmpty();
  }

  /** A susceptible state is a factor of what the infected states gain from outside. */
  private void findSusceptibles(Term term) {
    for (Monomial shape : shapesOf(positivePart(term.value()))) {
      Polynomial net = netGain.getOrDefault(shape, Polynomial.ZERO);
      boolean grows = !isLoss(net);
      numerators(shape)
          .filter(state -> !infected.contains(state))
          .filter(state -> grows || (!net.isZero() && gainOf(Set.of(state)).containsKey(shape)))
          .forEach(susceptible::add);
    }
  }

  private Polynomial infections(Term term) {
    Polynomial contacts = term.value().keep(m -> isContact(m) && !isTransfer(shapeOf(m)));
    if (contacts.isZero() || (!susceptible.isEmpty() && !positivePart(contacts).isZero())) {
      return contacts;
    }
    // In β·(1 − I − R)·I the susceptible are those who are left.
    return contacts.plus(positivePart(term.value().minus(contacts)));
  }

  /** A term such as −ε·β·S·I, which is no loss of those who are infected already. */
  private Polynomial infectionsPrevented(Term term) {
    Monomial own = form.monomialOf(term.state().state());
    Predicate<Monomial> prevents =
        m -> isContact(m) && (!own.divides(m) || isFlowFromSusceptibles(shapeOf(m)));
    return term.value().keep(prevents.negate()).isZero() ? term.value() : Polynomial.ZERO;
  }

  private boolean isContact(Monomial monomial) {
    return susceptible.isEmpty()
        ? monomial.powers().stream()
            .flatMap(NewInfections::statesOf)
            .anyMatch(state -> !infected.contains(state))
        : numerators(monomial).anyMatch(susceptible::contains);
  }

  private boolean isTransfer(Monomial shape) {
    return lost.contains(shape) && !netGain.containsKey(shape);
  }

  private boolean isFlowFromSusceptibles(Monomial shape) {
    Polynomial net = netGain.get(shape);
    return net != null && net.negated().equals(susceptibleGain.get(shape));
  }

  /** The coefficient of each shape in the sum of some equations. */
  private Map<Monomial, Polynomial> gainOf(Set<Integer> states) {
    return Polynomial.sum(states.stream().map(i -> form.balances().get(i).rate()).toList())
        .collect(NewInfections::isOfShape);
  }

  private static Polynomial positivePart(Polynomial sum) {
    return sum.keep(m -> Optional.ofNullable(sum.terms().get(m)).orElseThrow().sign() > 0);
  }

  private static Set<Monomial> shapesOf(Polynomial sum) {
    return sum.collect(NewInfections::isOfShape).keySet();
  }

  private static Monomial shapeOf(Monomial monomial) {
    return monomial.keep(NewInfections::isOfShape);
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
