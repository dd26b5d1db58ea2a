package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Shortened;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Comparison;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.hilger.model.Compartment;

/** R₀, the spectral radius of the next-generation matrix F·V⁻¹ at the disease-free equilibrium. */
public final class ReproductionNumber {
  private static final int MAX_INFECTED = 50;
  private static final double[] SLACKS = {1e-12, 1e-10, 1e-8, 1e-6};

  private final Setting setting;
  private final NormalForm form;
  private final List<Compartment> infected;
  private final NewInfections infections;
  private final DiseaseFree equilibrium;
  private final Interval value;

  ReproductionNumber(Setting setting) {
    this.setting = setting;
    infected = setting.theory().model().infected();
    requireSuitable();
    form = setting.theory().denseForm();
    infections = new NewInfections(form, infected);
    equilibrium = new DiseaseFree(setting, infections);
    List<Interval[]> f = new ArrayList<>();
    List<Interval[]> moves = new ArrayList<>();
    for (Compartment state : infected) {
      Polynomial fresh = infections.of(state);
      f.add(gradient(state, fresh, true));
      moves.add(gradient(state, form.balances().get(state.index()).rate().minus(fresh), false));
    }
    value = Interval.of(radius(f, moves, false), radius(f, moves, true));
  }

  private void requireSuitable() {
    Obstruction.requireComplete(setting.theory().model());
    if (infected.isEmpty() || infected.size() > MAX_INFECTED) {
      throw new Obstruction(
          infected.isEmpty()
              ? "R₀ needs an 'infected' line"
              : "R₀ is computed for up to " + MAX_INFECTED + " infected states");
    }

    for (Balance balance : setting.theory().denseForm().balances()) {
      if (balance.obstacle().isPresent()) {
        throw new Obstruction(balance.obstacle().get().reason());
      }
      if (balance.rate().has(Trait.TIME)) {
        throw new Obstruction(
            "the equation of "
                + balance.state().name()
                + " depends on time, and R₀ is for autonomous models");
      }
    }
  }

  /** A row of F, or of −V. Only the diagonal of −V may be negative. */
  private Interval[] gradient(Compartment state, Polynomial terms, boolean fresh) {
    Expr expr = terms.toExpr();
    Box box = equilibrium.beside();
    Encloser encloser = setting.allTimes();
    Evaluator there = new Evaluator(box.valuation(encloser.valuation()));
    boolean jumps =
        terms.terms().keySet().stream()
            .anyMatch(
                term -> Continuity.mayJump(term.toExpr(), Trait.STATE) && !vanishes(term, there));
    Interval[] gradient = new Interval[infected.size()];
    for (int k = 0; k < gradient.length; k++) {
      Compartment source = infected.get(k);
      Expr derivative = new Derivative(source.state()).of(expr);
      gradient[k] = there.enclose(derivative);
      if (jumps || !gradient[k].isDefined() || !gradient[k].isBounded()) {
        throw new Obstruction("the equations have no derivative at the disease-free equilibrium");
      }
      Polynomial slope = form.expand(derivative);
      gradient[k] = gradient[k].narrow(encloser.prepare(slope).over(box));
      boolean mayBeNegative = !fresh && source.index() == state.index();
      if (!mayBeNegative && !gradient[k].isNonNegative() && !isNonNegativeInTheLimit(slope)) {
        throw new Obstruction(
            "at the disease-free equilibrium, more "
                + source.name()
                + " may mean "
                + (fresh ? "fewer new infections in " : "a smaller flow into ")
                + state.name()
                + ", which the next-generation method does not allow");
      }
    }
    return gradient;
  }

  /** As the infected states tend to 0. The slope is defined and bounded beside the equilibrium. */
  private boolean isNonNegativeInTheLimit(Polynomial slope) {
    Valuation parameters = setting.allTimes().valuation();
    Evaluator beside = new Evaluator(equilibrium.beside().valuation(parameters));
    Polynomial limit = slope.keep(term -> !vanishes(term, beside));
    Evaluator at = new Evaluator(equilibrium.box().valuation(parameters));
    Interval value = (limit.has(Trait.JUMPS) ? beside : at).enclose(limit.toFactoredExpr());
    return (value.isDefined() && value.isNonNegative()) || form.signs().isNonNegative(limit);
  }

  /** Whether a term tends to 0 with the infected states, whatever the others are nearby. */
  private boolean vanishes(Monomial term, Evaluator beside) {
    Monomial rest = term.keep(p -> p.exponent() < 0 || !tendsToZero(p.atom().expr(), beside));
    return !rest.equals(term) && beside.enclose(rest.toExpr()).closed().isBounded();
  }

  private boolean tendsToZero(Expr factor, Evaluator beside) {
    Expr body = factor instanceof Expr.Ref ref && hasState(ref) ? ref.definition().body() : factor;
    if (body instanceof Expr.If choice) {
      Truth truth = beside.truth(choice.condition());
      return (truth == Truth.FALSE || tendsToZero(choice.then(), beside))
          && (truth == Truth.TRUE || tendsToZero(choice.otherwise(), beside));
    }
    Set<Integer> indices = setting.theory().infected();
    Valuation parameters = setting.allTimes().valuation();
    Interval limit =
        new Evaluator(
                leaf ->
                    leaf instanceof Expr.State state
                        ? (indices.contains(state.index()) ? Interval.ZERO : Interval.NON_NEGATIVE)
                        : parameters.of(leaf))
            .enclose(body);
    return !Traits.of(body).has(Trait.JUMPS) && limit.isDefined() && limit.isZero();
  }

  private static boolean hasState(Expr expr) {
    return Traits.of(expr).has(Trait.STATE);
  }

  /** R₀ < r just when V − F/r is an M-matrix, and R₀ grows with every entry of F and of −V. */
  private double radius(List<Interval[]> f, List<Interval[]> moves, boolean upper) {
    ToDoubleFunction<Interval> end = upper ? Interval::hi : Interval::lo;
    List<Map<Integer, Double>> fresh = positiveEntries(f, end, true);
    double[] losses =
        IntStream.range(0, moves.size())
            .mapToDouble(k -> -end.applyAsDouble(moves.get(k)[k]))
            .toArray();
    Comparison transitions = new Comparison(losses, positiveEntries(moves, end, false));
    double estimate = transitions.threshold(fresh);
    if (Double.isInfinite(estimate)) {
      throw new Obstruction(
          "the infected states do not empty without new infections, so R₀ is not finite");
    }
    for (double slack : SLACKS) {
      double r = estimate * (upper ? 1 + slack : 1 - slack);
      Comparison system = transitions.plus(fresh, r, upper);
      if (upper
          ? system.decays()
          : system.graph().components().stream()
              .anyMatch(block -> system.restrictedTo(block).grows())) {
        return r;
      }
    }
    return upper ? Double.POSITIVE_INFINITY : 0;
  }

  /** The others are 0, as {@link #gradient} has shown that none is negative. */
  private static List<Map<Integer, Double>> positiveEntries(
      List<Interval[]> matrix, ToDoubleFunction<Interval> end, boolean withDiagonal) {
    List<Map<Integer, Double>> rows = new ArrayList<>();
    for (Interval[] row : matrix) {
      Map<Integer, Double> entries = new TreeMap<>();
      for (int j = 0; j < row.length; j++) {
        double entry = end.applyAsDouble(row[j]);
        if (entry > 0 && (withDiagonal || j != rows.size())) {
          entries.put(j, entry);
        }
      }
      rows.add(entries);
    }
    return rows;
  }

  public Interval value() {
    return value;
  }

  public List<Line> derivation() {
    String at =
        setting.theory().model().states().stream()
            .filter(state -> !infected.contains(state))
            .limit(10)
            .map(
                state ->
                    state.name()
                        + " = "
                        + Numbers.readable(equilibrium.box().side(state.index()), 7))
            .collect(Collectors.joining(", "));
    return List.of(
        new Line.Remark(
            "R₀ = "
                + Numbers.readable(value, 7)
                + ", the spectral radius of the next-generation matrix at the disease-free equilibrium "
                + at
                + "."
                + equilibrium.choice()),
        new Line.Remark(
            "The new infections are those in "
                + newInfections()
                + ". Every other term is a transition."));
  }

  /** The written terms that make up F. */
  public String newInfections() {
    return Shortened.to(300, String.join(" and in ", infections.written()));
  }
}
