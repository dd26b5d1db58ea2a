package org.hilger.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.solve.Trajectory;
import org.hilger.verify.Outlook;

/**
 * What is proved of where a state lies, ready to be drawn.
 *
 * @param bounds its eventual bounds
 * @param envelope rows of t, a lower and an upper bound from the start on; NaN where there is none
 */
public record Band(String state, Optional<Outlook.Bounds> bounds, List<double[]> envelope) {
  private static final int MAX_STATES = 16;
  private static final int POINTS = 240;

  public static List<Band> of(Model model, Findings findings) {
    List<Real> times = findings.verification().run().map(Band::timesOf).orElse(List.of());
    return model.states().stream()
        .map(
            state ->
                new Band(
                    state.name(),
                    findings.outlook().bounds(state),
                    model.states().size() > MAX_STATES
                        ? List.of()
                        : envelopeOf(model, findings, state, times)))
        .toList();
  }

  private static List<Real> timesOf(Trajectory run) {
    int stride = run.size() / POINTS + 1;
    return IntStream.range(0, run.size())
        .filter(row -> row % stride == 0 || row < POINTS / 8 || row == run.size() - 1)
        .mapToObj(row -> run.simulation().timeline().scale().snap(run.time(row)))
        .toList();
  }

  private static List<double[]> envelopeOf(
      Model model, Findings findings, Compartment state, List<Real> times) {
    Optional<Expr> below = findings.outlook().envelope(state, false);
    Optional<Expr> above = findings.outlook().envelope(state, true);
    List<double[]> rows = new ArrayList<>();
    for (Real time : below.isPresent() || above.isPresent() ? times : List.<Real>of()) {
      Evaluator there =
          new Evaluator(Valuation.STATED.at(model.clock().orElseThrow().timeline().scale(), time));
      ToDoubleFunction<Optional<Expr>> value =
          side -> side.map(there::enclose).map(Interval::mid).orElse(Double.NaN);
      rows.add(
          new double[] {
            time.doubleValue(), value.applyAsDouble(below), value.applyAsDouble(above)
          });
    }
    return rows;
  }
}
