package org.hilger.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.timescale.Timeline;

/** Warns of a condition that no solution can see, such as t == 10 along an interval. */
public final class IdleConditionCheck implements ModelCheck {
  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    findings(subject.model()).forEach(report);
  }

  /** The model must have a time scale. */
  public static List<Diagnostic> findings(Model model) {
    Search search = new Search(model);
    for (Compartment state : model.states()) {
      state.terms().forEach(term -> search.visit(term.expr(), term.span()));
    }
    return search.found.stream().distinct().toList();
  }

  private static final class Search {
    private static final Real NUDGE = Real.decimal(1e-6);
    private static final int MAX_REGIONS = 400;

    private final Clock clock;
    private final Timeline timeline;
    private final ExactLevels levels;
    private final Motion motion = new Motion();
    private final Map<Expr, Span> declarations = new HashMap<>();
    private final Set<Definition> seen = new HashSet<>();
    private final List<Diagnostic> found = new ArrayList<>();

    Search(Model model) {
      clock = model.clock().orElseThrow();
      timeline = clock.timeline();
      levels = new ExactLevels(model, timeline.start().enclosure());
      model.symbols().forEach(symbol -> declarations.put(symbol.expr(), symbol.span()));
    }

    void visit(Expr expr, Span place) {
      if (expr instanceof Expr.Ref ref) {
        Definition definition = ref.definition();
        if (!definition.traits().isConstant() && seen.add(definition)) {
          visit(definition.body(), declarations.getOrDefault(ref, place));
        }
      } else if (expr instanceof Expr.If choice) {
        TimeWindow.in(choice.condition()).stream()
            .filter(window -> isIdle(window) && !isHarmless(window, choice))
            .forEach(window -> found.add(warning(window, place)));
        if (timeline.gaps().isEmpty()) {
          levels
              .in(choice.condition())
              .filter(
                  level ->
                      isAlwaysDefined(
                          level.relation() == Relation.EQUAL ? choice.otherwise() : choice.then()))
              .forEach(level -> found.add(warning(level, place)));
        }
      } else if (expr instanceof Expr.Integral integral) {
        visit(integral.integrand().body(), place);
      }
      // The conditions in a derivative's formula are not the author's.
      if (!(expr instanceof Expr.Slope)) {
        expr.operands().forEach(operand -> visit(operand, place));
      }
    }

    private boolean isIdle(TimeWindow window) {
      boolean hasGaps = !timeline.gaps().isEmpty();
      Traits traits = Traits.of(window.written());
      if (!traits.has(Trait.TIME)
          || traits.has(Trait.BROKEN)
          || !(window.isPoint() || (hasGaps && !isBeyondTheScale(window)))
          || !motion.neverRests(window.quantity())) {
        return false;
      }
      Expr isDense = Relation.AT_MOST.of(Leaf.GRAININESS, Leaf.ZERO);
      return (!hasGaps || alwaysHolds(new Expr.Logic(false, List.of(window.outside(), isDense))))
          && (window.isPoint() || alwaysHolds(window.outsideOrAtAnEnd()));
    }

    /** A period before the start or after the end is no mistake: the model covers other times. */
    private boolean isBeyondTheScale(TimeWindow window) {
      Interval times =
          timeline
              .start()
              .enclosure()
              .upTo(timeline.scale().last().map(Real::enclosure).orElse(Interval.REALS));
      return at(times)
          .enclose(window.quantity())
          .intersect(window.low().enclosure().upTo(window.high().enclosure()))
          .isEmpty();
    }

    private boolean alwaysHolds(Expr condition) {
      Space times = Space.ofTimes(condition, clock, Valuation.STATED);
      return Prover.decide(condition, times, MAX_REGIONS).truth() == Truth.TRUE;
    }

    /** Whether it fills a hole of the other branch, or only closes the end of a longer period. */
    private boolean isHarmless(TimeWindow window, Expr.If choice) {
      Expr usual = window.isNegated() ? choice.then() : choice.otherwise();
      Optional<Real> instant = instantOf(window);
      if (instant.isEmpty()) {
        return window.isPoint() && !isAlwaysDefined(usual);
      }
      Real time = instant.get();
      Interval there = at(time.enclosure()).enclose(usual);
      Truth inside = Truth.of(!window.isNegated());
      return there.isNowhereDefined()
          || Stream.of(time.minus(NUDGE), time.plus(NUDGE))
              .map(near -> at(near.enclosure()))
              .anyMatch(
                  near ->
                      (!there.isDefined() && near.enclose(usual).isDefined())
                          || (isOnlyTime(window) && near.truth(choice.condition()) == inside));
    }

    private boolean isAlwaysDefined(Expr branch) {
      return at(timeline.start().enclosure().upTo(Interval.REALS)).enclose(branch).isDefined();
    }

    /** A time in the window, if one step of Newton's method finds it. */
    private Optional<Real> instantOf(TimeWindow window) {
      Interval start = timeline.start().enclosure();
      Interval distance = window.low().enclosure().minus(at(start).enclose(window.quantity()));
      Interval time =
          distance.isZero()
              ? start
              : start.plus(distance.dividedBy(at(start).enclose(slopeOf(window))));
      boolean isFound =
          window.isPoint()
              && time.isBounded()
              && Numbers.isThin(time)
              && at(time).truth(window.outside()) == Truth.FALSE;
      return isFound ? Optional.of(Real.of(time)) : Optional.empty();
    }

    private static boolean isOnlyTime(TimeWindow window) {
      return !Traits.of(window.quantity()).has(Trait.JUMPS)
          && Traits.of(slopeOf(window)).isConstant();
    }

    private static Expr slopeOf(TimeWindow window) {
      return new Derivative(Leaf.TIME).of(window.quantity());
    }

    private static Evaluator at(Interval time) {
      Valuation values =
          leaf ->
              leaf instanceof Expr.State ? Interval.POSITIVE : leaf.equals(Leaf.TIME) ? time : null;
      return new Evaluator(values, Evaluator.Ties.SETTLE_THIN);
    }

    private static Diagnostic warning(Expr.Compare level, Span place) {
      return Diagnostic.warning(
              Code.IDLE_CONDITION,
              place,
              "the condition "
                  + Printer.print(level)
                  + " never acts while the states move: along an interval they pass an exact value in one instant, and a run does not stop there")
          .withHelp("for a threshold, compare with >= or <=");
    }

    private Diagnostic warning(TimeWindow window, Span place) {
      String holds = window.isNegated() ? "fails" : "holds";
      String text = "the condition " + Printer.print(window.written()) + " never acts: ";
      Optional<Real> only = instantOf(window).filter(time -> isOnlyTime(window));
      if (only.filter(time -> time.isBelow(timeline.start())).isPresent()) {
        return Diagnostic.warning(
            Code.IDLE_CONDITION,
            place,
            text + "t = " + only.get() + " lies before the start at t = " + timeline.start());
      }
      if (!timeline.hasIntervals()
          || !window.isPoint()
          || only.filter(time -> !timeline.scale().contains(time)).isPresent()) {
        return Diagnostic.warning(
                Code.IDLE_CONDITION,
                place,
                text + "it " + holds + " at no point of the time scale from which a step is taken")
            .withHelp("name a right-scattered point, or a period that holds a part of the scale");
      }
      return Diagnostic.warning(
              Code.IDLE_CONDITION,
              place,
              text
                  + "it "
                  + holds
                  + only.map(time -> " only at t = " + time).orElse(" only at single instants")
                  + ", and along an interval a rate at one instant adds nothing")
          .withHelp(
              "spread an amount A over a period from T of length h, as in if(T <= t < T + h, A/h, 0)");
    }
  }
}
