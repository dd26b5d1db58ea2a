package org.hilger.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.jspecify.annotations.Nullable;

/** Eventual bounds: every solution in question comes as close to [m, M] as one likes, and stays. */
public final class LongRun {
  private final Setting setting;
  private final List<Row> rows;
  private final Estimate estimate;

  private final IntPredicate staysPositive;
  private final boolean general;
  private final Supplier<Contraction> contraction;

  private LongRun(
      Setting setting,
      List<Assumption> assumptions,
      Positivity positivity,
      @Nullable Invariant invariant) {
    this.setting = setting;
    staysPositive = positivity::staysPositive;
    general = invariant == null;
    Theory theory = setting.theory();
    requireSolutionsLast(
        setting, positivity, invariant == null ? Box.orthant(size()) : invariant.box());
    Encloser encloser = setting.lateTimes();
    rows = theory.rows(theory.form().balances(), encloser);
    Map<Expr, Interval> assumed = rangesOf(assumptions);
    estimate = new Estimate(size(), assumed);
    if (invariant != null) {
      startFrom(invariant.box());
    }
    assumed.forEach(this::assume);
    new Refinement(
            theory.form(),
            rows,
            variants(assumed.keySet()),
            theory.totals(),
            encloser,
            staysPositive)
        .narrow(estimate);
    assumed.forEach(this::requirePossible);
    contraction = new Lazy<>(() -> new Contraction(setting, rows, estimate));
  }

  static LongRun ofAll(Setting setting, List<Assumption> assumptions) {
    Box orthant = Box.orthant(setting.theory().model().states().size());
    return new LongRun(setting, assumptions, new Positivity(setting, orthant, state -> true), null);
  }

  static LongRun ofStated(Setting setting, List<Assumption> assumptions) {
    Invariant invariant = setting.invariant();
    Positivity positivity = invariant.positivity();
    requireSolutionsLast(setting, positivity, invariant.box());
    return ofAllIfItCovers(setting, assumptions, positivity)
        .orElseGet(() -> new LongRun(setting, assumptions, positivity, invariant));
  }

  /** Once a solution is known to last, only the logistic rule needs a positive start. */
  private static Optional<LongRun> ofAllIfItCovers(
      Setting setting, List<Assumption> assumptions, Positivity stated) {
    try {
      LongRun all = setting.ofAllSolutions(assumptions);
      Predicate<Row> covered =
          row ->
              Double.isFinite(all.upper(row.index()).value())
                  && (stated.staysPositive(row.index())
                      || LogisticRule.of(row, setting.theory().form(), setting.lateTimes(), false)
                          .isEmpty());
      return all.rows.stream().allMatch(covered) ? Optional.of(all) : Optional.empty();
    } catch (Obstruction e) {
      return Optional.empty();
    }
  }

  private static void requireSolutionsLast(Setting setting, Positivity positivity, Box box) {
    if (setting.theory().model().isFractional()) {
      throw new Obstruction("the rules for the long run are not proved for Caputo derivatives");
    }
    if (setting.clock().timeline().scale().last().isPresent()) {
      throw new Obstruction("the time scale ends, so there is no long run");
    }
    positivity.requireSolutionsExist(box);
  }

  private Map<Expr, Interval> rangesOf(List<Assumption> assumptions) {
    Map<Expr, Interval> ranges = new LinkedHashMap<>();
    for (Assumption assumption : assumptions) {
      Interval range = assumption.range(setting.lateTimes().valuation());
      ranges.put(
          assumption.subject(),
          ranges
              .getOrDefault(assumption.subject(), range)
              .intersect(range)
              .orElseThrow(LongRun::contradiction));
    }
    return ranges;
  }

  private static Obstruction contradiction() {
    return new Obstruction("no solution can satisfy all that is assumed");
  }

  private void startFrom(Box box) {
    for (Row row : rows) {
      Supplier<List<Line>> why =
          () ->
              List.of(
                  new Line.Remark(
                      "From its initial state, "
                          + row.name()
                          + " never leaves "
                          + Numbers.readable(box.side(row.index()), 7)
                          + "."));
      estimate.offer(row.index(), true, box.side(row.index()).hi(), why);
      estimate.offer(row.index(), false, box.side(row.index()).lo(), why);
    }
    setting.theory().totals().forEach(total -> estimate.offerTotal(total, box.ofSum(total.sum())));
  }

  /** An assumption on a state narrows its side, and one on a sum of states narrows that total. */
  private void assume(Expr subject, Interval range) {
    Polynomial expanded = setting.theory().form().expand(subject);
    setting.theory().totals().stream()
        .filter(total -> total.sum().equals(expanded))
        .forEach(total -> estimate.offerTotal(total, range));
    if (expanded.toExpr() instanceof Expr.State state) {
      Supplier<List<Line>> why =
          () ->
              List.of(
                  new Line.Remark("It is assumed to lie in " + Numbers.readable(range, 7) + "."));
      estimate.offer(state.index(), true, range.hi(), why);
      estimate.offer(state.index(), false, range.lo(), why);
    }
  }

  private void requirePossible(Expr subject, Interval range) {
    Interval eventual =
        OnBox.enclose(setting.theory().form().expand(subject), estimate.box(), setting.lateTimes());
    if (eventual.intersect(range).isEmpty()) {
      throw contradiction();
    }
  }

  /**
   * The equations with the assumed lets as factors, where that leaves the explicit loss as it is.
   */
  private List<Row> variants(Set<Expr> subjects) {
    Set<Definition> lets =
        subjects.stream()
            .filter(Expr.Ref.class::isInstance)
            .map(ref -> ((Expr.Ref) ref).definition())
            .filter(let -> !let.traits().isConstant() && !let.traits().has(Trait.SHIFTED))
            .collect(Collectors.toSet());
    if (lets.isEmpty()) {
      return List.of();
    }
    NormalForm form = setting.theory().form();
    List<Balance> balances = new ArrayList<>();
    for (Balance kept : form.keeping(lets).balances()) {
      Balance plain = form.balances().get(kept.state().index());
      boolean fits =
          kept.obstacle().isEmpty()
              && (!form.hasGaps()
                  || form.expand(kept.explicitLoss().toExpr()).equals(plain.explicitLoss()));
      balances.add(fits ? kept : plain);
    }
    return setting.theory().rows(balances, setting.lateTimes());
  }

  /**
   * Whether the bounds hold from every positive initial state, and not just from the stated one.
   */
  public boolean isGeneral() {
    return general;
  }

  public Bound lower(int state) {
    Bound bound = estimate.lower(state);
    return bound.value() > 0
        ? bound
        : new Bound(
            0,
            () ->
                List.of(
                    new Line.Remark(
                        "No positive lower bound: " + shortfall().whyNoLower(state) + ".")));
  }

  public Bound upper(int state) {
    Bound bound = estimate.upper(state);
    return Double.isFinite(bound.value())
        ? bound
        : new Bound(
            bound.value(),
            () ->
                List.of(new Line.Remark("No upper bound: " + shortfall().whyNoUpper(state) + ".")));
  }

  public Shortfall shortfall() {
    return new Shortfall(rows, estimate);
  }

  /** Whether a condition is false for good once solutions are near their bounds. */
  public boolean contradicts(Expr condition) {
    return OnBox.truth(condition, estimate.box(), setting.lateTimes(), setting.theory().form())
        == Truth.FALSE;
  }

  /** Throws {@link Obstruction} unless every state is shown to stay away from 0. */
  public List<Line> persistence() {
    return new Persistence(setting, rows, estimate, staysPositive).prove();
  }

  /**
   * Throws {@link Obstruction} unless all solutions are shown to tend to one positive equilibrium.
   * For a run without assumptions.
   */
  public List<Line> endemicEquilibrium() {
    List<Line> lines = new VolterraFunction(setting, estimate.box()).prove();
    if (!rows.stream()
        .allMatch(
            row ->
                estimate.lower(row.index()).value() > 0
                    && estimate.side(row.index()).isBounded())) {
      persistence();
    }
    return lines;
  }

  public Contraction contraction() {
    return contraction.get();
  }

  private int size() {
    return setting.theory().model().states().size();
  }
}
