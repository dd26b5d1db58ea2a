package org.hilger.solve;

/** Another way for a {@link Program} to round, which shows what rounding does to its outputs. */
@FunctionalInterface
interface Rounding {
  /** Moves a result that was probably rounded by an ulp either way. */
  Rounding JITTERED =
      (operation, a, b, result) -> {
        if (RoundingError.isShort(result)) {
          return result;
        }
        boolean up = Double.doubleToRawLongBits(result) * 0x9E3779B97F4A7C15L < 0;
        return up ? Math.nextUp(result) : Math.nextDown(result);
      };

  double apply(int operation, double a, double b, double result);

  static Rounding perturbed(Perturbation perturbation) {
    return (operation, a, b, result) ->
        RoundingError.of(operation, a, b, result) == 0 ? result : perturbation.rounded(result, b);
  }
}
