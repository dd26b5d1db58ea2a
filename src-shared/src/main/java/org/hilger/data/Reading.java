package org.hilger.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hilger.diagnostic.Cancellation;

/**
 * A column under one convention for numbers or dates.
 *
 * @param fitting how many cells, from the first on, fit the convention
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Millions of values, and no reading is compared as a record.
record Reading(double[] values, int fitting) {
  /** The convention gives NaN for a cell that does not fit. */
  static Reading of(Cells cells, ToDoubleFunction<String> convention) {
    double[] values = new double[cells.size()];
    for (int i = 0; i < values.length; i++) {
      Cancellation.check();
      values[i] = convention.applyAsDouble(cells.get(i));
      if (!Double.isFinite(values[i])) {
        return new Reading(new double[0], i);
      }
    }
    return new Reading(values, values.length);
  }

  boolean isWhole() {
    return values.length > 0;
  }

  /** The values that all whole readings agree on. Otherwise it throws one of the complaints. */
  static double[] agreed(Cells cells, List<Reading> readings, String misfit, String ambiguity) {
    List<Reading> whole = readings.stream().filter(Reading::isWhole).toList();
    if (whole.isEmpty()) {
      throw cells.fault(readings.stream().mapToInt(Reading::fitting).max().orElse(0), misfit);
    }
    for (Reading other : whole) {
      int difference = Arrays.mismatch(whole.get(0).values, other.values);
      if (difference >= 0) {
        throw cells.fault(difference, ambiguity);
      }
    }
    return whole.get(0).values;
  }
}
