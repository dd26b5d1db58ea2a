package org.hilger.theory;

import java.util.List;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Relation;
import org.hilger.math.Interval;

/**
 * x^Δ ≤ b − a·x with a > 0 gives limsup x ≤ b/a, whether the loss is at t or at σ(t); likewise from
 * below.
 */
record ScalarRule(List<Row> rows) implements BoundRule {
  @Override
  public void apply(Box box, Estimate estimate) {
    for (Row row : rows) {
      Interval production = row.production(box);
      Interval loss = row.loss(box);
      if (loss.lo() > 0) {
        estimate.offer(
            row.index(),
            true,
            production.dividedBy(loss).hi(),
            () -> derive(row, true, production.hi(), loss.lo()));
      }
      if (production.lo() > 0 && loss.hi() > 0 && Double.isFinite(loss.hi())) {
        double least = Interval.point(production.lo()).dividedBy(Interval.point(loss.hi())).lo();
        estimate.offer(
            row.index(), false, least, () -> derive(row, false, production.lo(), loss.hi()));
      }
    }
  }

  private static List<Line> derive(Row row, boolean above, double production, double loss) {
    WrittenParts written = new WrittenParts(row.balance());
    Relation relation = above ? Relation.AT_MOST : Relation.AT_LEAST;
    Expr b = Line.number(production);
    Expr a = Line.number(loss);
    return List.of(
        new Line.Inequality(written.production(), relation, List.of(b)),
        new Line.Inequality(
            written.loss(), above ? Relation.AT_LEAST : Relation.AT_MOST, List.of(a)),
        new Line.Inequality(
            written.derivative(), relation, List.of(b.minus(a.times(written.lossFactor())))),
        WrittenParts.limit(row.name(), above, b.over(a), production / loss));
  }
}
