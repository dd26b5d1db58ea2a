package org.hilger.theory;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hilger.expr.Line;
import org.hilger.math.Comparison;

/** The linear comparison x^Δ ≤ c + B·x − a·x on some box, or ≥. */
final class LinearSystem {
  private static final int ROWS_SHOWN = 8;

  private final List<Row> rows;
  private final List<Row.Linear> productions;
  private final double[] losses;
  private final boolean above;

  LinearSystem(List<Row> rows, Box box, boolean above, Function<Row, Row.Linear> linearise) {
    this.rows = rows;
    this.above = above;
    productions = rows.stream().map(linearise).toList();
    losses =
        rows.stream().mapToDouble(row -> above ? row.loss(box).lo() : row.loss(box).hi()).toArray();
  }

  Row.Linear production(int state) {
    return productions.get(state);
  }

  /** Whether a state's row can take part in an M-matrix. */
  boolean isUsable(int state) {
    return productions.get(state).isFinite() && losses[state] > 0 && Double.isFinite(losses[state]);
  }

  Comparison comparison() {
    return new Comparison(losses, productions.stream().map(Row.Linear::gains).toList());
  }

  List<Line> lines(List<Integer> states) {
    return states.stream()
        .limit(ROWS_SHOWN)
        .map(i -> WrittenParts.comparison(rows.get(i), productions.get(i), losses[i], above, rows))
        .toList();
  }

  String names(List<Integer> states) {
    return states.stream()
            .limit(ROWS_SHOWN)
            .map(i -> rows.get(i).name())
            .collect(Collectors.joining(", "))
        + (states.size() > ROWS_SHOWN ? ", …" : "");
  }
}
