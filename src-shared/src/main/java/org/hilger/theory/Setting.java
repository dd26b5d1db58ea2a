package org.hilger.theory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hilger.expr.Clock;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;

/**
 * A model's theory for one box of parameters. A method throws {@link Obstruction} if its rule
 * stops.
 */
public final class Setting {
  private final Theory theory;
  private final Map<Expr, Interval> ranges;
  private final Supplier<Encloser> allTimes;
  private final Supplier<Encloser> lateTimes;
  private final Map<BitSet, Growth> growths = new HashMap<>();
  private final Supplier<Invariant> invariant = new Lazy<>(() -> new Invariant(this));
  private final Supplier<ReproductionNumber> reproduction =
      new Lazy<>(() -> new ReproductionNumber(this));
  private final Map<List<Assumption>, Supplier<LongRun>> longRuns = new HashMap<>();
  private final Map<List<Assumption>, Supplier<LongRun>> ownRuns = new HashMap<>();

  Setting(Theory theory, Map<Expr, Interval> ranges) {
    this.theory = theory;
    this.ranges = ranges;
    allTimes = new Lazy<>(() -> new Encloser(theory.form(), clock(), ranges, false));
    boolean ofTime =
        theory.model().states().stream().anyMatch(state -> Traits.of(state.rate()).has(Trait.TIME));
    lateTimes =
        ofTime ? new Lazy<>(() -> new Encloser(theory.form(), clock(), ranges, true)) : allTimes;
  }

  /** Shows that the stated solution stays ≥ 0, and where it stays. */
  public Invariant invariant() {
    return invariant.get();
  }

  /**
   * What all solutions with positive initial states do in the long run, if they meet the
   * assumptions.
   */
  public LongRun ofAllSolutions(List<Assumption> assumptions) {
    return longRuns
        .computeIfAbsent(assumptions, key -> new Lazy<>(() -> LongRun.ofAll(this, key)))
        .get();
  }

  /**
   * The best bounds for the stated solution: those of all solutions, unless its own start tells
   * more.
   */
  public LongRun ofStatedSolution(List<Assumption> assumptions) {
    return ownRuns
        .computeIfAbsent(assumptions, key -> new Lazy<>(() -> LongRun.ofStated(this, key)))
        .get();
  }

  public ReproductionNumber reproductionNumber() {
    return reproduction.get();
  }

  /** Each parameter in its range, as narrowed. */
  public Valuation parameters() {
    return Valuation.RANGES.with(ranges);
  }

  Theory theory() {
    return theory;
  }

  Clock clock() {
    return theory.model().clock().orElseThrow();
  }

  Map<Expr, Interval> ranges() {
    return ranges;
  }

  Encloser allTimes() {
    return allTimes.get();
  }

  Encloser lateTimes() {
    return lateTimes.get();
  }

  /** For solutions on which these states start above 0, and no step empties them. */
  Growth growth(BitSet keptPositive) {
    return growths.computeIfAbsent(
        keptPositive,
        key -> new Growth(theory.denseForm(), theory.denseTotals(), allTimes(), key::get));
  }

  boolean hasIntervals() {
    return clock().timeline().hasIntervals()
        || (clock().isRanged() && allTimes().graininess().lo() == 0);
  }
}
