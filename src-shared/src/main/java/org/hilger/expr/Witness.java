package org.hilger.expr;

import java.util.Map;
import java.util.StringJoiner;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.jspecify.annotations.Nullable;

/**
 * One point of a {@link Space}.
 *
 * @param values the values of the parameters with a range, and of any states that were searched
 * @param time a point of the time scale, or null if time plays no part
 */
public record Witness(Map<Expr, Interval> values, @Nullable Real time, Valuation valuation) {
  /** " at t = 3 with β = 0.4", or "". The values can be pasted into a model. */
  public String describe() {
    StringJoiner with = new StringJoiner(", ", " with ", "").setEmptyValue("");
    values.forEach(
        (variable, value) ->
            with.add(
                Printer.print(variable) + " = " + Numbers.readable(Numbers.simplest(value), 17)));
    return (time == null ? "" : " at t = " + Numbers.readable(time.doubleValue(), 7)) + with;
  }
}
