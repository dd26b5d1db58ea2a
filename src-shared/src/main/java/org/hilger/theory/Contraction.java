package org.hilger.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.expr.Derivative;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Periods;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Variables;
import org.hilger.math.Comparison;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;

/**
 * How two solutions close in on each other on the eventual box: their difference v obeys |v_i|^Δ ≤
 * −a_i·|v_i| + Σ B_ij·|v_j|.
 */
public final class Contraction {
  /** Which test shows that all differences tend to 0. */
  public enum Criterion {
    GAMMA,
    WEIGHTED,
    NONE
  }

  /** A system whose states all depend on each other has too many derivatives past this. */
  private static final int MAX_DERIVATIVES = 20_000;

  private final Setting setting;
  private final List<Row> rows;
  private final Box segments;
  private final double[] losses;
  private final double[] effects;
  private final List<Map<Integer, Double>> couplings = new ArrayList<>();
  private final Map<Expr, Derivative> derivatives = new HashMap<>();
  private final Map<Polynomial, Interval> slopes = new HashMap<>();
  private final int weakest;
  private final int strongest;
  private final Criterion criterion;
  private int work;

  Contraction(Setting setting, List<Row> rows, Estimate estimate) {
    this.setting = setting;
    this.rows = rows;
    if (rows.isEmpty()) {
      throw new Obstruction("the model has no state");
    }
    Box box = estimate.box();
    segments = estimate.boxWithoutAssumedLets();
    losses = rows.stream().mapToDouble(row -> row.loss(box).lo()).toArray();
    effects = new double[rows.size()];
    for (Row row : rows) {
      Cancellation.check();
      Continuity.require(row.balance().state());
      couplings.add(couplingsOf(row));
      couplings
          .get(row.index())
          .forEach((j, b) -> effects[j] = Interval.of(0, effects[j]).plus(Interval.of(0, b)).hi());
    }
    weakest =
        IntStream.range(0, losses.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> losses[i]))
            .orElseThrow();
    strongest =
        IntStream.range(0, effects.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> effects[i]))
            .orElseThrow();
    if (gamma2() < gamma1()) {
      criterion = Criterion.GAMMA;
    } else {
      criterion =
          decays(losses, couplings) || jacobianDecays() ? Criterion.WEIGHTED : Criterion.NONE;
    }
  }

  /** B_ij = sup |∂_j P − y·∂_j D − z·∂_j E|, where y and z are values of x_i. */
  private Map<Integer, Double> couplingsOf(Row row) {
    Balance balance = row.balance();
    Interval own = segments.side(row.index());
    Map<Integer, Interval> sizes = new TreeMap<>();
    Expr production = balance.production().toExpr();
    Expr implicit = balance.implicitLoss().toExpr();
    Expr explicit = balance.explicitLoss().toExpr();
    for (Expr.State state :
        Variables.of(Expr.sum(List.of(production, implicit, explicit))).states()) {
      Interval slope =
          slope(production, state)
              .minus(own.times(slope(implicit, state)))
              .minus(own.times(slope(explicit, state)));
      sizes.merge(state.index(), slope.abs(), Interval::plus);
    }
    Map<Integer, Double> couplings = new TreeMap<>();
    sizes.forEach((j, size) -> couplings.put(j, size.hi()));
    couplings.values().removeIf(size -> size == 0);
    return couplings;
  }

  private Interval slope(Expr expr, Expr.State state) {
    Expr derivative = derivatives.computeIfAbsent(state, Derivative::new).of(expr);
    if (Expr.isZero(derivative)) {
      return Interval.ZERO;
    }
    if (++work > MAX_DERIVATIVES) {
      throw new Obstruction("the system has more than 20,000 partial derivatives");
    }
    // Every state of a total N gives the same derivative of a term over N.
    return slopes.computeIfAbsent(
        setting.theory().form().expand(derivative),
        expanded -> OnBox.enclose(expanded, segments, setting.lateTimes()));
  }

  private static boolean decays(double[] loss, List<Map<Integer, Double>> gains) {
    return gains.stream().allMatch(row -> row.values().stream().allMatch(Double::isFinite))
        && new Comparison(loss, gains).decays();
  }

  /** Without gaps the Jacobian itself will do, with the sign of its diagonal. */
  private boolean jacobianDecays() {
    if (setting.theory().form().hasGaps()) {
      return false;
    }
    double[] diagonal = new double[rows.size()];
    List<Map<Integer, Double>> others = new ArrayList<>();
    for (Row row : rows) {
      Expr rate = row.balance().rate().toExpr();
      diagonal[row.index()] = -slope(rate, row.balance().state().state()).hi();
      if (!(diagonal[row.index()] > 0)) {
        return false;
      }
      Map<Integer, Double> sizes = new TreeMap<>();
      Variables.of(rate).states().stream()
          .filter(state -> state.index() != row.index())
          .forEach(state -> sizes.put(state.index(), slope(rate, state).magnitude()));
      others.add(sizes);
    }
    return decays(diagonal, others);
  }

  public Criterion criterion() {
    return criterion;
  }

  /** Γ₁, the least loss rate. */
  public double gamma1() {
    return losses[weakest];
  }

  /** Γ₂, the greatest column sum of B. */
  public double gamma2() {
    return effects[strongest];
  }

  /** The rate at which Σ|v_i| decays, where the published argument gives one. */
  public Optional<Double> psi() {
    Interval mu = setting.allTimes().graininess();
    boolean implicitOnly =
        rows.stream()
            .allMatch(
                row ->
                    row.balance().explicitLoss().isZero()
                        && !row.balance().production().has(Trait.SHIFTED));
    if (criterion != Criterion.GAMMA || !(mu.isZero() || (implicitOnly && mu.isBounded()))) {
      return Optional.empty();
    }
    Interval gamma1 = Interval.point(gamma1());
    return Optional.of(
        gamma1.minus(Interval.point(gamma2())).dividedBy(Interval.ONE.plus(gamma1.times(mu))).lo());
  }

  /** Both sides of the Γ inequality, with the compartment behind each. */
  public String sides() {
    int digits = Math.min(7, Numbers.digitsToTellApart(gamma1(), gamma2()));
    return "Γ₂ = b("
        + rows.get(strongest).name()
        + ") = "
        + shown(gamma2(), digits)
        + ", Γ₁ = a("
        + rows.get(weakest).name()
        + ") = "
        + shown(gamma1(), digits);
  }

  private static String shown(double value, int digits) {
    return Numbers.readable(value < 1e-190 ? 0 : value, digits);
  }

  /** Every a_i and b_j. */
  public Line table() {
    return new Line.Table(
        List.of("State", "Least loss rate a", "Effect b"),
        rows.stream()
            .limit(40)
            .map(
                row ->
                    List.of(
                        row.name(), shown(losses[row.index()], 7), shown(effects[row.index()], 7)))
            .toList());
  }

  /** How the weighted test fares. */
  public String weightedTest() {
    for (Row row : rows) {
      for (Map.Entry<Integer, Double> coupling : couplings.get(row.index()).entrySet()) {
        if (Double.isInfinite(coupling.getValue()) && criterion == Criterion.NONE) {
          return "the effect of "
              + rows.get(coupling.getKey()).name()
              + " on "
              + row.name()
              + " has no bound on the eventual box";
        }
      }
    }
    if (criterion != Criterion.NONE && !decays(losses, couplings)) {
      return "the Jacobian is diagonally dominant in a weighted norm";
    }
    if (gamma1() <= 0) {
      return "the loss rate of " + rows.get(weakest).name() + " can fall to 0";
    }
    double gain = new Comparison(losses, couplings).loopGain();
    return "the weighted test has the loop gain "
        + shown(gain < 1e-20 ? 0 : gain, Math.min(7, Numbers.digitsToTellApart(gain, 1)))
        + (criterion == Criterion.NONE ? ", which must be below 1" : " < 1");
  }

  /** Whether the theorem on a unique almost periodic solution applies as well. */
  public boolean isAlmostPeriodic() {
    return setting.clock().timeline().isPeriodic()
        && !setting.clock().isRanged()
        && rows.stream().allMatch(row -> segments.side(row.index()).isBounded())
        && rows.stream()
            .map(row -> row.balance().state().rate())
            .allMatch(
                rate ->
                    !Traits.of(rate).has(Trait.JUMPS)
                        && !Continuity.mayJump(rate, Trait.TIME)
                        && Periods.isAlmostPeriodic(rate)
                        && !Variables.of(rate).all().contains(Leaf.GRAININESS));
  }
}
