package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Truth;
import org.jspecify.annotations.Nullable;

/**
 * N^Δ ≤ c − ν·N gives limsup N ≤ c/ν, and likewise from below; N then bounds each of its states.
 */
final class TotalRule implements BoundRule {
  /** N^Δ lies in {@code inflow} − ν·N, with N taken at σ(t) if {@code shifted}. */
  record Flow(Interval inflow, Interval nu, boolean shifted) {
    Interval equilibrium() {
      return inflow.dividedBy(nu);
    }
  }

  private final Total total;
  private final Interval graininess;
  private final Encloser.Prepared rest;
  private final List<Interval> nowRates;
  private final List<Interval> nextRates;

  TotalRule(Total total, Encloser encloser) {
    this.total = total;
    graininess = encloser.graininess();
    rest = encloser.prepare(total.rest());
    nowRates =
        total.members().stream()
            .map(member -> encloser.coefficient(member.now()).negate())
            .toList();
    nextRates =
        total.members().stream()
            .map(member -> encloser.coefficient(member.next()).negate())
            .toList();
  }

  Total total() {
    return total;
  }

  /** Each choice of ν that is worth trying: the least and greatest loss rates of the states. */
  List<Flow> flows(Box box) {
    List<Flow> flows = new ArrayList<>();
    for (boolean shifted : List.of(false, true)) {
      List<Interval> rates = shifted ? nextRates : nowRates;
      Stream.of(
              rates.stream()
                  .reduce(Interval::min)
                  .filter(rate -> rate.lo() > 0)
                  .map(Interval::lowerEnd),
              IntStream.range(0, rates.size())
                  .filter(k -> !sideOf(k, box).isBounded())
                  .mapToObj(rates::get)
                  .reduce(Interval::min)
                  .filter(rate -> rate.lo() > 0)
                  .map(Interval::lowerEnd),
              rates.stream()
                  .reduce(Interval::max)
                  .filter(rate -> rate.hi() > 0 && rate.isBounded())
                  .map(Interval::upperEnd))
          .flatMap(Optional::stream)
          .distinct()
          // An explicit step with μ·ν > 1 overshoots, and then compares with nothing.
          .filter(nu -> shifted || graininess.times(nu).atMost(Interval.ONE) == Truth.TRUE)
          .forEach(nu -> flows.add(new Flow(inflow(nu, shifted, box), nu, shifted)));
    }
    return flows;
  }

  /** Encloses N^Δ + ν·N. */
  Interval inflow(Interval nu, boolean shifted, Box box) {
    Interval sum = box.remember(rest, () -> rest.over(box));
    for (int k = 0; k < nowRates.size(); k++) {
      Interval side = sideOf(k, box);
      Interval now = (shifted ? Interval.ZERO : nu).minus(nowRates.get(k));
      Interval next = (shifted ? nu : Interval.ZERO).minus(nextRates.get(k));
      sum = plusProduct(plusProduct(sum, now, side), next, side);
    }
    return sum;
  }

  /** Most rates are 0: a state is lost now or at the next point, and often at the rate ν itself. */
  private static Interval plusProduct(Interval sum, Interval rate, Interval side) {
    return rate.equals(Interval.ZERO) && side.isDefined() ? sum : sum.plus(rate.times(side));
  }

  private Interval sideOf(int k, Box box) {
    Total.Member member = total.members().get(k);
    Interval side = box.side(member.state().index());
    return member.weight().equals(Rational.ONE)
        ? side
        : side.times(Interval.exactly(member.weight()));
  }

  @Override
  public void apply(Box box, Estimate estimate) {
    Flow[] best = new Flow[2];
    for (Flow flow : flows(box)) {
      Interval limits = flow.equilibrium();
      best[0] = best[0] == null || limits.lo() > best[0].equilibrium().lo() ? flow : best[0];
      best[1] = best[1] == null || limits.hi() < best[1].equilibrium().hi() ? flow : best[1];
      estimate.offerTotal(total, limits);
    }
    Interval whole = estimate.total(total);
    List<Interval> parts =
        total.members().stream()
            .map(m -> estimate.side(m.state().index()).times(Interval.exactly(m.weight())))
            .toList();
    // The sums of the parts before each one, so that leaving one out costs no loop.
    List<Interval> before = new ArrayList<>(List.of(Interval.ZERO));
    parts.forEach(part -> before.add(before.get(before.size() - 1).plus(part)));
    Interval after = Interval.ZERO;
    for (int k = parts.size() - 1; k >= 0; k--) {
      Total.Member member = total.members().get(k);
      Interval others = before.get(k).plus(after);
      Interval side = whole.minus(others).dividedBy(Interval.exactly(member.weight()));
      Flow below = best[0];
      Flow above = best[1];
      estimate.offer(
          member.state().index(),
          true,
          Math.max(0, side.hi()),
          () -> derive(member, true, above, whole.hi(), others.lo()));
      estimate.offer(
          member.state().index(),
          false,
          side.lo(),
          () -> derive(member, false, below, whole.lo(), others.hi()));
      after = after.plus(parts.get(k));
    }
  }

  private List<Line> derive(
      Total.Member member, boolean above, @Nullable Flow flow, double whole, double others) {
    String name = "(" + Printer.print(total.sum().toExpr()) + ")";
    Relation relation = above ? Relation.AT_MOST : Relation.AT_LEAST;
    List<Line> lines = new ArrayList<>();
    double inflow = flow == null ? Double.NaN : above ? flow.inflow.hi() : flow.inflow.lo();
    if (flow != null && Math.abs(inflow / flow.nu.mid() - whole) <= 1e-9 * whole) {
      Expr nu = Line.number(flow.nu.mid());
      lines.add(
          new Line.Inequality(
              Line.symbol(name + "^Δ"),
              relation,
              List.of(
                  Line.number(inflow)
                      .minus(nu.times(Line.symbol(name + (flow.shifted ? "^σ" : "")))))));
      lines.add(WrittenParts.limit(name, above, Line.number(inflow).over(nu), whole));
    } else {
      lines.add(new Line.Inequality(Line.symbol(name), relation, List.of(Line.number(whole))));
    }
    double weight = member.weight().nearest();
    Expr share = Line.number(whole).minus(Line.number(others));
    lines.add(
        WrittenParts.limit(
            member.state().name(),
            above,
            weight == 1 ? share : share.over(Line.number(weight)),
            (whole - others) / weight));
    return lines;
  }
}
