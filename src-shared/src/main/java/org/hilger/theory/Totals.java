package org.hilger.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Expr;
import org.hilger.expr.Monomial;
import org.hilger.expr.Trait;
import org.hilger.math.Digraph;
import org.hilger.math.Rational;

/** Chooses the sums of states that are worth adding up. Any choice is sound. */
final class Totals {
  /** A larger model gets only the totals of its whole populations. */
  private static final int MAX_STATES_FOR_PARTS = 16;

  /** What one state gains of what another loses, as a multiple of the loss. */
  private record Transfer(int from, int to, Rational yield, boolean linear) {}

  private final NormalForm form;
  private final List<Transfer> transfers = new ArrayList<>();

  private Totals(NormalForm form) {
    this.form = form;
  }

  /** Each population that transfers join, and each state with all that flow into it. */
  static List<Total> of(NormalForm form) {
    Totals totals = new Totals(form);
    totals.findTransfers();
    int n = form.balances().size();
    Set<Set<Integer>> groups = new LinkedHashSet<>();
    totals.graph(true).components().forEach(component -> groups.add(new TreeSet<>(component)));
    if (n <= MAX_STATES_FOR_PARTS) {
      Digraph flows = totals.graph(false);
      IntStream.range(0, n).forEach(state -> groups.add(flows.upstreamOf(state)));
    }
    return groups.stream()
        .filter(group -> group.size() > 1)
        .flatMap(
            group ->
                Stream.of(totals.weights(group, false), totals.weights(group, true)).distinct())
        .map(weights -> Total.of(weights, form))
        .toList();
  }

  private void findTransfers() {
    Map<Monomial, Map<Integer, Rational>> occurrences = new LinkedHashMap<>();
    for (Balance balance : form.balances()) {
      balance
          .rate()
          .terms()
          .forEach(
              (term, c) ->
                  occurrences
                      .computeIfAbsent(term, key -> new TreeMap<>())
                      .put(balance.state().index(), c));
    }
    occurrences.forEach(
        (term, coefficients) -> {
          List<Integer> donors =
              coefficients.keySet().stream()
                  .filter(i -> Objects.requireNonNull(coefficients.get(i)).sign() < 0)
                  .toList();
          if (term.has(Trait.STATE) && donors.size() == 1) {
            int donor = donors.get(0);
            Rational lost = Objects.requireNonNull(coefficients.remove(donor)).negate();
            Rational gained = coefficients.values().stream().reduce(Rational.ZERO, Rational::add);
            boolean linear =
                term.keep(power -> power.atom().traits().has(Trait.STATE))
                        .equals(form.monomialOf(stateOf(donor)))
                    || term.keep(power -> power.atom().traits().has(Trait.STATE))
                        .equals(form.monomialOf(stateOf(donor).at(true)));
            coefficients
                .keySet()
                .forEach(to -> transfers.add(new Transfer(donor, to, gained.divide(lost), linear)));
          }
        });
  }

  private Expr.State stateOf(int index) {
    return form.balances().get(index).state().state();
  }

  private Digraph graph(boolean bothWays) {
    List<Set<Integer>> sources =
        Stream.<Set<Integer>>generate(TreeSet::new).limit(form.balances().size()).toList();
    for (Transfer transfer : transfers) {
      sources.get(transfer.to).add(transfer.from);
      if (bothWays) {
        sources.get(transfer.from).add(transfer.to);
      }
    }
    return new Digraph(sources);
  }

  /** With {@code byYield}, a predator counts as much as the prey that it takes to make one. */
  private SortedMap<Integer, Rational> weights(Set<Integer> group, boolean byYield) {
    SortedMap<Integer, Rational> weights =
        new TreeMap<>(Map.of(group.iterator().next(), Rational.ONE));
    List<Transfer> inside =
        transfers.stream()
            .filter(t -> group.contains(t.from) && group.contains(t.to))
            .sorted(Comparator.comparing(Transfer::linear))
            .toList();
    for (int before = 0;
        byYield && group.size() <= MAX_STATES_FOR_PARTS && weights.size() > before; ) {
      before = weights.size();
      for (Transfer transfer : inside) {
        Rational yield = transfer.linear ? Rational.ONE : transfer.yield;
        Optional.ofNullable(weights.get(transfer.from))
            .ifPresent(w -> weights.putIfAbsent(transfer.to, w.divide(yield)));
        Optional.ofNullable(weights.get(transfer.to))
            .ifPresent(w -> weights.putIfAbsent(transfer.from, w.multiply(yield)));
      }
    }
    group.forEach(state -> weights.putIfAbsent(state, Rational.ONE));
    return weights;
  }
}
