package org.hilger.expr;

import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.math.Real;
import org.hilger.math.Truth;

/** Finds the operation of the calculus that leaves a constant without a value. */
public final class Faults {
  private final Evaluator evaluator = new Evaluator(Valuation.STATED, Evaluator.Ties.SETTLE_THIN);

  private Faults() {}

  public static Optional<Integrand.Fault> of(Expr constant) {
    return new Faults().find(constant);
  }

  private Optional<Integrand.Fault> find(Expr expr) {
    if (evaluator.enclose(expr).isDefined()) {
      return Optional.empty();
    }
    if (expr instanceof Expr.Ref ref) {
      return find(ref.definition().body());
    }
    if (expr instanceof Expr.If choice && evaluator.truth(choice.condition()).isDecided()) {
      return find(
          evaluator.truth(choice.condition()) == Truth.TRUE ? choice.then() : choice.otherwise());
    }
    if (expr instanceof Expr.Slope slope && evaluator.truth(slope.exists()) == Truth.FALSE) {
      return Optional.of(
          new Integrand.Fault(
              Code.NON_FINITE,
              "a derivative is taken at a kink, at a jump, or at an isolated last point"));
    }
    Optional<Expr> broken =
        expr.operands().stream().filter(part -> !evaluator.enclose(part).isDefined()).findFirst();
    if (broken.isEmpty() && expr instanceof Expr.Integral integral) {
      return Optional.of(
          integral
              .integrand()
              .fault(
                  Real.of(evaluator.enclose(integral.from())),
                  Real.of(evaluator.enclose(integral.to()))));
    }
    return broken.flatMap(this::find);
  }
}
