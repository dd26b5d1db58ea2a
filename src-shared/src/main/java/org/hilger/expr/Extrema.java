package org.hilger.expr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Interval;
import org.hilger.timescale.TimeScaleException;
import org.jspecify.annotations.Nullable;

/** Encloses the supremum or infimum of an expression on a space, by branch and bound. */
public final class Extrema {
  private record Candidate(Region region, Interval range, @Nullable Expr loosest) {}

  private static final double TOLERANCE = 1e-13;

  private final Expr expr;
  private final Space space;
  private final Sharpener sharpener;
  private final int budget;

  /** Its lower end is a value that the expression reaches or exceeds. */
  private Interval reached = Interval.REALS;

  private Extrema(Expr expr, Space space, int budget) {
    this.expr = expr;
    this.space = space;
    this.budget = Math.min(budget, Prover.budget(expr));
    sharpener = new Sharpener(expr);
  }

  /**
   * Encloses the supremum if {@code upper}, else the infimum. An infinite one has an infinite end.
   */
  public static Interval find(Expr expr, boolean upper, Space space, int regions) {
    if (!upper) {
      return find(expr.negated(), true, space, regions).negate();
    }
    Interval ceiling =
        space
            .onePeriod()
            .map(period -> new Extrema(expr, period, regions).supremum(Interval.UNKNOWN))
            .orElse(Interval.UNKNOWN);
    return new Extrema(expr, space, regions).supremum(ceiling);
  }

  /** Encloses all values of an expression on a space. */
  public static Interval range(Expr expr, Space space, int regions) {
    Interval range = find(expr, false, space, regions).upTo(find(expr, true, space, regions));
    // One point without a value leaves no supremum, but the other points may have values.
    return range.isNowhereDefined() ? Interval.UNKNOWN : range;
  }

  private Interval supremum(Interval ceiling) {
    Interval cap = ceiling.isDefined() ? Interval.REALS.upTo(ceiling) : Interval.REALS;
    Queue<Candidate> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(
                    (Candidate c) -> c.range.isDefined() ? -c.range.hi() : Double.NEGATIVE_INFINITY)
                .thenComparingInt(c -> c.region.depth()));
    List<Candidate> closed = new ArrayList<>();
    open.add(assess(space.whole(), cap));
    for (int regions = 1;
        regions < budget && !open.isEmpty() && !isSettled(open.element());
        regions += 2) {
      Cancellation.check();
      Candidate top = open.remove();
      try {
        List<Candidate> halves =
            space.split(top.region, top.loosest).stream()
                .map(half -> assess(half, top.range))
                .toList();
        open.addAll(halves);
        if (halves.isEmpty()) {
          closed.add(top);
        }
      } catch (TimeScaleException e) {
        closed.add(top);
      }
      if (closed.stream().anyMatch(c -> c.range.hi() == Double.POSITIVE_INFINITY)) {
        break;
      }
    }
    closed.addAll(open);
    Interval bound = closed.stream().map(Candidate::range).reduce(Interval::max).orElseThrow();
    return bound.narrow(reached.upTo(Interval.REALS));
  }

  private boolean isSettled(Candidate top) {
    return top.range.isDefined() && reached.upTo(top.range).isWithin(TOLERANCE);
  }

  private Candidate assess(Region region, Interval cap) {
    Interval range = null;
    Sharpener.Result highest = null;
    for (Map<Expr, Interval> box : space.boxes(region)) {
      Sharpener.Result result = sharpener.over(box, space.outside());
      range = range == null ? result.range() : range.hull(result.range());
      highest = highest == null || result.range().hi() > highest.range().hi() ? result : highest;
    }
    if (range == null || highest == null) {
      return new Candidate(region, Interval.UNKNOWN, null);
    }
    for (Witness point : space.points(region, highest.highest())) {
      Interval value = new Evaluator(point.valuation()).enclose(expr);
      reached = value.isDefined() ? reached.max(value) : reached;
    }
    return new Candidate(region, cap.isDefined() ? range.narrow(cap) : range, highest.loosest());
  }
}
