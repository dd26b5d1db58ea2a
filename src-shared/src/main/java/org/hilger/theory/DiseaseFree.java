package org.hilger.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;
import org.hilger.math.Rational;

/** Encloses the equilibrium of an autonomous model at which the infected states are 0. */
final class DiseaseFree {
  private final Setting setting;
  private final NormalForm form;
  private final Encloser encloser;
  private final Set<Integer> infected;
  private final int size;
  private final Box box;
  private final Set<Integer> divisors;
  private final Set<Integer> gone = new TreeSet<>();
  private boolean closed;

  DiseaseFree(Setting setting, NewInfections infections) {
    divisors = infections.divisors();
    this.setting = setting;
    form = setting.theory().denseForm();
    encloser = setting.allTimes();
    infected = setting.theory().infected();
    size = form.balances().size();
    infected.forEach(this::requireNoInflow);
    Box attracting = attractor(List.of());
    box = isSharp(attracting) ? attracting : ofClosedPopulations(attracting, infections.factors());
  }

  /** Whatever the other states are, none may produce an infected one while all of those are 0. */
  private void requireNoInflow(int state) {
    Balance balance = form.balances().get(state);
    Interval[] sides = new Interval[size];
    Arrays.setAll(sides, i -> infected.contains(i) ? Interval.ZERO : Interval.NON_NEGATIVE);
    Box free = new Box(sides, Map.of(), Map.of());
    if (!encloser.prepare(balance.production()).over(free).isZero()) {
      Monomial term =
          balance.production().collect(Signs::isOfState).entrySet().stream()
              .filter(
                  part ->
                      !encloser.prepare(part.getValue().times(part.getKey())).over(free).isZero())
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(Monomial.ONE);
      throw new Obstruction(
          "the term "
              + form.spanOf(balance.state(), Set.of(term), false).excerpt()
              + " produces "
              + balance.state().name()
              + " while no state is infected"
              + (term.equals(Monomial.ONE)
                  ? ", so there is no disease-free equilibrium"
                  : "; a state that carries infection belongs in the 'infected' line"));
    }
  }

  Box box() {
    return box;
  }

  /**
   * The points right beside it where the infection is present. An if(I > 0, …) tells them apart.
   */
  Box beside() {
    Interval[] sides = new Interval[size];
    Arrays.setAll(
        sides,
        i ->
            infected.contains(i)
                ? Box.widened(Interval.ZERO).narrow(Interval.POSITIVE)
                : Box.widened(box.side(i)));
    return new Box(sides, Map.of(), Map.of());
  }

  /** Where there are many such equilibria, a sentence that says which one this is; else "". */
  String choice() {
    if (!closed) {
      return "";
    }
    String names =
        gone.stream()
            .map(i -> form.balances().get(i).state().name())
            .collect(Collectors.joining(" and "));
    return " There are many such equilibria; this is the one with the whole initial population uninfected."
        + (gone.isEmpty()
            ? ""
            : " Those who start in "
                + names
                + " stay there: nobody comes back from there, and the equations do not show that they are alive.");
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
    double scale =
        IntStream.range(0, size).mapToDouble(i -> candidate.side(i).hi()).max().orElse(0);
    if (!Double.isFinite(scale)) {
      return false;
    }
    if (!isContinuous()) {
      return IntStream.range(0, size)
          .allMatch(i -> isSettled(i, candidate) || candidate.side(i).hi() < 1e-100);
    }
    return isOverRanges()
        || IntStream.range(0, size).allMatch(i -> candidate.side(i).width() <= 1e-8 * scale);
  }

  /** If the system without infection jumps, a bounded attractor need not hold an equilibrium. */
  private boolean isContinuous() {
    return form.balances().stream()
        .map(balance -> balance.rate().minus(ofInfected(balance.rate())))
        .noneMatch(rate -> Continuity.mayJump(rate.toExpr(), Trait.STATE));
  }

  private boolean isOverRanges() {
    Evaluator values = new Evaluator(encloser.valuation());
    return !setting.theory().ranged().stream()
        .allMatch(p -> p.isOneNumber(values.enclose(p.ref())));
  }

  private Box ofClosedPopulations(Box attracting, Set<Integer> susceptible) {
    closed = true;
    Set<Integer> open =
        susceptible.stream().filter(i -> !isSettled(i, attracting)).collect(Collectors.toSet());
    List<Total> populations = populations(open);
    List<Total> conserved =
        setting.theory().denseTotals().stream()
            .filter(
                total -> populations.contains(total) || Collections.disjoint(total.states(), open))
            .filter(this::isConserved)
            .toList();
    Box start = allSusceptible(attracting, populations, open);

    if (IntStream.range(0, size).allMatch(i -> isAtRest(i, start, attracting))) {
      return start;
    }
    Box settled = attractor(conserved);
    if (!isSharp(settled)) {
      String names =
          IntStream.range(0, size)
              .filter(i -> !settled.side(i).isWithin(1e-8))
              .mapToObj(i -> form.balances().get(i).state().name())
              .limit(5)
              .collect(Collectors.joining(", "));
      throw new Obstruction(
          "without infection, " + names + " could not be shown to settle at an equilibrium");
    }
    return settled;
  }

  /** Sums that never grow, so that they count people, and not cases or a reservoir. */
  private List<Total> populations(Set<Integer> susceptible) {
    List<Total> chosen = new ArrayList<>();
    setting.theory().denseTotals().stream()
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

  private boolean isConserved(Total total) {
    return ofInfected(total.rate()).equals(total.rate());
  }

  private boolean isAtRest(int state, Box start, Box attracting) {
    Interval rate = rateOf(state, start);
    Interval side = attracting.side(state);
    boolean settles =
        isSettled(state, attracting)
            || (isOverRanges()
                && isContinuous()
                && side.isBounded()
                && side.equals(start.side(state)));
    return rate.isZero() || (settles && rate.holdsZero());
  }

  private Interval rateOf(int state, Box there) {
    return encloser.prepare(form.balances().get(state).rate()).over(there);
  }

  private static boolean isSettled(int state, Box attracting) {
    return attracting.side(state).isWithin(1e-8);
  }

  /**
   * Each population that does not settle by itself, with all its living members moved to its
   * susceptible states.
   */
  private Box allSusceptible(Box attracting, List<Total> populations, Set<Integer> susceptible) {
    Evaluator values = new Evaluator(encloser.valuation());
    Interval[] initial =
        setting.theory().model().states().stream()
            .map(state -> values.enclose(state.initial()))
            .toArray(Interval[]::new);
    Interval[] sides = IntStream.range(0, size).mapToObj(attracting::side).toArray(Interval[]::new);
    for (Total total : populations) {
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
    // Any other state keeps its initial value only if nothing moves it, wherever it is. Else a box
    // of parameters could choose an equilibrium that none of its points does.
    Box unsettled = new Box(sides.clone(), Map.of(), Map.of());
    IntStream.range(0, size)
        .filter(i -> populations.stream().noneMatch(total -> total.states().contains(i)))
        .filter(i -> !isSettled(i, attracting) && rateOf(i, unsettled).isZero())
        .forEach(i -> sides[i] = initial[i]);
    return new Box(sides, Map.of(), Map.of());
  }

  /** The recovered may be susceptible again, but nobody is among them before an outbreak. */
  private List<Integer> neverInfected(List<Integer> susceptible) {
    List<Integer> first = susceptible.stream().filter(i -> !isFedByInfected(i)).toList();
    return first.isEmpty() ? susceptible : first;
  }

  private boolean isFedByInfected(int state) {
    return !ofInfected(form.balances().get(state).production()).isZero();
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
    return IntStream.range(0, size)
        .filter(i -> !infected.contains(i))
        .filter(mayTakeThem)
        .filter(this::isFedByInfected)
        .boxed()
        .toList()
        .equals(List.of(state));
  }

  private Polynomial ofInfected(Polynomial sum) {
    return sum.keep(
        term ->
            term.powers().stream()
                .anyMatch(p -> Signs.isOfState(p) && infected.contains(Box.stateOf(p))));
  }
}
