package org.hilger.verify;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Space;
import org.hilger.expr.Valuation;
import org.hilger.expr.Witness;
import org.hilger.math.Interval;
import org.hilger.theory.Setting;
import org.hilger.theory.Theory;

/**
 * Decides a property for all values in the ranges: on the whole box, at its corners, then part by
 * part.
 */
final class RangeSearch {
  /** Boxes times states that one search may analyse. */
  private static final int WORK = 320;

  private static final int ALL_CORNERS_UP_TO = 3;

  private final Theory theory;
  private final Function<Setting, PropertyResult> test;
  private final List<Definition> ranged;
  private int budget;

  private RangeSearch(Theory theory, Function<Setting, PropertyResult> test) {
    this.theory = theory;
    this.test = test;
    ranged = theory.ranged();
    budget = Math.max(4, WORK / Math.max(4, theory.model().states().size()));
  }

  static PropertyResult decide(Theory theory, Function<Setting, PropertyResult> test) {
    RangeSearch search = new RangeSearch(theory, test);
    PropertyResult whole = search.on(Map.of());
    return whole.verdict() == Verdict.PROVED || search.ranged.isEmpty()
        ? whole
        : search.atPointsThenParts(whole);
  }

  private PropertyResult on(Map<Expr, Interval> box) {
    Cancellation.check();
    budget--;
    return PropertyResult.attempt(() -> test.apply(theory.within(box)));
  }

  private PropertyResult at(Map<Expr, Interval> point) {
    PropertyResult result = on(point);
    String values = new Witness(point, null, Valuation.STATED).describe();
    return result.saying(
        result.verdict(),
        result.summary()
            + (result.verdict() == Verdict.UNKNOWN ? " (" + values.strip() + ")" : values));
  }

  private PropertyResult atPointsThenParts(PropertyResult whole) {
    PropertyResult stuck = null;
    for (Map<Expr, Interval> point : points().stream().filter(this::givesAScale).toList()) {
      PropertyResult result = budget > 0 ? at(point) : whole;
      if (result.verdict() == Verdict.REFUTED) {
        return result;
      }
      stuck = stuck == null && result.verdict() == Verdict.UNKNOWN ? result : stuck;
    }
    // No box is proved that holds a point which is not.
    return stuck != null ? stuck : byParts(whole);
  }

  private boolean givesAScale(Map<Expr, Interval> point) {
    return !theory.model().clock().orElseThrow().excludes(Valuation.STATED.with(point));
  }

  private Set<Map<Expr, Interval>> points() {
    Set<Map<Expr, Interval>> points =
        new LinkedHashSet<>(List.of(valuesOf(i -> Evaluator.stated(ranged.get(i).ref()))));
    if (ranged.size() <= ALL_CORNERS_UP_TO) {
      IntStream.range(0, 1 << ranged.size())
          .forEach(corner -> points.add(valuesOf(i -> end(i, (corner >> i & 1) == 1))));
      return points;
    }
    for (int odd = -1; odd < ranged.size(); odd++) {
      int other = odd;
      points.add(valuesOf(i -> end(i, i == other)));
      points.add(valuesOf(i -> end(i, i != other)));
    }
    return points;
  }

  private Interval end(int parameter, boolean high) {
    Definition.Range range = ranged.get(parameter).range().orElseThrow();
    return high ? range.high() : range.low();
  }

  private Map<Expr, Interval> valuesOf(IntFunction<Interval> value) {
    Map<Expr, Interval> values = new LinkedHashMap<>();
    IntStream.range(0, ranged.size()).forEach(i -> values.put(ranged.get(i).ref(), value.apply(i)));
    return values;
  }

  private PropertyResult byParts(PropertyResult whole) {
    Deque<Map<Expr, Interval>> open =
        new ArrayDeque<>(halves(valuesOf(i -> end(i, false).upTo(end(i, true)))));
    PropertyResult weakest = null;
    int parts = 0;
    while (!open.isEmpty() && budget > 0) {
      Map<Expr, Interval> box = open.remove();
      PropertyResult result = on(box);
      if (result.verdict() == Verdict.PROVED) {
        weakest = weakest == null || result.failed().isPresent() ? result : weakest;
        parts++;
        continue;
      }
      Map<Expr, Interval> middle =
          valuesOf(i -> Space.middle(Objects.requireNonNull(box.get(ranged.get(i).ref()))));
      PropertyResult inside =
          (result.verdict() == Verdict.REFUTED || open.size() % 4 == 3) && givesAScale(middle)
              ? at(middle)
              : null;
      if (inside != null && inside.verdict() != Verdict.PROVED) {
        return inside;
      }
      open.addAll(halves(box));
    }
    if (open.isEmpty() && weakest != null) {
      return weakest.saying(
          Verdict.PROVED,
          "on each of " + parts + " parts of the ranges; on one, " + weakest.summary());
    }
    return whole.saying(
        Verdict.UNKNOWN,
        "it holds at each value tried, but over the whole ranges " + whole.summary());
  }

  /** Cut across the side that is widest beside its own size. */
  private static List<Map<Expr, Interval>> halves(Map<Expr, Interval> box) {
    Map.Entry<Expr, Interval> widest =
        Collections.max(
            box.entrySet(),
            Comparator.comparingDouble(
                side ->
                    side.getValue().width() / (side.getValue().magnitude() + Double.MIN_NORMAL)));
    Interval middle = Space.middle(widest.getValue());
    return Stream.of(widest.getValue().upTo(middle), middle.upTo(widest.getValue()))
        .<Map<Expr, Interval>>map(
            half -> {
              Map<Expr, Interval> part = new LinkedHashMap<>(box);
              part.put(widest.getKey(), half);
              return part;
            })
        .toList();
  }
}
