package org.hilger.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.math.Interval;
import org.hilger.math.Rational;

/** The populations of the susceptible states that do not settle, and who in them is alive. */
final class ClosedPopulations {
  private final Theory theory;
  private final NormalForm form;
  private final Set<Integer> infected;
  private final Set<Integer> susceptible;
  private final Set<Integer> divisors;
  private final List<Total> totals;
  private final Set<Integer> gone = new TreeSet<>();

  /** Throws {@link Obstruction} if a susceptible state belongs to none. */
  ClosedPopulations(Theory theory, Set<Integer> susceptible, Set<Integer> divisors) {
    this.theory = theory;
    this.susceptible = susceptible;
    this.divisors = divisors;
    form = theory.denseForm();
    infected = theory.infected();
    totals = choose();
  }

  List<Total> totals() {
    return totals;
  }

  /** Sets the members' sides to the start, with all the living moved to the susceptible states. */
  void makeSusceptible(Interval[] sides, Interval[] initial) {
    for (Total total : totals) {
      List<Integer> open =
          neverInfected(total.states().stream().filter(susceptible::contains).toList());
      total.states().forEach(i -> sides[i] = initial[i]);
      List<Integer> living =
          total.states().stream().filter(i -> open.contains(i) || isAlive(i, total)).toList();
      total.states().stream()
          .filter(i -> !living.contains(i) && !initial[i].isZero())
          .forEach(gone::add);
      Interval everyone =
          living.stream().map(i -> initial[i]).reduce(Interval.ZERO, Interval::plus);
      Interval share = open.stream().map(i -> initial[i]).reduce(Interval.ZERO, Interval::plus);
      living.forEach(i -> sides[i] = Interval.ZERO);
      open.forEach(
          i ->
              sides[i] = open.size() == 1 ? everyone : everyone.times(initial[i].dividedBy(share)));
    }
  }

  /** A sentence on those who were not moved, or "". */
  String leftOut() {
    return gone.isEmpty()
        ? ""
        : " Those who start in "
            + gone.stream()
                .map(i -> form.balances().get(i).state().name())
                .collect(Collectors.joining(" and "))
            + " stay there: nobody comes back from there, and the equations do not show that they are alive.";
  }

  /** Sums that never grow, so that they count people, and not cases or a reservoir. */
  private List<Total> choose() {
    List<Total> chosen = new ArrayList<>();
    theory.denseTotals().stream()
        .filter(
            total ->
                !Collections.disjoint(total.states(), susceptible)
                    && !Collections.disjoint(total.states(), infected))
        .filter(
            total ->
                total.members().stream().allMatch(member -> member.weight().equals(Rational.ONE)))
        .filter(total -> form.signs().isNonNegative(total.rate().negated()))
        .sorted(
            Comparator.comparingLong((Total total) -> countIn(total, susceptible))
                .thenComparing(total -> -countIn(total, infected))
                .thenComparing(total -> -countIn(total, divisors))
                .thenComparing(total -> !total.rate().isZero())
                .thenComparing(total -> -total.members().size()))
        .forEach(
            total -> {
              if (chosen.stream()
                  .allMatch(other -> Collections.disjoint(other.states(), total.states()))) {
                chosen.add(total);
              }
            });
    for (int state : susceptible) {
      if (chosen.stream().noneMatch(total -> total.states().contains(state))) {
        throw new Obstruction(
            "without infection, "
                + form.balances().get(state).state().name()
                + " neither settles nor belongs to a closed population");
      }
    }
    return chosen;
  }

  private static long countIn(Total total, Set<Integer> states) {
    return total.states().stream().filter(states::contains).count();
  }

  /** The recovered may be susceptible again, but nobody is among them before an outbreak. */
  private List<Integer> neverInfected(List<Integer> states) {
    List<Integer> first = states.stream().filter(i -> !isFedByInfected(i)).toList();
    return first.isEmpty() ? states : first;
  }

  private boolean isFedByInfected(int state) {
    return !theory.ofInfected(form.balances().get(state).production()).isZero();
  }

  /**
   * A state that nobody leaves may hold the dead. It counts if the model counts it, as in β·S·I/N,
   * or if the infected have no other way out, as in the plain SIR model.
   */
  private boolean isAlive(int state, Total population) {
    Balance balance = form.balances().get(state);
    if (infected.contains(state) || !balance.loss().isZero() || divisors.contains(state)) {
      return true;
    }
    // Beside a population that is conserved, any other state that the infected feed is a counter.
    IntPredicate mayTakeThem =
        i ->
            population.states().contains(i)
                || (!population.rate().isZero() && form.balances().get(i).loss().isZero());
    return IntStream.range(0, form.balances().size())
        .filter(i -> !infected.contains(i))
        .filter(mayTakeThem)
        .filter(this::isFedByInfected)
        .boxed()
        .toList()
        .equals(List.of(state));
  }
}
