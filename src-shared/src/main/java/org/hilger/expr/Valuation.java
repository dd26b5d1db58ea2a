package org.hilger.expr;

import java.util.Map;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.Graininess;
import org.hilger.timescale.TimeScale;
import org.jspecify.annotations.Nullable;

/** Gives values to the leaves of an expression: t, μ(t), states, and parameters with a range. */
@FunctionalInterface
public interface Valuation {
  /** Parameters at their stated values, and nothing known of times or states. */
  Valuation STATED = leaf -> null;

  /** Each parameter anywhere in its range. */
  Valuation RANGES =
      leaf ->
          leaf instanceof Expr.Ref ref
              ? ref.definition().range().map(Definition.Range::hull).orElse(null)
              : null;

  /** Null leaves a parameter at its stated value, and anything else free. */
  @Nullable Interval of(Expr leaf);

  default Valuation with(Expr leaf, Interval value) {
    return other -> other.equals(leaf) ? value : of(other);
  }

  default Valuation with(Map<Expr, Interval> values) {
    return leaf -> {
      Interval value = values.get(leaf);
      return value != null ? value : of(leaf);
    };
  }

  /** At one point of a time scale. */
  default Valuation at(TimeScale scale, Real time) {
    return with(Leaf.TIME, time.enclosure()).with(Leaf.GRAININESS, Graininess.at(scale, time));
  }
}
