package org.hilger.benchmarks;

import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Source;
import org.hilger.math.Real;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.solve.AtTolerance;
import org.hilger.solve.RowPlan;
import org.hilger.solve.Simulation;
import org.hilger.solve.StepLimit;
import org.hilger.syntax.SourceFiles;

/** Runs one of {@code benchmarks/models}, with rows at its start and its end only. */
final class EndState {
  private final Simulation simulation;
  private final RowPlan plan;
  private final double[] last;

  EndState(String name, String timescale, double end) {
    String text = Programs.read("benchmarks/models/" + name + ".hilger") + "timescale " + timescale;
    Model model = Analysis.of(Source.ofText(name, text), SourceFiles::read, Overrides.NONE).model();
    simulation =
        new Simulation(
            model, Real.decimal(end), StepLimit.COMMAND_LINE, model.runs().get(0).span());
    plan = RowPlan.every(Real.ZERO, Real.decimal(end));
    last = new double[model.states().size()];
  }

  double[] solve() {
    simulation.run(plan, this::keep);
    return last;
  }

  double[] solve(double tolerance) {
    AtTolerance.run(simulation, plan, this::keep, tolerance);
    return last;
  }

  private void keep(double t, double[] x, boolean afterGap) {
    System.arraycopy(x, 0, last, 0, last.length);
  }
}
