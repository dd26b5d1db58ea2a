package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Atom;
import org.hilger.expr.Builtin;
import org.hilger.expr.Clock;
import org.hilger.expr.Definition;
import org.hilger.expr.Expander;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Rewriter;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.model.Compartment;
import org.hilger.model.Model;

/**
 * Writes each equation as a {@link Balance}. It multiplies the equation out and collects the terms
 * with the same powers of the states, so how the user grouped or ordered them does not matter.
 */
public final class NormalForm {
  private final Model model;
  private final Expander expander;
  private final Signs signs;
  private final UnaryOperator<Expr> simplify;
  private final boolean gaps;
  private final List<Balance> balances = new ArrayList<>();

  private NormalForm(Model model, Expander expander, Signs signs, boolean gaps) {
    this.model = model;
    this.expander = expander;
    this.signs = signs;
    this.gaps = gaps;
    simplify =
        gaps
            ? UnaryOperator.identity()
            : Rewriter.ofShiftedStates(state -> state.at(false))::rewrite;
    for (Compartment state : model.states()) {
      Cancellation.check();
      balances.add(balanceOf(state));
    }
  }

  /** For a model whose time scale is not broken. */
  static NormalForm of(Model model) {
    Clock clock = model.clock().orElseThrow();
    boolean gaps =
        clock.coverAll(Valuation.RANGES).stream()
            .anyMatch(stretch -> !stretch.graininess().isZero());
    return new NormalForm(model, new Expander(), new Signs(clock), gaps);
  }

  /** The form inside an interval, or at an equilibrium, where x^σ is x. */
  NormalForm withoutGaps() {
    return gaps ? new NormalForm(model, expander, signs, false) : this;
  }

  /** The form with these lets as factors. */
  NormalForm keeping(Set<Definition> lets) {
    return new NormalForm(model, expander.keeping(lets), signs, gaps);
  }

  public List<Balance> balances() {
    return balances;
  }

  public Signs signs() {
    return signs;
  }

  /** Whether the scale has scattered points. If not, x^σ is x, and every loss is explicit. */
  public boolean hasGaps() {
    return gaps;
  }

  /** The first term that keeps the system from having the form. */
  public Optional<Balance.Obstacle> obstacle() {
    return balances.stream().flatMap(balance -> balance.obstacle().stream()).findFirst();
  }

  Monomial monomialOf(Expr leaf) {
    return Monomial.of(expander.atom(leaf), 1);
  }

  private Balance balanceOf(Compartment state) {
    if (Traits.of(state.rate()).has(Trait.BROKEN)) {
      return without(state, "the equation of " + state.name() + " has an error");
    }
    try {
      return new Sorter(state).sort();
    } catch (Polynomial.TooLarge e) {
      return without(state, "the equation of " + state.name() + " is too large to multiply out");
    }
  }

  private static Balance without(Compartment state, String reason) {
    return new Balance(
        state,
        Optional.empty(),
        Polynomial.ZERO,
        Polynomial.ZERO,
        Polynomial.ZERO,
        Optional.of(new Balance.Obstacle(state.span(), reason)));
  }

  Polynomial expand(Expr expr) {
    return expander.expand(simplify.apply(expr));
  }

  /**
   * The written terms behind a loss: all of them if they stand together, else the first run of
   * them.
   */
  public Span spanOfLoss(Balance balance, boolean explicitOnly) {
    Expr.State own = balance.state().state();
    Polynomial explicit = balance.explicitLoss().times(Monomial.of(expander.atom(own), 1));
    Polynomial implicit = balance.implicitLoss().times(Monomial.of(expander.atom(own.at(true)), 1));
    return spanOf(
        balance.state(),
        (explicitOnly ? explicit : explicit.plus(implicit)).collect(Signs::isOfState).keySet(),
        true);
  }

  Span spanOf(Compartment state, Set<Monomial> monomials, boolean negative) {
    Span span = null;
    for (Compartment.Term term : state.terms()) {
      boolean contributes =
          expand(term.expr()).collect(Signs::isOfState).entrySet().stream()
              .anyMatch(
                  part ->
                      monomials.contains(part.getKey())
                          && !(negative && signs.isNonNegativeCoefficient(part.getValue())));
      if (contributes) {
        span = span == null ? term.span() : span.to(term.span());
      } else if (span != null) {
        break;
      }
    }
    return span == null ? state.span() : span;
  }

  /** Sorts one equation's terms into production and losses. */
  private final class Sorter {
    private final Compartment state;
    private final Atom now;
    private final Atom next;
    private final List<Polynomial> production = new ArrayList<>();
    private final List<Polynomial> implicit = new ArrayList<>();
    private final List<Polynomial> explicit = new ArrayList<>();
    private final List<Monomial> drains = new ArrayList<>();
    private Optional<Balance.Obstacle> obstacle = Optional.empty();

    Sorter(Compartment state) {
      this.state = state;
      now = expander.atom(state.state());
      next = expander.atom(state.state().at(true));
    }

    Balance sort() {
      Polynomial rate = expand(state.rate());
      rate.collect(Signs::isOfState).forEach(this::add);
      Polynomial gain = Polynomial.sum(production);
      if (!drains.isEmpty() && !signs.isNonNegative(gain)) {
        refuse(drains.get(0), true, "can drain " + state.name() + " even when it is 0");
      }
      return new Balance(
          state,
          Optional.of(rate),
          gain,
          Polynomial.sum(implicit),
          Polynomial.sum(explicit),
          obstacle);
    }

    private void add(Monomial states, Polynomial coefficient) {
      int shifts =
          states.powers().stream()
              .filter(p -> p.atom().traits().has(Trait.SHIFTED))
              .mapToInt(Monomial.Power::exponent)
              .sum();
      if (shifts > 1 || coefficient.has(Trait.SHIFTED)) {
        refuse(states, false, "is not linear in the shifted states");
      }
      boolean shifted = states.exponentOf(next) > 0;
      boolean gains = signs.isNonNegativeCoefficient(coefficient);
      if (!shifted && (gains || states.exponentOf(now) <= 0)) {
        production.add(coefficient.times(states));
        if (!gains) {
          drains.add(states);
        }
        return;
      }
      Polynomial loss = gains ? Polynomial.ZERO : negativePart(coefficient);
      Polynomial gain = coefficient.plus(loss);
      (shifted ? implicit : explicit)
          .add(loss.times(states).times(Monomial.of(shifted ? next : now, -1)));
      if (shifted && !gain.isZero()) {
        refuse(states, false, "can make " + state.name() + " grow with " + state.name() + "^σ");
      } else if (!shifted && shifts > 0) {
        refuse(
            states,
            true,
            "is a loss of " + state.name() + " that depends on another state's next value");
      } else if (!gain.isZero()) {
        production.add(
            expander.expand(Builtin.MAX.of(Leaf.ZERO, coefficient.toExpr())).times(states));
      }
    }

    /** max(0, −c). A coefficient that changes sign is a gain at some times and a loss at others. */
    private Polynomial negativePart(Polynomial coefficient) {
      Polynomial negated = coefficient.negated();
      return signs.isNonNegativeCoefficient(negated)
          ? negated
          : expander.expand(Builtin.MAX.of(Leaf.ZERO, negated.toExpr()));
    }

    private void refuse(Monomial states, boolean negative, String predicate) {
      if (obstacle.isEmpty()) {
        Span span = spanOf(state, Set.of(states), negative);
        obstacle =
            Optional.of(new Balance.Obstacle(span, "the term " + span.excerpt() + " " + predicate));
      }
    }
  }
}
