package org.hilger.solve;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

/**
 * Finds the states that rest at 0 only because their inflow underflows, as exp(−(t − 40)²) does at
 * t = 0. Such an inflow is measured by its logarithm.
 */
final class FaintInflows {
  private static final double LOG_FLOOR = Math.log(Tolerance.FLOOR);

  private final Dynamics dynamics;
  private final int[] candidates;
  private final List<BitSet> sources;
  private final BitSet fed = new BitSet();

  FaintInflows(Dynamics dynamics) {
    this.dynamics = dynamics;
    List<Expr> rates = dynamics.rates();
    candidates =
        mayUnderflow(rates)
            ? IntStream.range(0, rates.size())
                .filter(i -> mayUnderflow(List.of(rates.get(i))))
                .toArray()
            : new int[0];
    sources = candidates.length == 0 ? List.of() : rates.stream().map(Dynamics::statesIn).toList();
  }

  private static boolean mayUnderflow(List<Expr> rates) {
    return !Variables.matching(
            rates,
            traits -> !traits.isConstant(),
            part ->
                part instanceof Expr.Call call
                    && (call.function() == Builtin.EXP || call.function() == Builtin.POWER)
                    && !Traits.of(call).isConstant())
        .isEmpty();
  }

  void forgetRisen(double[] x) {
    for (int i = fed.nextSetBit(0); i >= 0; i = fed.nextSetBit(i + 1)) {
      fed.set(i, Math.abs(x[i]) < Tolerance.FLOOR);
    }
  }

  /** Takes note of the states that such an inflow feeds at this point of the solution. */
  void noteFed(double t, double mu, double[] x) {
    for (int i : candidates) {
      if (Math.abs(x[i]) < Tolerance.FLOOR && !fed.get(i)) {
        double size = new LogSize(t, mu, x).of(dynamics.rates().get(i));
        fed.set(i, size > Double.NEGATIVE_INFINITY && size < LOG_FLOOR);
      }
    }
  }

  boolean isEmpty() {
    return fed.isEmpty();
  }

  IntStream fed() {
    return fed.stream();
  }

  /** The fed states, and those below the floor that they may feed in turn. */
  BitSet starved(double[] x) {
    BitSet all = (BitSet) fed.clone();
    for (int known = 0; known < all.cardinality(); ) {
      known = all.cardinality();
      for (int i = 0; i < x.length; i++) {
        if (Math.abs(x[i]) < Tolerance.FLOOR && sources.get(i).intersects(all)) {
          all.set(i);
        }
      }
    }
    return all;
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

  /** Roughly log |value|, also where the value is too small for a double. */
  private final class LogSize {
    private final Evaluator values;
    private final Map<Definition, Double> known = new HashMap<>();

    LogSize(double t, double mu, double[] x) {
      Valuation times = dynamics.during(t, t);
      values =
          new Evaluator(
              leaf ->
                  leaf instanceof Expr.State state
                      ? Interval.point(x[state.index()])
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
