package org.hilger.theory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Polynomial;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;

/** A box that the solution from the stated initial values stays in for all time. */
public final class Invariant {
  private static final int ROUNDS = 3;

  private final Setting setting;
  private final Interval[] initial;
  private final Interval[] sides;
  private final Map<Polynomial, Interval> sums = new LinkedHashMap<>();
  private final Positivity positivity;

  /** Throws {@link Obstruction} if the solution cannot be shown to stay ≥ 0. */
  Invariant(Setting setting) {
    this.setting = setting;
    setting.theory().requireForm();
    initial =
        setting.theory().model().states().stream().map(this::initialValue).toArray(Interval[]::new);
    sides = new Interval[initial.length];
    Arrays.fill(sides, Interval.NON_NEGATIVE);
    for (int round = 0; round < ROUNDS; round++) {
      Box box = box();
      List<Object> before = progress();
      setting
          .theory()
          .totals()
          .forEach(total -> narrow(new TotalRule(total, setting.allTimes()), box));
      setting.theory().form().balances().forEach(balance -> narrow(balance, box));
      if (progress().equals(before)) {
        break;
      }
    }
    // Each step keeps the box while μ·E ≤ 1, and μ·E ≤ 1 on the box, so induction gives both.
    positivity = new Positivity(setting, box(), state -> initial[state].isPositive());
    IntStream.range(0, sides.length)
        .filter(positivity::staysPositive)
        .forEach(i -> sides[i] = sides[i].narrow(Interval.POSITIVE));
  }

  private List<Object> progress() {
    return List.of(List.of(sides), List.copyOf(sums.values()));
  }

  private Interval initialValue(Compartment state) {
    Interval value = new Evaluator(setting.allTimes().valuation()).enclose(state.initial());
    if (!value.isDefined() || !value.isNonNegative()) {
      throw new Obstruction("the initial value of " + state.name() + " may be negative");
    }
    return value;
  }

  private void narrow(TotalRule rule, Box box) {
    Total total = rule.total();
    Interval start = total.initial(setting.theory().model(), setting.allTimes().valuation());
    Interval change = rule.inflow(Interval.ZERO, false, box);
    Interval range = sums.getOrDefault(total.sum(), Interval.NON_NEGATIVE);
    range =
        range
            .narrow(change.isNonPositive() ? Interval.ZERO.upTo(start) : range)
            .narrow(change.isNonNegative() ? start.upTo(Interval.REALS) : range);
    for (TotalRule.Flow flow : rule.flows(box)) {
      range = range.narrow(start.hull(flow.equilibrium()).withLimits().whereDefined());
    }
    sums.put(total.sum(), range);
    for (Total.Member member : total.members()) {
      int i = member.state().index();
      sides[i] =
          sides[i].narrow(Interval.ZERO.upTo(range.dividedBy(Interval.exactly(member.weight()))));
    }
  }

  /** A step ends at a weighted mean of x and P/a. */
  private void narrow(Balance balance, Box box) {
    int i = balance.state().index();
    Interval production =
        setting.allTimes().prepare(balance.production()).over(box).narrow(Interval.NON_NEGATIVE);
    Interval loss =
        setting.allTimes().prepare(balance.loss()).over(box).narrow(Interval.NON_NEGATIVE);
    Interval balanced =
        loss.isZero() ? initial[i].upTo(Interval.REALS) : production.dividedBy(loss).whereDefined();
    sides[i] = sides[i].narrow(initial[i].hull(balanced).withLimits().whereDefined());
  }

  Positivity positivity() {
    return positivity;
  }

  Box box() {
    return new Box(sides.clone(), new HashMap<>(sums), Map.of());
  }

  /** The words that a fact about the box needs if the solution may blow up or lose its value. */
  public String proviso() {
    try {
      positivity.requireSolutionsExist(box());
      if (setting.hasIntervals()) {
        // A solution ends at a switch if both sides lead back to it.
        setting.theory().model().states().forEach(Continuity::require);
      }
      return "";
    } catch (Obstruction e) {
      return ", for as long as the solution exists";
    }
  }

  /** Whether a condition holds throughout the box. */
  public boolean implies(Expr condition) {
    return OnBox.truth(condition, box(), setting.allTimes(), setting.theory().form()) == Truth.TRUE;
  }
}
