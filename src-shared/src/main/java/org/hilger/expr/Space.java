package org.hilger.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * The points that a statement speaks of: all parameter ranges and all times. It can be bisected.
 */
public final class Space {
  /** A stretch of time this short, relative to its place, is not cut again. */
  private static final double FINEST = 1e-11;

  private static final double FURTHEST = 1e100;

  private final Valuation outside;
  private final @Nullable Clock clock;
  private final @Nullable Timeline timeline;
  private final Region whole;
  private final @Nullable Real period;

  /** Whether a value at a far time costs the whole way there. */
  private final boolean integrates;

  private Space(
      Valuation outside,
      Map<Expr, Interval> sides,
      @Nullable Clock clock,
      @Nullable Real period,
      boolean integrates) {
    this.outside = outside;
    this.integrates = integrates;
    this.clock = clock;
    this.period = period;
    timeline = clock == null ? null : clock.timelineAt(outside.with(sides)).orElse(null);
    if (timeline == null) {
      whole = new Region(sides, null, null, 0);
    } else {
      Optional<Real> repeat = period == null ? Optional.empty() : timeline.repeatsAfter(period);
      whole =
          new Region(
              sides, timeline.start(), timeline.scale().last().or(() -> repeat).orElse(null), 0);
    }
  }

  /** All the ranges and times that an expression depends on. States are any real numbers. */
  public static Space of(Expr expr, @Nullable Clock clock) {
    return of(expr, clock, Map.of());
  }

  /** The same, with some states in a box, or some ranges narrowed. */
  public static Space of(Expr expr, @Nullable Clock clock, Map<Expr, Interval> box) {
    Clock used = Traits.of(expr).has(Trait.TIME) ? clock : null;
    Variables variables = Variables.of(expr);
    Map<Expr, Interval> sides = new LinkedHashMap<>();
    Stream.concat(
            variables.ranged().stream(), used == null ? Stream.of() : used.parameters().stream())
        .forEach(
            p -> sides.put(p.ref(), box.getOrDefault(p.ref(), p.range().orElseThrow().hull())));
    variables.states().stream().filter(box::containsKey).forEach(s -> sides.put(s, box.get(s)));
    return new Space(
        Valuation.STATED,
        sides,
        used,
        used == null ? null : Periods.of(expr).orElse(null),
        integrates(expr));
  }

  /** All times, with the parameters as given. */
  public static Space ofTimes(Expr expr, Clock clock, Valuation parameters) {
    return new Space(parameters, Map.of(), clock, Periods.of(expr).orElse(null), integrates(expr));
  }

  private static boolean integrates(Expr expr) {
    return !Variables.matching(
            List.of(expr),
            Trait.TIME,
            part -> part instanceof Expr.Integral && Traits.of(part).has(Trait.TIME))
        .isEmpty();
  }

  private Real withinReach(Real time, Timeline line) {
    return integrates ? time.min(Horizon.of(line)) : time;
  }

  Region whole() {
    return whole;
  }

  Valuation outside() {
    return outside;
  }

  /**
   * One period of real time in place of the scale, if the scale's own period does not fit the
   * expression's. It holds all the expression's values, but its points are no witnesses.
   */
  Optional<Space> onePeriod() {
    if (clock == null || period == null || whole.to() != null || period.isAt(Real.ZERO)) {
      return Optional.empty();
    }
    Map<Expr, Interval> sides = new LinkedHashMap<>(whole.sides());
    sides.put(Leaf.TIME, Interval.of(0, period.enclosure().hi()));
    clock.coverAll(outside.with(sides)).stream()
        .map(Timeline.Stretch::graininess)
        .reduce(Interval::hull)
        .ifPresent(mu -> sides.put(Leaf.GRAININESS, mu));
    return Optional.of(new Space(outside, sides, null, null, integrates));
  }

  /** The times alone, with the parameters as at a witness. */
  Optional<Space> timesAt(Map<Expr, Interval> values) {
    return clock == null
        ? Optional.empty()
        : Optional.of(new Space(outside.with(values), Map.of(), clock, period, integrates));
  }

  /** Boxes that together hold the region, with t and μ(t) among their sides. */
  List<Map<Expr, Interval>> boxes(Region region) {
    if (clock == null) {
      return List.of(region.sides());
    }
    List<Timeline.Stretch> stretches =
        timeline == null || region.from() == null
            ? clock.coverAll(outside.with(region.sides()))
            : timeline.cover(region.from(), region.to());
    List<Map<Expr, Interval>> boxes = new ArrayList<>();
    for (Timeline.Stretch stretch : stretches) {
      Map<Expr, Interval> box = new LinkedHashMap<>(region.sides());
      box.put(Leaf.TIME, stretch.time());
      box.put(Leaf.GRAININESS, stretch.graininess());
      boxes.add(box);
    }
    return boxes;
  }

  /** The parameters at their stated values, and any other side at its middle. */
  Map<Expr, Interval> statedValues() {
    Evaluator stated = new Evaluator(Valuation.STATED);
    Map<Expr, Interval> values = new LinkedHashMap<>();
    whole
        .sides()
        .forEach(
            (v, side) ->
                values.put(
                    v,
                    v instanceof Expr.Ref && stated.enclose(v).intersect(side).isPresent()
                        ? stated.enclose(v)
                        : middle(side)));
    return values;
  }

  /** Points of the space in or next to a region, at the suggested values where there are some. */
  List<Witness> points(Region region, Map<Expr, Interval> suggested) {
    Map<Expr, Interval> values = inside(region, suggested);
    Valuation valuation = outside.with(values);
    if (clock == null) {
      return List.of(new Witness(values, null, valuation));
    }
    Timeline line = timeline != null ? timeline : clock.timelineAt(valuation).orElse(null);
    if (line == null) {
      return List.of();
    }
    TimeScale scale = line.scale();
    Real first = region.from() != null ? region.from() : line.start();
    Real edge =
        scale.denseUntil(
            first,
            withinReach(region.to() != null ? region.to() : pivotAfter(first, line), line)
                .max(first));
    return (first.isBelow(edge) ? Stream.of(first, edge) : Stream.of(first))
        .map(time -> new Witness(values, time, valuation.at(scale, time)))
        .toList();
  }

  /** A value for each side: the suggested one, or else its middle. */
  static Map<Expr, Interval> inside(Region region, Map<Expr, Interval> suggested) {
    Map<Expr, Interval> values = new LinkedHashMap<>();
    region
        .sides()
        .forEach((v, side) -> values.put(v, inRange(v, suggested.getOrDefault(v, middle(side)))));
    return values;
  }

  /** A side's end is rounded outward, so it may lie just outside an irrational range. */
  private static Interval inRange(Expr variable, Interval value) {
    return variable instanceof Expr.Ref ref
        ? ref.definition()
            .range()
            .map(range -> value.max(range.low()).min(range.high()))
            .orElse(value)
        : value;
  }

  /** A point inside a side: the exact middle if it can be had. */
  public static Interval middle(Interval side) {
    if (side.isBounded()) {
      Interval middle = side.lowerEnd().plus(side.upperEnd()).dividedBy(Interval.exactly(2));
      return middle.exact().isPresent() ? middle : Interval.point(middle.mid()).narrow(side);
    }
    if (Double.isFinite(side.lo())) {
      return Interval.point(side.lo() + Math.max(1, 3 * Math.abs(side.lo())));
    }
    return Double.isFinite(side.hi()) ? middle(side.negate()).negate() : Interval.ZERO;
  }

  /** The two halves of a region, cut across the preferred variable if it can be; or none. */
  List<Region> split(Region region, @Nullable Expr preferred) {
    List<Expr> variables = new ArrayList<>(region.sides().keySet());
    if (region.from() != null) {
      variables.add(Leaf.TIME);
    }
    Collections.rotate(variables, preferred == null ? -region.depth() : -region.depth() / 3);
    // Every third cut goes round all the variables, in case the preference misleads.
    if (preferred != null && region.depth() % 3 != 2) {
      variables.add(0, preferred);
    }
    for (Expr variable : variables) {
      Interval side = region.sides().get(variable);
      List<Region> halves = side != null ? splitSide(region, variable, side) : splitTimes(region);
      if (!halves.isEmpty()) {
        return halves;
      }
    }
    return List.of();
  }

  private static List<Region> splitSide(Region region, Expr variable, Interval side) {
    Interval middle = middle(side);
    if (side.isWithin(FINEST) || middle.magnitude() > FURTHEST) {
      return List.of();
    }
    return List.of(
        region.withSide(variable, side.upTo(middle).narrow(side)),
        region.withSide(variable, middle.upTo(side).narrow(side)));
  }

  private List<Region> splitTimes(Region region) {
    Real from = region.from();
    Real to = region.to();
    if (timeline == null
        || from == null
        || from.doubleValue() > FURTHEST
        || (integrates && !from.isBelow(Horizon.of(timeline)))) {
      return List.of();
    }
    if (to != null
        && (!from.isBelow(to) || from.enclosure().upTo(to.enclosure()).isWithin(FINEST))) {
      return List.of();
    }
    Real pivot = to == null ? pivotAfter(from, timeline) : from.plus(to).dividedBy(Real.of(2));
    Real left = timeline.scale().atOrBefore(withinReach(pivot, timeline)).orElse(from);
    return List.of(
        region.withTimes(from, left), region.withTimes(timeline.scale().sigma(left), to));
  }

  /** Doubles the distance from the start, and later squares it, to reach far times in few cuts. */
  private static Real pivotAfter(Real from, Timeline timeline) {
    double elapsed = Math.max(1, from.minus(timeline.start()).doubleValue());
    double stride =
        Math.min(FURTHEST, elapsed < 1e6 ? elapsed : elapsed * Math.sqrt(Math.sqrt(elapsed)));
    return from.floor().plus(Real.decimal(Math.ceil(stride)));
  }
}
