package org.hilger.solve;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Finds the states that rest at 0 only because their inflow underflows, as exp(−(t − 40)²) does at
 * t = 0. Such an inflow is measured by its logarithm.
 */
final class FaintInflows {
  private static final double LOG_FLOOR = Math.log(Tolerance.FLOOR);

  /** A product of a few such factors underflows. */
  private static final double TINY_FACTOR = 1e-50;

  /** What a control run puts in place of a fed state: more than an inflow that rounds to 0. */
  private static final double STAND_IN = 1e-315;

  private final Dynamics dynamics;
  private final int[] candidates;
  private final BitSet fed = new BitSet();

  /** Across gaps, the logarithm of the size that each fed state really has. */
  private final double[] logSizes;

  /** Each exponential and power, followed by its first operand. */
  private final List<Expr> factors;

  private final double[] factorValues;
  private @Nullable Program factorProgram;
  private @Nullable List<BitSet> sources;

  FaintInflows(Dynamics dynamics) {
    this.dynamics = dynamics;
    List<Expr> rates = dynamics.rates();
    factors =
        factorsIn(rates).stream().flatMap(call -> Stream.of(call, call.operands().get(0))).toList();
    factorValues = new double[factors.size()];
    candidates =
        IntStream.range(0, factors.isEmpty() ? 0 : rates.size())
            .filter(i -> !factorsIn(List.of(rates.get(i))).isEmpty())
            .toArray();
    logSizes = new double[rates.size()];
  }

  private static Set<Expr> factorsIn(List<Expr> rates) {
    return Variables.matching(
        rates,
        traits -> !traits.isConstant(),
        part ->
            part instanceof Expr.Call call
                && (call.function() == Builtin.EXP || call.function() == Builtin.POWER)
                && !Traits.of(call).isConstant());
  }

  void forgetRisen(double[] x) {
    for (int i = fed.nextSetBit(0); i >= 0; i = fed.nextSetBit(i + 1)) {
      fed.set(i, Math.abs(x[i]) < Tolerance.FLOOR);
    }
  }

  /** Takes note of the states that such an inflow feeds at this point of the solution. */
  void noteFed(double t, double mu, double[] x) {
    LogSize sizes = null;
    for (int i : candidates) {
      if (Math.abs(x[i]) >= Tolerance.FLOOR || fed.get(i)) {
        continue;
      }
      if (sizes == null && !hasTinyFactor(t, mu, x)) {
        return;
      }
      sizes = sizes != null ? sizes : new LogSize(t, mu, x);
      logSizes[i] = sizes.of(dynamics.rates().get(i));
      fed.set(i, logSizes[i] > Double.NEGATIVE_INFINITY && logSizes[i] < LOG_FLOOR);
    }
  }

  /** A quick test in doubles, since a state can rest at a true 0 for a whole run. */
  private boolean hasTinyFactor(double t, double mu, double[] x) {
    if (factorProgram == null) {
      factorProgram = dynamics.compiler(false, expr -> false).compile(factors);
    }
    factorProgram.setTime(t, mu, t + mu);
    factorProgram.setShiftedStates(x);
    factorProgram.run(x, factorValues);
    for (int k = 0; k < factorValues.length; k += 2) {
      double size = Math.abs(factorValues[k]);
      if ((size < TINY_FACTOR || size > 1 / TINY_FACTOR) && factorValues[k + 1] != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Across a gap, holds each fed state at a stand-in, whose growth tells that of the state. Once
   * the state would be larger it is let go, and so shows whether it matters.
   */
  void standIn(double t, double mu, double[] before, double[] after) {
    noteFed(t, mu, before);
    if (!fed.isEmpty()) {
      LogSize sizes = new LogSize(t, mu, before);
      for (int i = fed.nextSetBit(0); i >= 0; i = fed.nextSetBit(i + 1)) {
        double growth = before[i] == 0 ? 0 : Math.log(Math.abs(after[i] / before[i]));
        double inflow = sizes.of(dynamics.rates().get(i)) + Math.log(mu);
        logSizes[i] = Math.max(logSizes[i] + growth, inflow);
        boolean isHeld = logSizes[i] < Math.log(STAND_IN) || after[i] == 0;
        after[i] = isHeld ? STAND_IN : after[i];
      }
      forgetRisen(after);
    }
  }

  boolean isEmpty() {
    return fed.isEmpty();
  }

  int count() {
    return fed.cardinality();
  }

  /** The fed states, and those below the floor that they may feed in turn. */
  BitSet starved(double[] x) {
    BitSet all = (BitSet) fed.clone();
    for (int known = 0; known < all.cardinality(); ) {
      known = all.cardinality();
      for (int i = 0; i < x.length; i++) {
        if (Math.abs(x[i]) < Tolerance.FLOOR && sources().get(i).intersects(all)) {
          all.set(i);
        }
      }
    }
    return all;
  }

  private List<BitSet> sources() {
    if (sources == null) {
      sources = dynamics.rates().stream().map(Dynamics::statesIn).toList();
    }
    return sources;
  }

  /** The logarithm of the greatest inflow inside an interval, as a share of the floor. */
  double level(double t, double[] x) {
    LogSize size = new LogSize(t, 0, x);
    return fed.stream()
            .mapToDouble(i -> size.of(dynamics.rates().get(i)))
            .map(value -> Double.isNaN(value) ? LOG_FLOOR : value)
            .max()
            .orElse(Double.NEGATIVE_INFINITY)
        - LOG_FLOOR;
  }

  /** Roughly log |value|, however small, with the states below the floor taken as 0. */
  private final class LogSize {
    private final Evaluator values;
    private final Map<Definition, Double> known = new HashMap<>();

    LogSize(double t, double mu, double[] x) {
      Valuation times = dynamics.during(t, t);
      values =
          new Evaluator(
              leaf ->
                  leaf instanceof Expr.State state
                      ? Interval.point(
                          Math.abs(x[state.index()]) < Tolerance.FLOOR ? 0 : x[state.index()])
                      : leaf.equals(Leaf.GRAININESS) ? Interval.point(mu) : times.of(leaf));
    }

    double of(Expr expr) {
      List<Expr> operands = expr.operands();
      if (Traits.of(expr).isConstant()) {
        return plain(expr);
      }
      if (expr instanceof Expr.Ref ref) {
        Double size = known.get(ref.definition());
        if (size == null) {
          size = of(ref.definition().body());
          known.put(ref.definition(), size);
        }
        return size;
      }
      if (expr instanceof Expr.Sum) {
        double largest = operands.stream().mapToDouble(this::of).max().orElseThrow();
        return largest < LOG_FLOOR ? largest : plain(expr);
      }
      if (expr instanceof Expr.Product) {
        return operands.stream().mapToDouble(this::of).sum();
      }
      if (expr instanceof Expr.If choice) {
        return of(
            values.truth(choice.condition()) == Truth.FALSE ? choice.otherwise() : choice.then());
      }
      return expr instanceof Expr.Call call ? ofCall(call) : plain(expr);
    }

    private double ofCall(Expr.Call call) {
      Expr x = call.operands().get(0);
      return switch (call.function()) {
        case EXP -> values.enclose(x).mid();
        case POWER -> values.enclose(call.operands().get(1)).mid() * of(x);
        case RECIPROCAL -> -of(x);
        case SQRT -> of(x) / 2;
        case NEGATE, ABS -> of(x);
        default -> plain(call);
      };
    }

    private double plain(Expr expr) {
      return Math.log(values.enclose(expr).magnitude());
    }
  }
}
