package org.hilger.theory;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;
import org.hilger.math.Truth;

/**
 * What flows back from the rest of a population is at most k·(N − x). That part acts as a loss of
 * x, which gives limsup x ≤ (c + k·N)/(a + k): the susceptible of a model with vaccination.
 */
final class ReturnRule implements BoundRule {
  private final Total total;
  private final Set<Integer> members;
  private final List<Row> rows;
  private final Encloser encloser;

  /** For a total whose weights are all 1. */
  ReturnRule(Total total, List<Row> all, Encloser encloser) {
    this.total = total;
    this.encloser = encloser;
    members = total.states();
    // The bound on x at t must come from the same time as the inflow.
    rows =
        all.stream()
            .filter(
                row ->
                    members.contains(row.index()) && !row.balance().production().has(Trait.SHIFTED))
            .toList();
  }

  @Override
  public void apply(Box box, Estimate estimate) {
    Interval whole = box.ofSum(total.sum());
    for (Row row : Double.isFinite(whole.hi()) ? rows : List.<Row>of()) {
      Row.Linear production = row.withFixedNonlinear(box, true);
      Interval inflow = Interval.of(0, production.inflow());
      double back = 0;
      for (Map.Entry<Integer, Double> gain : production.gains().entrySet()) {
        if (members.contains(gain.getKey()) && gain.getKey() != row.index()) {
          back = Math.max(back, gain.getValue());
        } else {
          inflow = inflow.plus(Interval.of(0, gain.getValue()).times(box.side(gain.getKey())));
        }
      }
      Interval k = Interval.point(back);
      Interval explicit = encloser.prepare(row.balance().explicitLoss()).over(box).plus(k);
      if (back > 0 && encloser.graininess().times(explicit).atMost(Interval.ONE) == Truth.TRUE) {
        Interval c = inflow;
        Interval a = row.loss(box);
        double bound = c.plus(k.times(whole)).dividedBy(a.plus(k)).hi();
        estimate.offer(
            row.index(), true, bound, () -> derive(row, c.hi(), k.hi(), whole.hi(), a.lo(), bound));
      }
    }
  }

  private List<Line> derive(
      Row row, double inflow, double back, double whole, double loss, double bound) {
    Expr x = row.balance().state().state();
    Expr k = Line.number(back);
    Expr c = Line.number(inflow);
    Expr n = Line.number(whole);
    WrittenParts written = new WrittenParts(row.balance());
    return List.of(
        WrittenParts.limit("(" + Printer.print(total.sum().toExpr()) + ")", true, n, whole),
        new Line.Inequality(
            written.derivative(),
            Relation.AT_MOST,
            List.of(
                Expr.sum(
                    List.of(
                        c,
                        k.times(n.minus(x)),
                        Line.number(loss).times(written.lossFactor()).negated())))),
        WrittenParts.limit(
            row.name(), true, c.plus(k.times(n)).over(Line.number(loss).plus(k)), bound));
  }
}
