package org.hilger.theory;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.math.Interval;

/** Encloses the equilibrium of an autonomous model at which the infected states are 0. */
final class DiseaseFree {
  private final Setting setting;
  private final NormalForm form;
  private final Encloser encloser;
  private final Set<Integer> infected;
  private final int size;
  private final Box box;
  private boolean closed;

  /** {@code susceptible} are the uninfected states in the terms of new infections. */
  DiseaseFree(Setting setting, Set<Integer> susceptible) {
    this.setting = setting;
    form = setting.theory().denseForm();
    encloser = setting.allTimes();
    infected = setting.theory().infected();
    size = form.balances().size();
    Box attracting = attractor(List.of());
    box = isSharp(attracting) ? attracting : ofClosedPopulations(attracting, susceptible);
    for (int state : infected) {
      Balance balance = form.balances().get(state);
      if (!encloser.prepare(balance.production()).over(box).isZero()) {
        throw new Obstruction(
            "infection flows into "
                + balance.state().name()
                + " from outside, so there is no disease-free equilibrium");
      }
    }
  }

  Box box() {
    return box;
  }

  /** Whether there are many such equilibria, of which this one has the initial population. */
  boolean isOneOfMany() {
    return closed;
  }

  /** The eventual bounds of the system without infection, given some totals that it conserves. */
  private Box attractor(List<Total> conserved) {
    Estimate estimate = new Estimate(size, Map.of());
    infected.forEach(state -> estimate.hold(state, 0));
    conserved.forEach(
        total ->
            estimate.offerTotal(
                total, total.initial(setting.theory().model(), encloser.valuation())));
    new Refinement(
            form,
            setting.theory().rows(form.balances(), encloser),
            List.of(),
            setting.theory().denseTotals(),
            encloser,
            state -> true)
        .narrow(estimate);
    return new Box(
        IntStream.range(0, size).mapToObj(estimate::side).toArray(Interval[]::new),
        Map.of(),
        Map.of());
  }

  /** Over ranges a side is as wide as they make it; else it must be a point. */
  private boolean isSharp(Box candidate) {
    boolean points =
        setting.theory().ranged().stream()
            .allMatch(p -> new Evaluator(encloser.valuation()).enclose(p.ref()).isWithin(1e-12));
    double scale =
        IntStream.range(0, size).mapToDouble(i -> candidate.side(i).hi()).max().orElse(0);
    return Double.isFinite(scale)
        && (!points
            || IntStream.range(0, size).allMatch(i -> candidate.side(i).width() <= 1e-8 * scale));
  }

  private Box ofClosedPopulations(Box attracting, Set<Integer> susceptible) {
    closed = true;
    List<Total> conserved =
        setting.theory().denseTotals().stream().filter(this::isConserved).toList();
    Box start = allSusceptible(attracting, susceptible);
    if (IntStream.range(0, size).allMatch(i -> isAtRest(i, start, attracting))) {
      return start;
    }
    Box settled = attractor(conserved);
    if (!isSharp(settled)) {
      String open =
          IntStream.range(0, size)
              .filter(i -> !settled.side(i).isWithin(1e-8))
              .mapToObj(i -> form.balances().get(i).state().name())
              .limit(5)
              .collect(Collectors.joining(", "));
      throw new Obstruction(
          "without infection, " + open + " could not be shown to settle at an equilibrium");
    }
    return settled;
  }

  private boolean isConserved(Total total) {
    return total
        .rate()
        .keep(
            term ->
                term.powers().stream()
                    .noneMatch(p -> Signs.isOfState(p) && infected.contains(Box.stateOf(p))))
        .isZero();
  }

  private boolean isAtRest(int state, Box start, Box attracting) {
    Interval rate = encloser.prepare(form.balances().get(state).rate()).over(start);
    return rate.isZero()
        || (isSettled(state, attracting) && rate.intersect(Interval.ZERO).isPresent());
  }

  private static boolean isSettled(int state, Box attracting) {
    return attracting.side(state).isWithin(1e-8);
  }

  /**
   * Each population that does not settle by itself, with all its members moved to its susceptible
   * states.
   */
  private Box allSusceptible(Box attracting, Set<Integer> susceptible) {
    Evaluator values = new Evaluator(encloser.valuation());
    Interval[] initial =
        setting.theory().model().states().stream()
            .map(state -> values.enclose(state.initial()))
            .toArray(Interval[]::new);
    Interval[] sides =
        IntStream.range(0, size)
            .mapToObj(i -> isSettled(i, attracting) ? attracting.side(i) : initial[i])
            .toArray(Interval[]::new);
    Set<Integer> done = new HashSet<>();
    // The whole populations come first among the totals.
    for (Total total : setting.theory().denseTotals()) {
      List<Integer> open =
          total.states().stream()
              .filter(i -> susceptible.contains(i) && !isSettled(i, attracting))
              .toList();
      if (!open.isEmpty() && Collections.disjoint(done, total.states())) {
        done.addAll(total.states());
        Interval everyone =
            total.states().stream().map(i -> initial[i]).reduce(Interval.ZERO, Interval::plus);
        Interval share = open.stream().map(i -> initial[i]).reduce(Interval.ZERO, Interval::plus);
        total
            .states()
            .forEach(
                i ->
                    sides[i] =
                        !open.contains(i)
                            ? Interval.ZERO
                            : open.size() == 1
                                ? everyone
                                : everyone.times(initial[i].dividedBy(share)));
      }
    }
    return new Box(sides, Map.of(), Map.of());
  }
}
