package org.hilger.theory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Rational;
import org.hilger.model.Compartment;

/**
 * A Lipschitz constant of the right-hand side in the sum norm, on a box that the solution stays in.
 */
public final class Lipschitz {
  private static final int STATES_SHOWN = 40;

  private final List<Compartment> states;
  private final Interval[] sides;
  private final Interval[] columns;

  /** Throws {@link Obstruction} if there is none for the times up to {@code end}. */
  public Lipschitz(Setting setting, List<Assumption> assumptions, Interval end) {
    Theory theory = setting.theory();
    states = theory.model().states();
    if (theory.form().hasGaps() || states.isEmpty()) {
      throw new Obstruction("this test is for equations on R");
    }
    Valuation always = setting.allTimes().valuation();
    Valuation times = always.with(Leaf.TIME, new Evaluator(always).enclose(Leaf.TIME).upTo(end));
    Optional<Box> invariant =
        invariantOf(setting).filter(box -> Regularity.holdsAround(states, box.valuation(times)));
    sides =
        states.stream()
            .map(state -> invariant.map(box -> box.side(state.index())).orElse(Interval.REALS))
            .toArray(Interval[]::new);
    assumptions.forEach(assumption -> assume(assumption, setting));
    Box box = invariant.orElse(Box.orthant(0)).withSides(sides);
    Evaluator there = new Evaluator(box.valuation(times));
    Rewriter unshift = Rewriter.ofShiftedStates(state -> state.at(false));
    Map<Expr, Derivative> derivatives = new HashMap<>();
    columns = states.stream().map(state -> Interval.ZERO).toArray(Interval[]::new);
    for (Compartment state : states) {
      Cancellation.check();
      Continuity.require(state);
      requireValue(state, there);
      Expr rate = unshift.rewrite(state.rate());
      for (Expr.State other : Variables.of(rate).states()) {
        Expr derivative = derivatives.computeIfAbsent(other, Derivative::new).of(rate);
        Interval slope = there.enclose(derivative).whereDefined();
        if (invariant.isPresent()) {
          slope =
              slope.narrow(
                  OnBox.enclose(theory.form().expand(derivative), box, setting.allTimes()));
        }
        if (!slope.isBounded()) {
          throw new Obstruction(
              "the effect of "
                  + other.name()
                  + " on "
                  + state.name()
                  + " has no bound while "
                  + other.name()
                  + " is only known to lie in "
                  + Numbers.readable(sides[other.index()], Numbers.BRIEF)
                  + "; an assume line that is not refuted can bound a state");
        }
        columns[other.index()] = columns[other.index()].plus(slope.abs());
      }
    }
  }

  private static Optional<Box> invariantOf(Setting setting) {
    try {
      return Optional.of(setting.invariant().box());
    } catch (Obstruction e) {
      // A constant that holds for all real states needs no box.
      return Optional.empty();
    }
  }

  /** An assumption on a sum of states bounds each of them by what the others leave. */
  private void assume(Assumption assumption, Setting setting) {
    Map<Monomial, Rational> terms = setting.theory().form().expand(assumption.subject()).terms();
    if (!terms.keySet().stream().allMatch(term -> term.toExpr() instanceof Expr.State)) {
      return;
    }
    for (Map.Entry<Monomial, Rational> term : terms.entrySet()) {
      Interval rest = assumption.range(setting.allTimes().valuation());
      for (Map.Entry<Monomial, Rational> other : terms.entrySet()) {
        rest =
            other.equals(term)
                ? rest
                : rest.minus(
                    sides[stateOf(other.getKey())].times(Interval.exactly(other.getValue())));
      }
      int state = stateOf(term.getKey());
      sides[state] =
          sides[state]
              .intersect(rest.dividedBy(Interval.exactly(term.getValue())))
              .orElseThrow(() -> new Obstruction("no solution can satisfy all that is assumed"));
    }
  }

  private static int stateOf(Monomial state) {
    return Box.stateOf(state.powers().get(0));
  }

  private static void requireValue(Compartment state, Evaluator there) {
    for (Compartment.Term term : state.terms()) {
      if (!there.enclose(term.expr()).isDefined()) {
        throw new Obstruction(
            "the term " + term.span().excerpt() + " may have no value at some time or state");
      }
    }
  }

  /** L, the greatest column sum of sup |∂_j f_i|. */
  public Interval constant() {
    return Arrays.stream(columns).reduce(Interval::max).orElseThrow().upperEnd();
  }

  public Line table() {
    return new Line.Table(
        List.of("State", "Stays in", "Effect on all rates"),
        states.stream()
            .limit(STATES_SHOWN)
            .map(
                state ->
                    List.of(
                        state.name(),
                        Numbers.readable(sides[state.index()], 7),
                        Numbers.upperEnd(columns[state.index()], 7)))
            .toList());
  }
}
