package org.hilger.solve;

import java.util.List;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.math.Real;
import org.hilger.model.Model;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;

/** Lets tests in other packages see the double that a run computes for an expression in t. */
public final class CompiledValue {
  private CompiledValue() {}

  public static double of(Model model, Expr expr, Real time) {
    Timeline timeline = model.clock().orElseThrow().timeline();
    TimeScale scale = timeline.scale();
    Program program =
        new Compiler(new Dynamics(model, Valuation.STATED, timeline), false, held -> false)
            .compile(List.of(expr));
    program.setTime(
        time.doubleValue(), scale.mu(time).doubleValue(), scale.sigma(time).doubleValue());
    double[] value = new double[1];
    program.run(new double[0], value);
    return value[0];
  }
}
