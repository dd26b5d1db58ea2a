package org.hilger.theory;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Monomial;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;

/** Encloses the equilibrium of an autonomous model at which the infected states are 0. */
final class DiseaseFree {
  private final Setting setting;
  private final NormalForm form;
  private final Encloser encloser;
  private final Set<Integer> infected;
  private final int size;
  private final Box box;
  private Optional<ClosedPopulations> closed = Optional.empty();

  DiseaseFree(Setting setting, NewInfections infections) {

    this.setting = setting;
    form = setting.theory().denseForm();
    encloser = setting.allTimes();
    infected = setting.theory().infected();
    size = form.balances().size();
    infected.forEach(this::requireNoInflow);
    Box attracting = attractor(List.of());
    box = isSharp(attracting) ? attracting : ofClosedPopulations(attracting, infections);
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
    return closed
        .map(
            populations ->
                " There are many such equilibria; this is the one with the whole initial population uninfected."
                    + populations.leftOut())
        .orElse("");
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
        .map(balance -> balance.rate().minus(setting.theory().ofInfected(balance.rate())))
        .noneMatch(rate -> Continuity.mayJump(rate.toExpr(), Trait.STATE));
  }

  private boolean isOverRanges() {
    Evaluator values = new Evaluator(encloser.valuation());
    return !setting.theory().ranged().stream()
        .allMatch(p -> p.isOneNumber(values.enclose(p.ref())));
  }

  private Box ofClosedPopulations(Box attracting, NewInfections infections) {
    Set<Integer> open =
        infections.factors().stream()
            .filter(i -> !isSettled(i, attracting))
            .collect(Collectors.toSet());
    ClosedPopulations populations =
        new ClosedPopulations(setting.theory(), open, infections.divisors());
    closed = Optional.of(populations);
    List<Total> conserved =
        setting.theory().denseTotals().stream()
            .filter(
                total ->
                    populations.totals().contains(total)
                        || Collections.disjoint(total.states(), open))
            .filter(this::isConserved)
            .toList();
    Box start = allSusceptible(attracting, populations);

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

  private boolean isConserved(Total total) {
    return setting.theory().ofInfected(total.rate()).equals(total.rate());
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
  private Box allSusceptible(Box attracting, ClosedPopulations populations) {
    Evaluator values = new Evaluator(encloser.valuation());
    Interval[] initial =
        setting.theory().model().states().stream()
            .map(state -> values.enclose(state.initial()))
            .toArray(Interval[]::new);
    Interval[] sides = IntStream.range(0, size).mapToObj(attracting::side).toArray(Interval[]::new);
    populations.makeSusceptible(sides, initial);
    // Any other state keeps its initial value only if nothing moves it, wherever it is. Else a box
    // of parameters could choose an equilibrium that none of its points does.
    Box unsettled = new Box(sides.clone(), Map.of(), Map.of());
    IntStream.range(0, size)
        .filter(i -> populations.totals().stream().noneMatch(total -> total.states().contains(i)))
        .filter(i -> !isSettled(i, attracting) && rateOf(i, unsettled).isZero())
        .forEach(i -> sides[i] = initial[i]);
    return new Box(sides, Map.of(), Map.of());
  }
}
