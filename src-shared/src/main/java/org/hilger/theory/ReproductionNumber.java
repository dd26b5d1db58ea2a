package org.hilger.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.expr.Derivative;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Variables;
import org.hilger.math.Comparison;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;

/** R₀, the spectral radius of the next-generation matrix F·V⁻¹ at the disease-free equilibrium. */
public final class ReproductionNumber {
  private static final int MAX_INFECTED = 50;
  private static final double[] SLACKS = {1e-12, 1e-10, 1e-8, 1e-6};

  private final Setting setting;
  private final NormalForm form;
  private final List<Compartment> infected;
  private final DiseaseFree equilibrium;
  private final Interval value;

  ReproductionNumber(Setting setting) {
    this.setting = setting;
    infected = setting.theory().model().infected();
    requireSuitable();
    form = setting.theory().denseForm();
    Set<Integer> indices = setting.theory().infected();
    List<Polynomial> fresh =
        infected.stream()
            .map(
                state ->
                    form.balances()
                        .get(state.index())
                        .production()
                        .keep(term -> holdsAnother(term, indices)))
            .toList();
    Set<Integer> susceptible = new TreeSet<>();
    fresh.forEach(
        terms ->
            terms
                .collect(Signs::isOfState)
                .keySet()
                .forEach(m -> m.powers().forEach(p -> susceptible.add(Box.stateOf(p)))));
    susceptible.removeAll(indices);
    if (fresh.stream().allMatch(Polynomial::isZero)) {
      throw new Obstruction(
          "no production term of an infected state holds an uninfected state, so none is a new infection");
    }
    equilibrium = new DiseaseFree(setting, susceptible);
    List<Interval[]> f = fresh.stream().map(this::gradient).toList();
    List<Interval[]> moves =
        IntStream.range(0, infected.size())
            .mapToObj(
                k ->
                    gradient(
                        form.balances().get(infected.get(k).index()).rate().minus(fresh.get(k))))
            .toList();
    value = Interval.of(radius(f, moves, false), radius(f, moves, true));
  }

  private void requireSuitable() {
    if (infected.isEmpty() || infected.size() > MAX_INFECTED) {
      throw new Obstruction(
          infected.isEmpty()
              ? "R₀ needs an 'infected' line"
              : "R₀ is computed for up to " + MAX_INFECTED + " infected states");
    }
    if (!setting.theory().model().isComplete()) {
      throw new Obstruction("the model has an error");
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

  private static boolean holdsAnother(Monomial term, Set<Integer> infected) {
    return term.powers().stream()
        .filter(p -> p.atom().traits().has(Trait.STATE))
        .flatMap(p -> Variables.of(p.atom().expr()).states().stream())
        .anyMatch(state -> !infected.contains(state.index()));
  }

  private Interval[] gradient(Polynomial polynomial) {
    Expr expr = polynomial.toExpr();
    Box box = equilibrium.beside();
    Encloser encloser = setting.allTimes();
    boolean jumps =
        polynomial.has(Trait.JUMPS)
            && !(encloser.prepare(polynomial).over(box).magnitude() < 1e-100);
    Evaluator there = new Evaluator(box.valuation(encloser.valuation()));
    Interval[] gradient = new Interval[infected.size()];
    for (int k = 0; k < gradient.length; k++) {
      Expr derivative = new Derivative(infected.get(k).state()).of(expr);
      gradient[k] = there.enclose(derivative);
      if (jumps || !gradient[k].isDefined() || !gradient[k].isBounded()) {
        throw new Obstruction("the equations have no derivative at the disease-free equilibrium");
      }
      gradient[k] = gradient[k].narrow(encloser.prepare(form.expand(derivative)).over(box));
    }
    return gradient;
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
                + (equilibrium.isOneOfMany()
                    ? ". There are many such equilibria; this is the one with the whole initial population uninfected."
                    : ".")));
  }
}
