package org.hilger.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.math.Digraph;

/**
 * Checks that a permanent model has the shape for which a weighted sum of x − x*·ln x decreases: S′
 * = Λ − d·S − S·Σ β_j·x_j for each susceptible state, and infected states that share out those
 * infections and pass them on linearly. The equilibrium x* itself is never needed.
 */
final class VolterraFunction {
  private final NormalForm form;
  private final LimitSystem limit;
  private final Set<Integer> infected;

  /** The β_j of each susceptible state. */
  private final Map<Integer, Map<Integer, Polynomial>> forces = new TreeMap<>();

  /** The states that feed each infected one, or each that is neither infected nor susceptible. */
  private final List<Set<Integer>> sources;

  VolterraFunction(Setting setting, Box box) {
    form = setting.theory().form();
    infected = setting.theory().infected();
    if (form.hasGaps() || infected.isEmpty()) {
      throw new Obstruction("it is for continuous time, and needs an 'infected' line");
    }
    limit = new LimitSystem(setting, box);
    sources = Stream.<Set<Integer>>generate(TreeSet::new).limit(form.balances().size()).toList();
  }

  /** Throws {@link Obstruction} if a term does not fit. */
  List<Line> prove() {
    infected.forEach(this::requireInfectedShape);
    IntStream.range(0, sources.size())
        .filter(state -> !infected.contains(state) && !forces.containsKey(state))
        .forEach(this::requireFollower);
    List<List<Integer>> components = new Digraph(sources).components();
    if (forces.isEmpty() || !components.contains(List.copyOf(infected))) {
      throw new Obstruction("not every infected state feeds every other through new infections");
    }
    if (components.size() != sources.size() - infected.size() + 1) {
      throw new Obstruction("some uninfected states feed each other");
    }
    String names =
        Stream.concat(forces.keySet().stream(), infected.stream())
            .limit(10)
            .map(state -> form.balances().get(state).state().name())
            .collect(Collectors.joining(", "));
    return List.of(
        new Line.Remark(
            "The model is permanent, so it has a positive equilibrium x*. On a solution's limit set, a weighted sum of x − x*·ln x over "
                + names
                + " is constant only at x*, and falls elsewhere. So every solution tends to x*."));
  }

  private void requireInfectedShape(int state) {
    Balance balance = form.balances().get(state);
    Map<Integer, Map<Integer, Polynomial>> infections = new TreeMap<>();
    limit
        .terms(balance)
        .forEach(
            (states, coefficient) -> {
              List<Integer> factors = factorsOf(states);
              List<Integer> others = factors.stream().filter(j -> !infected.contains(j)).toList();
              if (factors.equals(List.of(state))) {
                return;
              }
              if (factors.size() != others.size() + 1
                  || others.size() > 1
                  || !limit.isPositive(coefficient)) {
                throw limit.obstruction(
                    balance, states, "is neither a linear transfer nor a mass-action infection");
              }
              int source = factors.stream().filter(infected::contains).findFirst().orElseThrow();
              sources.get(state).add(source);
              others.forEach(
                  susceptible ->
                      infections
                          .computeIfAbsent(susceptible, key -> new TreeMap<>())
                          .put(source, coefficient));
            });
    infections.forEach(
        (susceptible, rates) -> {
          if (!areProportional(rates, forces.computeIfAbsent(susceptible, this::forceOn))) {
            throw new Obstruction(
                balance.state().name()
                    + " does not gain a fixed share of the infections of "
                    + form.balances().get(susceptible).state().name());
          }
        });
  }

  private Map<Integer, Polynomial> forceOn(int state) {
    Balance balance = form.balances().get(state);
    Map<Monomial, Polynomial> terms = limit.termsWithoutReturns(balance);
    Map<Integer, Polynomial> force = new TreeMap<>();
    terms.forEach(
        (states, coefficient) -> {
          List<Integer> others = new ArrayList<>(factorsOf(states));
          boolean loss = others.remove((Integer) state) && limit.isPositive(coefficient.negated());
          if (!states.equals(Monomial.ONE)
              && !(loss && others.size() <= 1 && infected.containsAll(others))) {
            throw limit.obstruction(
                balance, states, "is neither a birth, a death nor a mass-action infection");
          }
          others.forEach(source -> force.put(source, coefficient.negated()));
        });
    if (!terms.containsKey(form.monomialOf(balance.state().state()))) {
      throw new Obstruction(balance.state().name() + " has no loss but infection");
    }
    return force;
  }

  private static boolean areProportional(Map<Integer, Polynomial> a, Map<Integer, Polynomial> b) {
    if (!a.keySet().equals(b.keySet())) {
      return false;
    }
    List<Polynomial> left = List.copyOf(a.values());
    List<Polynomial> right = List.copyOf(b.values());
    return IntStream.range(1, left.size())
        .allMatch(j -> left.get(j).times(right.get(0)).equals(right.get(j).times(left.get(0))));
  }

  /** A state such as R, which decays linearly and settles once the states before it have. */
  private void requireFollower(int state) {
    Balance balance = form.balances().get(state);
    Map<Monomial, Polynomial> terms = limit.terms(balance);
    Polynomial own = terms.remove(form.monomialOf(balance.state().state()));
    terms.keySet().forEach(states -> sources.get(state).addAll(factorsOf(states)));
    if (own == null || !limit.isPositive(own.negated()) || sources.get(state).contains(state)) {
      throw new Obstruction(balance.state().name() + " does not decay at a constant rate");
    }
  }

  /** Each state as often as it is a factor. */
  private static List<Integer> factorsOf(Monomial states) {
    return states.powers().stream()
        .flatMap(power -> Collections.nCopies(power.exponent(), Box.stateOf(power)).stream())
        .toList();
  }
}
