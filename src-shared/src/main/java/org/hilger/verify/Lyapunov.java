package org.hilger.verify;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hilger.expr.Clock;
import org.hilger.expr.Decision;
import org.hilger.expr.Definition;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expander;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.expr.Witness;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.theory.Obstruction;
import org.hilger.timescale.TimeScale;

/**
 * Tests that V is positive definite and falls along solutions on |x_i| ≤ r, for every graininess.
 */
final class Lyapunov {
  private static final int MAX_STATES = 8;
  private static final int GAPS_SAMPLED = 12;

  private final Model model;
  private final Clock clock;
  private final List<Expr.State> states;
  private final Expr v;
  private final Expr radius;

  Lyapunov(Model model, Expr v, Expr radius) {
    this.model = model;
    this.v = Definition.shared(v);
    this.radius = radius;
    clock = model.clock().orElseThrow();
    states = model.states().stream().map(Compartment::state).toList();
  }

  PropertyResult test() {
    return PropertyResult.attempt(
        () -> {
          requireSuitable();
          PropertyResult start = atOrigin().orElseGet(() -> definite(v, "V", "V > 0", "", true));
          if (start.verdict() != Verdict.PROVED) {
            return start;
          }
          PropertyResult falls = falls();
          String box = " on |x| ≤ " + Numbers.readable(size(), 7);
          return falls.verdict() == Verdict.PROVED
              ? PropertyResult.of(
                  Verdict.PROVED,
                  "V > 0 and V^Δ < 0" + box + ", but for the origin",
                  List.of(new Line.Remark("This holds for every graininess of the scale.")))
              : falls;
        });
  }

  private boolean isRefutation(Decision decision) {
    return decision.truth() == Truth.FALSE
        && decision.witness().filter(point -> clock.excludes(point.valuation())).isEmpty();
  }

  private Interval size() {
    return new Evaluator(Valuation.STATED).enclose(radius);
  }

  private void requireSuitable() {
    Traits traits = Traits.of(v);
    if (model.isFractional()) {
      throw new Obstruction("a Caputo derivative has no chain rule, so V^Δ is not ∇V·f");
    }
    if (clock.timeline().scale().last().filter(clock.timeline().start()::isAt).isPresent()) {
      throw new Obstruction("the time scale ends where it starts, so there is no V^Δ");
    }
    if (states.isEmpty() || states.size() > MAX_STATES) {
      throw new Obstruction("a Lyapunov function is checked for 1 to " + MAX_STATES + " states");
    }
    if (traits.has(Trait.TIME)
        || traits.has(Trait.SHIFTED)
        || traits.has(Trait.RUN)
        || traits.has(Trait.DERIVED)) {
      throw new Obstruction("V must depend on the states at t alone, and not on time");
    }
    if (!Traits.of(radius).isFixed() || !size().isPositive() || !size().isDefined()) {
      throw new Obstruction("the radius must be one positive number");
    }
    for (Compartment state : model.states()) {
      if (Traits.of(state.rate()).has(Trait.TIME)) {
        throw new Obstruction("the equation of " + state.name() + " depends on time");
      }
    }
  }

  private Optional<PropertyResult> atOrigin() {
    Map<String, Expr> parts = new LinkedHashMap<>();
    model
        .states()
        .forEach(
            state ->
                parts.put("the origin is no equilibrium: " + state.name() + "^Δ", state.rate()));
    parts.put("V", v);
    for (Map.Entry<String, Expr> part : parts.entrySet()) {
      Decision decision = Definiteness.atOrigin(part.getValue(), states);
      if (decision.truth() != Truth.TRUE) {
        String values = decision.witness().map(Witness::describe).orElse("");
        return Optional.of(
            isRefutation(decision)
                ? PropertyResult.of(Verdict.REFUTED, part.getKey() + " ≠ 0" + values, List.of())
                : PropertyResult.unknown(
                    Printer.print(part.getValue()) + " could not be shown to be 0 at the origin"));
      }
    }
    return Optional.empty();
  }

  private PropertyResult falls() {
    Set<Interval> gaps = new LinkedHashSet<>();
    clock.coverAll(Valuation.RANGES).forEach(stretch -> gaps.add(stretch.graininess()));
    PropertyResult open = null;
    for (Interval mu : gaps) {
      // Only a single value is sure to occur; the last point of a scale has μ = 0, but no
      // derivative.
      boolean occurs = Numbers.isThin(mu) && !clock.isRanged();
      if (!mu.isZero() || clock.timeline().hasIntervals() || clock.isRanged()) {
        PropertyResult result = fallsAt(mu, occurs && (!mu.isZero() || sampledGaps().contains(mu)));
        if (result.verdict() == Verdict.REFUTED) {
          return result;
        }
        open = open == null && result.verdict() != Verdict.PROVED ? result : open;
      }
    }
    if (open == null) {
      return PropertyResult.of(Verdict.PROVED, "", List.of());
    }
    return sampledGaps().stream()
        .filter(mu -> !gaps.contains(mu) && !clock.isRanged())
        .map(mu -> fallsAt(mu, true))
        .filter(f -> f.verdict() == Verdict.REFUTED)
        .findFirst()
        .orElse(open);
  }

  /** The graininess at the scale's first points. */
  private Set<Interval> sampledGaps() {
    TimeScale scale = clock.timeline().scale();
    Set<Interval> gaps = new LinkedHashSet<>();
    Real t = clock.timeline().start();
    for (int k = 0; k < GAPS_SAMPLED; k++) {
      Real edge = scale.denseUntil(t, t.plus(Real.of(1_000_000)));
      if (t.isBelow(edge)) {
        gaps.add(Interval.ZERO);
      }
      Optional.of(scale.mu(edge).enclosure()).filter(mu -> !mu.isZero()).ifPresent(gaps::add);
      t = scale.sigma(edge);
    }
    return gaps;
  }

  private PropertyResult fallsAt(Interval mu, boolean occurs) {
    String where =
        mu.isZero() && clock.timeline().gaps().isEmpty()
            ? ""
            : " where μ "
                + (Numbers.isThin(mu) ? "= " : "∈ ")
                + Numbers.readable(mu, Numbers.BRIEF);
    return definite(deltaDerivative(mu).negated(), "V^Δ", "V^Δ < 0", where, occurs);
  }

  private PropertyResult definite(
      Expr g, String name, String claim, String where, boolean refutable) {
    Decision decision = new Definiteness(states, size(), g).decide();
    String point = decision.witness().map(Witness::describe).orElse("");
    if (isRefutation(decision) && refutable) {
      Interval value =
          new Evaluator(decision.witness().orElseThrow().valuation())
              .enclose(name.equals("V") ? g : g.negated());
      return PropertyResult.of(
          Verdict.REFUTED,
          name + " = " + Numbers.readable(value, Numbers.BRIEF) + point + where,
          List.of(new Line.Remark("This refutes the candidate V, and not stability.")));
    }
    return decision.truth() == Truth.TRUE
        ? PropertyResult.of(Verdict.PROVED, "", List.of())
        : PropertyResult.unknown(
            claim + " could not be shown" + (point.isEmpty() ? " near the origin" : point) + where);
  }

  /** ∇V·f where μ = 0, else (V(x^σ) − V(x))/μ. */
  private Expr deltaDerivative(Interval mu) {
    if (mu.isZero()) {
      if (Traits.of(v).has(Trait.JUMPS)
          || !Variables.matching(List.of(v), Trait.STATE, Definiteness::isKink).isEmpty()) {
        throw new Obstruction("V has a kink or a jump, so it has no gradient");
      }
      Rewriter unshift = Rewriter.ofShiftedStates(state -> state.at(false));
      return Expr.sum(
          model.states().stream()
              .map(
                  state -> new Derivative(state.state()).of(v).times(unshift.rewrite(state.rate())))
              .toList());
    }
    // A whole range of gaps is searched like a parameter's.
    Expr step =
        Numbers.isThin(mu)
            ? Expr.number(mu)
            : new Definition(
                    "μ",
                    Expr.number(mu.lowerEnd()),
                    new Definition.Range(mu.lowerEnd(), mu.isBounded() ? mu.upperEnd() : mu))
                .ref();
    List<Expr> next =
        model.states().stream().map(state -> Definition.shared(nextValue(state, step))).toList();
    Rewriter advance =
        new Rewriter(
            traits -> traits.has(Trait.STATE),
            leaf -> leaf instanceof Expr.State state ? next.get(state.index()) : leaf,
            name -> "");
    Expr quotient = advance.rewrite(v).minus(v).over(step);
    Interval side = size().negate().hull(size());
    Evaluator inBox =
        new Evaluator(leaf -> leaf instanceof Expr.State ? side : Valuation.RANGES.of(leaf));
    // Multiplying out could also cancel a divisor that has a zero in the box.
    if (mu.isPositive()
        || !model.states().stream().allMatch(state -> inBox.enclose(state.rate()).isDefined())) {
      return quotient;
    }
    try {
      // The division by μ cancels in a polynomial, which then holds at μ = 0 too.
      return new Expander().expand(quotient).toExpr();
    } catch (Polynomial.TooLarge e) {
      return quotient;
    }
  }

  /** x^σ, for an equation that is affine in its own x^σ and holds no other. */
  private static Expr nextValue(Compartment state, Expr mu) {
    Expr rate = state.rate();
    Expr own = state.state().at(true);
    Expr slope = new Derivative(own).of(rate);
    boolean plain =
        Variables.of(rate).states().stream()
                .allMatch(other -> !other.shifted() || other.equals(own))
            && !Traits.of(slope).has(Trait.SHIFTED)
            && !(Traits.of(rate).has(Trait.SHIFTED) && Traits.of(rate).has(Trait.JUMPS));
    if (!plain) {
      throw new Obstruction(
          "the step of "
              + state.name()
              + " has no closed form, since its equation holds shifted states other than as a·"
              + state.name()
              + "^σ");
    }
    Expr explicit =
        state.state().plus(mu.times(Rewriter.ofShiftedStates(shifted -> Leaf.ZERO).rewrite(rate)));
    return Expr.isZero(slope) ? explicit : explicit.over(Leaf.ONE.minus(mu.times(slope)));
  }
}
