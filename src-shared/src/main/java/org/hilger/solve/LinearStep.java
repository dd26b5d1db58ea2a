package org.hilger.solve;

import java.util.Arrays;
import java.util.OptionalInt;
import org.hilger.math.LuFactors;
import org.jspecify.annotations.Nullable;

/** Solves (I − μA)·x^σ = x + μc: by division if A is diagonal, else by elimination. */
final class LinearStep implements ScatteredStep.Solver {
  private final Dynamics dynamics;
  private final Program program;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private final @Nullable LuFactors factors;

  LinearStep(Dynamics dynamics, Program program, AffineForm form) {
    this.dynamics = dynamics;
    this.program = program;
    rows = form.entries().stream().mapToInt(AffineForm.Entry::row).toArray();
    columns = form.entries().stream().mapToInt(AffineForm.Entry::column).toArray();
    values = new double[dynamics.size() + rows.length];
    factors = form.isDiagonal() ? null : new LuFactors(dynamics.size());
  }

  /** The divisor 1 − μA; NaN if it is infinite, or only rounding keeps it from 0. */
  static double usable(double divisor) {
    return Math.abs(divisor) >= LuFactors.CANCELLED && Math.abs(divisor) <= Double.MAX_VALUE
        ? divisor
        : Double.NaN;
  }

  @Override
  public void solve(double t, double mu, double[] x, double[] next) {
    int n = x.length;
    program.run(x, values);
    int undefined = Dynamics.firstNonFinite(values);
    if (undefined >= 0) {
      throw dynamics.noValue(undefined < n ? undefined : rows[undefined - n], t);
    }
    for (int i = 0; i < n; i++) {
      next[i] = x[i] + mu * values[i];
    }
    if (factors != null) {
      eliminate(factors, t, mu, next);
      return;
    }
    for (int k = 0; k < rows.length; k++) {
      double divisor = usable(1 - mu * values[n + k]);
      if (Double.isNaN(divisor)) {
        throw dynamics.singularStep(rows[k], t);
      }
      next[rows[k]] /= divisor;
    }
  }

  private void eliminate(LuFactors lu, double t, double mu, double[] next) {
    double[][] matrix = lu.matrix();
    for (int i = 0; i < next.length; i++) {
      Arrays.fill(matrix[i], 0);
      matrix[i][i] = 1;
    }
    for (int k = 0; k < rows.length; k++) {
      double[] row = matrix[rows[k]];
      row[columns[k]] = LuFactors.difference(row[columns[k]], mu * values[next.length + k]);
    }
    OptionalInt singular = lu.factor();
    if (singular.isPresent()) {
      throw dynamics.singularStep(singular.getAsInt(), t);
    }
    lu.solve(next);
  }
}
