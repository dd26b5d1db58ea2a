package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.hilger.expr.Expr;
import org.hilger.expr.Integrand;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.solve.Recorder;
import org.hilger.solve.RowPlan;
import org.hilger.solve.Simulation;
import org.hilger.solve.Trajectory;
import org.hilger.theory.Contraction;
import org.hilger.timescale.Timeline;
import org.hilger.verify.Assuming;
import org.hilger.verify.Outlook;
import org.hilger.verify.Verifier;

/**
 * Two solutions that close in on each other.
 *
 * @param second rows of t and the states, from another initial state
 * @param distance rows of t, V = Σ|x − y|, and the decay that Ψ promises or NaN
 * @param joined whether the scale has no gap from each row to the next
 */
public record Approach(
    List<double[]> second, List<double[]> distance, List<Boolean> joined, List<String> notes) {
  private static final int ROWS = 1_000;
  private static final double NEAR = 0.01;

  /** Below this share of the states, a distance is the solver's error. */
  private static final double NOISE = 1e-9;

  public static Approach of(RunJob job) {
    Simulation simulation = job.simulation();
    Recorder recorder = new Recorder(ROWS);
    Trajectory first =
        recorder.finish(simulation, simulation.run(simulation.automaticRows(), recorder));
    double[] times = IntStream.range(0, first.size()).mapToDouble(first::time).toArray();
    Trajectory other = Trajectory.of(simulation.from(otherStart(first)), RowPlan.listed(times));
    Outlook outlook = Verifier.verify(job.model()).outlook();
    Timeline timeline = simulation.timeline();
    int rows = Math.min(first.size(), other.size());
    List<String> notes =
        new ArrayList<>(
            List.of(
                "The second solution starts with each state half as large again, plus a tenth of its peak."));
    other
        .outcome()
        .failure()
        .ifPresent(failure -> notes.add("It stops early: " + failure.message() + "."));
    int settled = rows;
    while (settled > 0
        && isNearBounds(first, settled - 1, outlook)
        && isNearBounds(other, settled - 1, outlook)) {
      settled--;
    }
    int anchor = settled < rows - 1 ? settled : 0;
    Optional<Assuming<Contraction>> test = outlook.contraction();
    Optional<Double> psi = test.map(Assuming::value).flatMap(Contraction::psi);
    notes.add(promise(psi, settled < rows - 1, anchor < rows ? times[anchor] : 0));
    test.filter(found -> psi.isPresent() && !found.assumptions().isEmpty())
        .ifPresent(found -> notes.add("That promise holds only" + found.proviso() + "."));
    Optional<Integrand> decay =
        psi.map(
            rate ->
                new Integrand(
                    Expr.number(Interval.point(-rate)), true, job.model().clock().orElseThrow()));
    Approach approach =
        new Approach(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), notes);
    for (int row = 0; row < rows; row++) {
      int at = row;
      Real t = timeline.scale().snap(times[row]);
      double promised =
          decay
              .filter(unused -> at >= anchor)
              .map(
                  e ->
                      distance(first, other, anchor)
                          * e.between(
                                  timeline.scale().snap(times[anchor]),
                                  t,
                                  timeline,
                                  Valuation.STATED)
                              .mid())
              .orElse(Double.NaN);
      approach.second.add(
          DoubleStream.concat(DoubleStream.of(times[row]), Arrays.stream(other.values(row)))
              .toArray());
      approach.distance.add(new double[] {times[row], distance(first, other, row), promised});
      approach.joined.add(
          row + 1 < rows
              && timeline
                  .scale()
                  .holdsAllOf(
                      t.enclosure().upTo(timeline.scale().snap(times[row + 1]).enclosure())));
    }
    return approach;
  }

  private static String promise(Optional<Double> psi, boolean settles, double from) {
    return psi.map(
            rate ->
                "Ψ = "
                    + Numbers.brief(rate)
                    + " promises its decay inside the eventual bounds. "
                    + (settles
                        ? "Both solutions are within 1% of them from t = "
                            + Numbers.brief(from)
                            + " on."
                        : "This run ends before both are there, so the line is only a guide."))
        .orElse("The Γ test gives no rate Ψ for this model.");
  }

  private static double[] otherStart(Trajectory run) {
    return IntStream.range(0, run.values(0).length)
        .mapToDouble(i -> 1.5 * run.value(0, i) + 0.1 * peak(run, i))
        .toArray();
  }

  private static double peak(Trajectory run, int state) {
    return IntStream.range(0, run.size())
        .mapToDouble(row -> Math.abs(run.value(row, state)))
        .max()
        .orElse(0);
  }

  private static boolean isNearBounds(Trajectory run, int row, Outlook outlook) {
    return run.simulation().model().states().stream()
        .allMatch(
            state ->
                outlook
                    .bounds(state)
                    .filter(
                        bounds -> {
                          double room =
                              NEAR
                                  * (bounds.upper().value() > 0
                                      ? bounds.upper().value()
                                      : peak(run, state.index()));
                          double value = run.value(row, state.index());
                          return Double.isFinite(room)
                              && value >= bounds.lower().value() - room
                              && value <= bounds.upper().value() + room;
                        })
                    .isPresent());
  }

  private static double distance(Trajectory a, Trajectory b, int row) {
    double distance = MathArrays.distance1(a.values(row), b.values(row));
    return distance > NOISE * Arrays.stream(a.values(row)).map(Math::abs).sum()
        ? distance
        : Double.NaN;
  }
}
