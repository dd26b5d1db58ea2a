package org.hilger.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.timescale.TimeScaleException;
import org.jspecify.annotations.Nullable;

/** Decides a condition on a space by bisection, in exact or outward-rounded arithmetic. */
public final class Prover {
  /** Operations that one search may spend, so that a verdict is the same on every machine. */
  private static final int WORK = 120_000;

  private static final int MOST_REGIONS = 2_000;
  private static final int FEWEST_REGIONS = 12;

  private final Expr condition;
  private final Space space;
  private final int budget;
  private final Map<Expr, Sharpener> sharpeners;
  private final List<Map<Expr, Interval>> suspects = new ArrayList<>();
  private @Nullable Expr loosest;

  private Prover(Expr condition, Space space, int budget, Map<Expr, Sharpener> sharpeners) {
    this.condition = condition;
    this.space = space;
    this.budget = budget;
    this.sharpeners = sharpeners;
  }

  public static Decision decide(Expr condition, Space space) {
    return decide(condition, space, MOST_REGIONS);
  }

  /** Looks at no more than about that many regions. */
  public static Decision decide(Expr condition, Space space, int regions) {
    Prover prover =
        new Prover(condition, space, Math.min(regions, budget(condition)), new HashMap<>());
    Optional<Decision> periodic =
        space
            .onePeriod()
            .map(prover::on)
            .map(Prover::searchAll)
            .filter(d -> d.truth() == Truth.TRUE);
    if (periodic.isPresent()) {
      return periodic.get();
    }
    Decision decision = prover.searchAll();
    // Cutting the ranges spends the budget that a short failure in time would need.
    for (Map<Expr, Interval> values : prover.plainChoices()) {
      if (!decision.truth().isDecided()) {
        Decision one =
            space.timesAt(values).map(prover::on).map(Prover::searchAll).orElse(decision);
        decision = one.truth() == Truth.FALSE ? withValues(one, values) : decision;
      }
    }
    return decision.truth() == Truth.FALSE ? prover.earliest(decision) : decision;
  }

  /** How many regions a search of this expression may look at. */
  static int budget(Expr expr) {
    Variables variables = Variables.of(expr);
    long cost = (long) variables.size() * (1 + variables.all().size());
    int regions = (int) Math.max(FEWEST_REGIONS, Math.min(MOST_REGIONS, WORK / cost));
    // Each region would search again for an inf or sup that moves with the parameters.
    return variables.hasInnerSearch() ? FEWEST_REGIONS : regions;
  }

  /** The stated values, and all ranges at their low and at their high ends. */
  private List<Map<Expr, Interval>> plainChoices() {
    Region whole = space.whole();
    return whole.sides().isEmpty()
        ? List.of()
        : Stream.of(
                space.statedValues(),
                endsOf(whole, Interval::upperEnd),
                endsOf(whole, Interval::lowerEnd))
            .map(guess -> Space.inside(whole, guess))
            .toList();
  }

  private Prover on(Space other) {
    return new Prover(condition, other, budget, sharpeners);
  }

  private Decision searchAll() {
    return search(space.whole(), false);
  }

  private static Decision withValues(Decision decision, Map<Expr, Interval> values) {
    return new Decision(
        decision.truth(),
        decision.witness().map(w -> new Witness(values, w.time(), w.valuation())),
        decision.regions());
  }

  /** Looks again from the left for the first scattered point that fails; an interval has none. */
  private Decision earliest(Decision found) {
    Witness witness = found.witness().orElseThrow();
    Interval gap = witness.valuation().of(Leaf.GRAININESS);
    Space times = space.timesAt(witness.values()).orElse(null);
    Real start = times == null ? null : times.whole().from();
    if (times == null || start == null || witness.time() == null || gap == null || gap.isZero()) {
      return found;
    }
    Decision first = on(times).search(times.whole().withTimes(start, witness.time()), true);
    return first.truth() == Truth.FALSE ? withValues(first, witness.values()) : found;
  }

  private Decision search(Region whole, boolean leftFirst) {
    Deque<Region> open = new ArrayDeque<>(List.of(whole));
    int regions = 0;
    Decision stuck = null;
    while (!open.isEmpty()) {
      Cancellation.check();
      Region region = open.removeFirst();
      regions++;
      Truth truth = Truth.UNDECIDED;
      List<Witness> points = List.of();
      List<Region> halves = List.of();
      try {
        truth = truthOn(region);
        if (truth == Truth.TRUE) {
          continue;
        }
        points = pointsOf(region);
        for (Witness point : points) {
          if (truth(condition, Map.of(), point.valuation()) == Truth.FALSE) {
            return new Decision(Truth.FALSE, Optional.of(point), regions);
          }
        }
        halves = regions < budget ? space.split(region, loosest) : halves;
      } catch (TimeScaleException e) {
        // Far out, the terms of a sequence can no longer be told apart: the region stays open.
        halves = List.of();
      }
      if (halves.isEmpty() && (stuck == null || truth == Truth.UNDEFINED)) {
        Truth reason = truth == Truth.UNDEFINED ? truth : Truth.UNDECIDED;
        stuck =
            stuck != null && stuck.truth() == reason
                ? stuck
                : new Decision(reason, points.stream().findFirst(), 0);
      }
      for (int i = 0; i < halves.size(); i++) {
        if (leftFirst) {
          open.addFirst(halves.get(halves.size() - 1 - i));
        } else {
          open.addLast(halves.get(i));
        }
      }
    }
    return stuck == null
        ? new Decision(Truth.TRUE, Optional.empty(), regions)
        : new Decision(stuck.truth(), stuck.witness(), regions);
  }

  private List<Witness> pointsOf(Region region) {
    List<Map<Expr, Interval>> guesses = new ArrayList<>();
    if (region.depth() == 0) {
      guesses.add(space.statedValues());
    }
    if (!region.sides().isEmpty()) {
      guesses.addAll(suspects);
      guesses.add(endsOf(region, Interval::lowerEnd));
      guesses.add(endsOf(region, Interval::upperEnd));
    }
    guesses.add(Map.of());
    return guesses.stream()
        .distinct()
        .flatMap(guess -> space.points(region, guess).stream())
        .toList();
  }

  private static Map<Expr, Interval> endsOf(Region region, UnaryOperator<Interval> end) {
    Map<Expr, Interval> corner = new HashMap<>();
    region
        .sides()
        .forEach(
            (v, side) -> corner.put(v, side.isBounded() ? end.apply(side) : Space.middle(side)));
    return corner;
  }

  private Truth truthOn(Region region) {
    suspects.clear();
    loosest = null;
    Truth all = Truth.TRUE;
    for (Map<Expr, Interval> box : space.boxes(region)) {
      all = all.and(truth(condition, box, space.outside()));
    }
    return all;
  }

  private Truth truth(Expr part, Map<Expr, Interval> box, Valuation outside) {
    if (part instanceof Expr.Logic logic) {
      Stream<Truth> parts = logic.operands().stream().map(operand -> truth(operand, box, outside));
      return parts.reduce(logic.all() ? Truth::and : Truth::or).orElseThrow();
    }
    Truth plain = new Evaluator(outside.with(box)).truth(part);
    if (plain != Truth.UNDECIDED || !(part instanceof Expr.Compare compare)) {
      return plain;
    }
    Sharpener.Result difference =
        sharpeners
            .computeIfAbsent(compare, key -> new Sharpener(compare.left().minus(compare.right())))
            .over(box, outside);
    Truth sharp = compare.relation().holds(difference.range(), Interval.ZERO);
    if (sharp != Truth.TRUE && !box.isEmpty()) {
      suspects.add(difference.lowest());
      suspects.add(difference.highest());
      loosest = loosest != null ? loosest : difference.loosest();
    }
    return sharp;
  }
}
