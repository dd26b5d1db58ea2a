package org.hilger.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hilger.expr.Line;
import org.hilger.math.Comparison;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;

/**
 * If x^Δ ≤ c + B·x − a·x and a − B is a non-singular M-matrix, then limsup x ≤ (a − B)⁻¹c; likewise
 * from below. With c = 0 the states tend to 0. It works block by block, from the sources down.
 */
record LinearRule(List<Row> rows) implements BoundRule {
  @Override
  public void apply(Box box, Estimate estimate) {
    solve(
        new LinearSystem(
            rows,
            box,
            true,
            row ->
                firstFinite(
                    row.withFixedNonlinear(box, true),
                    row.byOthers(box, true),
                    row.byInfected(box, true))),
        true,
        estimate);
    solve(byInfected(rows, box), true, estimate);
    solve(
        new LinearSystem(
            rows,
            box,
            true,
            row -> firstFinite(row.byOthers(box, true), row.byInfected(box, true))),
        true,
        estimate);
    solve(
        new LinearSystem(rows, box, false, row -> row.withFixedNonlinear(box, false)),
        false,
        estimate);
  }

  static LinearSystem byInfected(List<Row> rows, Box box) {
    return new LinearSystem(
        rows,
        box,
        true,
        row ->
            firstFinite(
                row.byInfected(box, true),
                row.withFixedNonlinear(box, true),
                row.byOthers(box, true)));
  }

  private static Row.Linear firstFinite(Row.Linear... choices) {
    return Arrays.stream(choices).filter(Row.Linear::isFinite).findFirst().orElse(choices[0]);
  }

  private void solve(LinearSystem system, boolean above, Estimate estimate) {
    Comparison whole = system.comparison();
    for (List<Integer> block : whole.graph().components()) {
      if (!block.stream().allMatch(system::isUsable)) {
        continue;
      }
      Set<Integer> inside = Set.copyOf(block);
      double[] inflow =
          block.stream()
              .mapToDouble(i -> inflow(system.production(i), inside, above, estimate))
              .toArray();
      Comparison part = whole.restrictedTo(block);
      if (Arrays.stream(inflow).allMatch(c -> c == 0)) {
        if (above && block.stream().anyMatch(i -> estimate.upper(i).value() > 0) && part.decays()) {
          Lazy<List<Line>> reason = new Lazy<>(() -> vanishing(system, block, part));
          block.forEach(i -> estimate.offer(i, true, 0, reason));
        }
      } else if (Arrays.stream(inflow).allMatch(Double::isFinite)) {
        part.equilibrium(inflow, above).ifPresent(x -> offer(system, block, x, above, estimate));
      }
    }
  }

  /** The states outside the block count at their limits, so one that tends to 0 adds nothing. */
  private static double inflow(
      Row.Linear production, Set<Integer> block, boolean above, Estimate estimate) {
    Interval sum = Interval.point(production.inflow());
    for (Map.Entry<Integer, Double> gain : production.gains().entrySet()) {
      sum =
          block.contains(gain.getKey())
              ? sum
              : sum.plus(Interval.point(gain.getValue()).times(estimate.side(gain.getKey())));
    }
    return above ? sum.hi() : sum.lo();
  }

  private void offer(
      LinearSystem system, List<Integer> block, double[] x, boolean above, Estimate estimate) {
    Set<Integer> inside = Set.copyOf(block);
    for (int k = 0; k < block.size(); k++) {
      int state = block.get(k);
      double value = x[k];
      Map<Integer, Double> sources = new TreeMap<>();
      system.production(state).gains().keySet().stream()
          .filter(j -> !inside.contains(j))
          .forEach(j -> sources.put(j, (above ? estimate.upper(j) : estimate.lower(j)).value()));
      estimate.offer(
          state,
          above,
          value,
          () -> {
            List<Line> lines = new ArrayList<>(system.lines(block));
            sources.forEach(
                (j, bound) ->
                    lines.add(
                        WrittenParts.limit(rows.get(j).name(), above, Line.number(bound), bound)));
            lines.add(
                WrittenParts.limit(
                    rows.get(state).name(),
                    above,
                    Line.symbol("the equilibrium of this system"),
                    value));
            return lines;
          });
    }
  }

  private static List<Line> vanishing(LinearSystem system, List<Integer> block, Comparison part) {
    List<Line> lines = new ArrayList<>(system.lines(block));
    double gain = part.loopGain();
    String loop =
        gain < 1e-20
            ? "Nothing lasting feeds " + system.names(block)
            : "The loop gain of "
                + system.names(block)
                + " is "
                + Numbers.readable(gain, Numbers.digitsToTellApart(gain, 1))
                + " < 1, and nothing lasting feeds "
                + (block.size() > 1 ? "them" : "it");
    lines.add(new Line.Remark(loop + ", so the limit is 0."));
    return lines;
  }
}
