package org.hilger.theory;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;

/** The hypotheses under which no state turns negative, on a box that holds for all time. */
final class Positivity {
  private static final int REGIONS = 200;

  private final Setting setting;
  private final BitSet strict = new BitSet();

  /** Throws {@link Obstruction} if a hypothesis cannot be shown. */
  Positivity(Setting setting, Box box, IntPredicate startsPositive) {
    this.setting = setting;
    setting.theory().requireForm().balances().forEach(this::requireNoPoleInTime);
    for (Balance balance : setting.theory().form().balances()) {
      int state = balance.state().index();
      if (holds(balance, box, Relation.LESS)) {
        strict.set(state, startsPositive.test(state));
      } else if (!holds(balance, box, Relation.AT_MOST)) {
        throw tooLarge(balance, box);
      }
    }
    if (setting.hasIntervals()) {
      // Inside an interval x^σ/x is 1, so what is a loss across a gap may be a drain there.
      setting
          .theory()
          .denseForm()
          .obstacle()
          .ifPresent(
              obstacle -> {
                throw new Obstruction("inside an interval, " + obstacle.reason());
              });
      growth().requireBoundedLosses();
    }
  }

  Growth growth() {
    return setting.growth(strict);
  }

  private void requireNoPoleInTime(Balance balance) {
    for (Monomial term : balance.rate().terms().keySet()) {
      Expr ofTime =
          term.keep(
                  power ->
                      power.atom().traits().has(Trait.TIME)
                          && !power.atom().traits().has(Trait.STATE))
              .toExpr();
      Expr hasValue = Relation.AT_LEAST.of(Builtin.ABS.of(ofTime), Leaf.ZERO);
      if (!new Evaluator(setting.allTimes().valuation()).enclose(ofTime).isDefined()
          && Prover.decide(hasValue, Space.of(hasValue, setting.clock(), setting.ranges()), REGIONS)
                  .truth()
              != Truth.TRUE) {
        throw new Obstruction(
            Printer.print(ofTime)
                + " in the equation of "
                + balance.state().name()
                + " may have no value, or no bound, at some time");
      }
    }
  }

  /** Whether a state is above 0 at all times. */
  boolean staysPositive(int state) {
    return strict.get(state);
  }

  private Interval shareLost(Balance balance, Box box) {
    Encloser encloser = setting.allTimes();
    return encloser.graininess().times(encloser.prepare(balance.explicitLoss()).over(box));
  }

  /** μ·E < 1, or ≤ 1. */
  private boolean holds(Balance balance, Box box, Relation relation) {
    if (!setting.theory().form().hasGaps()
        || relation.holds(shareLost(balance, box), Interval.ONE) == Truth.TRUE) {
      return true;
    }
    // A rate may be large only where the graininess is small.
    Expr condition = relation.of(Leaf.GRAININESS.times(balance.explicitLoss().toExpr()), Leaf.ONE);
    return !balance.explicitLoss().has(Trait.STATE)
        && Prover.decide(condition, Space.of(condition, setting.clock(), setting.ranges()), REGIONS)
                .truth()
            == Truth.TRUE;
  }

  private Obstruction tooLarge(Balance balance, Box box) {
    double share = shareLost(balance, box).hi();
    String name = balance.state().name();
    return new Obstruction(
        "the explicit loss "
            + setting.theory().form().spanOfLoss(balance, true).excerpt()
            + " may remove more than all of "
            + name
            + " in one step ("
            + (Double.isFinite(share)
                ? "μ·E can reach "
                    + Numbers.readable(share, Numbers.digitsToTellApart(share, 1))
                    + " > 1"
                : "μ·E has no bound"
                    + (balance.explicitLoss().has(Trait.STATE) ? " over all initial states" : ""))
            + "); a loss in "
            + name
            + "^σ never does");
  }

  /**
   * Throws {@link Obstruction} unless each solution in a box exists for as long as the scale does.
   */
  void requireSolutionsExist(Box box) {
    Valuation others = setting.allTimes().valuation();
    Evaluator anywhere =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.State s
                    ? box.side(s.index())
                        .narrow(staysPositive(s.index()) ? Interval.POSITIVE : Interval.REALS)
                    : others.of(leaf));
    for (Compartment state : setting.theory().model().states()) {
      for (Compartment.Term term : state.terms()) {
        if (!anywhere.enclose(term.expr()).isDefined()) {
          throw new Obstruction(
              "the term " + term.span().excerpt() + " may have no value at some time or state");
        }
      }
    }
    if (setting.hasIntervals()
        && !setting.theory().model().states().stream()
            .allMatch(state -> box.side(state.index()).isBounded())) {
      growth().requireNoBlowUp();
    }
  }
}
