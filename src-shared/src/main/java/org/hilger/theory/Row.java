package org.hilger.theory;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hilger.expr.Polynomial;
import org.hilger.math.Interval;
import org.hilger.theory.Encloser.Prepared;

/** One equation in normal form, ready to be enclosed on many boxes. */
final class Row {
  /** P ≤ inflow + Σ gains_j·x_j on some box, or P ≥ that. Gains of 0 are left out. */
  record Linear(double inflow, Map<Integer, Double> gains) {
    boolean isFinite() {
      return Double.isFinite(inflow) && gains.values().stream().allMatch(Double::isFinite);
    }
  }

  private final Balance balance;
  private final Prepared production;
  private final Prepared loss;
  private final Prepared constant;
  private final Prepared nonlinear;
  private final Map<Integer, Prepared> linear;
  private final Map<Integer, Prepared> byInfected;
  private final Map<Integer, Prepared> byOthers;

  Row(Balance balance, Production split, Encloser encloser) {
    this.balance = balance;
    production = encloser.prepare(balance.production());
    loss = encloser.prepare(balance.loss());
    constant = encloser.prepare(split.constant());
    nonlinear = encloser.prepare(split.nonlinear());
    linear = prepare(split.linear(), encloser);
    byInfected = prepare(split.byInfected(), encloser);
    byOthers = prepare(split.byOthers(), encloser);
  }

  private static Map<Integer, Prepared> prepare(Map<Integer, Polynomial> parts, Encloser encloser) {
    Map<Integer, Prepared> prepared = new TreeMap<>();
    parts.forEach((state, part) -> prepared.put(state, encloser.prepare(part)));
    return prepared;
  }

  Balance balance() {
    return balance;
  }

  int index() {
    return balance.state().index();
  }

  String name() {
    return balance.state().name();
  }

  int cost() {
    return 3 * production.cost() + loss.cost();
  }

  Interval production(Box box) {
    return nonNegative(production, box);
  }

  Interval loss(Box box) {
    return nonNegative(loss, box);
  }

  private static Interval nonNegative(Prepared part, Box box) {
    return part.isZero()
        ? Interval.ZERO
        : box.remember(part, () -> part.over(box).narrow(Interval.NON_NEGATIVE));
  }

  /** With the nonlinear terms as part of the inflow. */
  Linear withFixedNonlinear(Box box, boolean upper) {
    return linear(
        nonNegative(constant, box).plus(nonNegative(nonlinear, box)), Map.of(), box, upper);
  }

  Linear byInfected(Box box, boolean upper) {
    return linear(nonNegative(constant, box), byInfected, box, upper);
  }

  Linear byOthers(Box box, boolean upper) {
    return linear(nonNegative(constant, box), byOthers, box, upper);
  }

  private Linear linear(Interval inflow, Map<Integer, Prepared> more, Box box, boolean upper) {
    Map<Integer, Interval> sums = new TreeMap<>();
    Stream.of(linear, more)
        .forEach(
            parts ->
                parts.forEach((j, part) -> sums.merge(j, nonNegative(part, box), Interval::plus)));
    Map<Integer, Double> gains = new TreeMap<>();
    sums.forEach((j, gain) -> gains.put(j, upper ? gain.hi() : gain.lo()));
    gains.values().removeIf(gain -> gain <= 0);
    return new Linear(upper ? inflow.hi() : inflow.lo(), gains);
  }
}
