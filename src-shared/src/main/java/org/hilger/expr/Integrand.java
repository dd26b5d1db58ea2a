package org.hilger.expr;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.math.Elementary;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * The function f of ∫f, or p of e_p, with what has been worked out about it. Two are equal only if
 * they are the same. It may be shared between threads.
 */
public final class Integrand {
  /** Why a value cannot be had. */
  public record Fault(Code code, String reason) {}

  private static final double MAX_POINTS = 1e6;
  private static final int MAX_TABLES = 8;
  private static final int MAX_EXACT_POWER = 64;

  private final Expr body;
  private final boolean exponential;
  private final Clock clock;
  private final List<Definition> ranged;
  private final Map<List<Interval>, Antiderivative> tables = new HashMap<>();
  private @Nullable Forms factorForms;

  public Integrand(Expr body, boolean exponential, Clock clock) {
    this.body = Definition.shared(body);
    this.exponential = exponential;
    this.clock = clock;
    ranged =
        Stream.concat(Variables.of(body).ranged().stream(), clock.parameters().stream())
            .distinct()
            .toList();
  }

  public Expr body() {
    return body;
  }

  public boolean isExponential() {
    return exponential;
  }

  /** The parameters with a range that it or its scale depends on. */
  List<Definition> ranged() {
    return ranged;
  }

  Clock clock() {
    return clock;
  }

  /** 1 + μp. */
  public Expr factor() {
    return Leaf.ONE.plus(Leaf.GRAININESS.times(body));
  }

  synchronized Interval encloseFactor(Evaluator evaluator) {
    factorForms = factorForms != null ? factorForms : new Forms(factor());
    return factorForms.enclose(evaluator);
  }

  Amount acrossGap(Valuation point) {
    Evaluator evaluator = new Evaluator(point);
    Interval step = evaluator.enclose(Leaf.GRAININESS).times(evaluator.enclose(body));
    return exponential ? Amount.ofFactor(Interval.ONE.plus(step)) : Amount.of(step);
  }

  /** The value between two numbers; it has none unless both are points of the scale. */
  public Interval between(Real from, Real to, Timeline timeline, Valuation parameters) {
    Optional<Real> first = timeline.scale().pointAt(from);
    Optional<Real> last = timeline.scale().pointAt(to);
    return first.isEmpty() || last.isEmpty()
        ? Interval.UNDEFINED
        : amount(first.get(), last.get(), timeline, parameters).value(exponential);
  }

  /** For two points of the scale. */
  synchronized Amount amount(Real from, Real to, Timeline timeline, Valuation parameters) {
    if (to.isBelow(from)) {
      return amount(to, from, timeline, parameters).inverse();
    }
    if (from.isAt(to)) {
      return Amount.NOTHING;
    }
    if (Traits.of(body).isConstant() && timeline.constantStep().isPresent()) {
      return onLattice(
          from, to, timeline.constantStep().get(), parameters.at(timeline.scale(), from));
    }
    Antiderivative table = table(from, to, timeline, parameters);
    return timeline.scatteredPointsBetween(table.front().min(to), to) > MAX_POINTS
        ? Amount.UNKNOWN
        : table.between(from, to);
  }

  private Amount onLattice(Real from, Real to, Real step, Valuation point) {
    Interval count = to.minus(from).dividedBy(step).floor().enclosure();
    Amount one = acrossGap(point);
    Interval x = one.factor().minus(Interval.ONE);
    if (exponential && count.hi() > MAX_EXACT_POWER && x.magnitude() < 1e-4) {
      // 1 + x would lose the digits of a small x, so this is the series of its logarithm.
      Interval rest =
          Interval.point(1).dividedBy(Interval.exactly(3)).plus(x.times(Interval.of(-0.3, 0)));
      return Amount.of(
          count
              .times(x)
              .times(Interval.ONE.plus(x.times(Interval.point(-0.5).plus(x.times(rest))))));
    }
    Interval base = count.hi() > MAX_EXACT_POWER ? one.factor().rounded() : one.factor();
    return new Amount(Elementary.pow(base, count), one.sum().times(count));
  }

  private Antiderivative table(Real low, Real high, Timeline timeline, Valuation parameters) {
    Evaluator evaluator = new Evaluator(parameters);
    Map<Expr, Interval> values = new LinkedHashMap<>();
    ranged.forEach(parameter -> values.put(parameter.ref(), evaluator.enclose(parameter.ref())));
    List<Interval> key = List.copyOf(values.values());
    Antiderivative table = tables.get(key);
    if (table == null || !table.serves(low, high)) {
      if (tables.size() == MAX_TABLES) {
        tables.clear();
      }
      table =
          table != null
              ? table.successor(low, high)
              : new Antiderivative(this, Valuation.STATED.with(values), timeline.scale(), low);
      tables.put(key, table);
    }
    return table;
  }

  /** Whether little work is left to get from one point to another. */
  synchronized boolean isNear(Real from, Real to, Timeline timeline, Valuation parameters) {
    Real high = from.max(to);
    Real reached = table(from.min(to), high, timeline, parameters).front();
    return !Horizon.isBeyond(timeline, reached.min(high), high);
  }

  /** Why there is no value between two numbers, at the stated values. */
  synchronized Fault fault(Real from, Real to) {
    Timeline timeline = clock.timeline();
    TimeScale scale = timeline.scale();
    Real low = scale.pointAt(from.min(to)).orElse(null);
    Real high = scale.pointAt(from.max(to)).orElse(null);
    if (low == null || high == null) {
      return new Fault(
          Code.NOT_IN_TIMESCALE,
          (low == null ? from.min(to) : from.max(to)) + " is no point of the time scale");
    }
    boolean closed = Traits.of(body).isConstant() && timeline.constantStep().isPresent();
    Real time =
        closed
            ? low
            : table(low, high, timeline, Valuation.STATED).firstFault(low, high).orElse(null);
    if (time == null) {
      return timeline.scatteredPointsBetween(low, high) > MAX_POINTS
          ? new Fault(Code.LIMIT_EXCEEDED, "it spans more than 1,000,000 scattered points")
          : new Fault(
              Code.NON_FINITE, Printer.print(body) + " has no value somewhere between the limits");
    }
    Evaluator there = new Evaluator(Valuation.STATED.at(scale, time));
    String when = "t = " + Numbers.readable(time.doubleValue(), 7);
    return exponential
            && there.enclose(body).isDefined()
            && !there.enclose(Leaf.GRAININESS).isZero()
        ? new Fault(
            Code.REGRESSIVITY, Printer.print(body) + " is not regressive: 1 + μp = 0 at " + when)
        : new Fault(Code.NON_FINITE, Printer.print(body) + " has no finite value near " + when);
  }
}
