package org.hilger.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.solve.Trajectory;
import org.hilger.timescale.Grain;
import org.hilger.timescale.Timeline;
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
    Outlook outlook = findings.outlook();
    Optional<Sampling> sampling =
        findings
            .verification()
            .run()
            .filter(run -> run.size() > 0 && model.states().size() <= MAX_STATES)
            .map(Sampling::new);
    return model.states().stream()
        .map(
            state ->
                new Band(
                    state.name(),
                    outlook.bounds(state),
                    sampling.map(at -> at.envelopeOf(outlook, state)).orElse(List.of())))
        .toList();
  }

  private static final class Sampling {
    private final double[] times;
    private final Grain grain;

    Sampling(Trajectory run) {
      int stride = run.size() / POINTS + 1;
      times =
          IntStream.range(0, run.size())
              .filter(row -> row % stride == 0 || row < POINTS / 8 || row == run.size() - 1)
              .mapToDouble(run::time)
              .toArray();
      Timeline timeline = run.simulation().timeline();
      grain = new Grain(timeline, timeline.scale().snap(run.time(run.size() - 1)));
    }

    List<double[]> envelopeOf(Outlook outlook, Compartment state) {
      Optional<double[]> below = outlook.envelope(state, false).map(side -> side.at(grain, times));
      Optional<double[]> above = outlook.envelope(state, true).map(side -> side.at(grain, times));
      return IntStream.range(0, below.isPresent() || above.isPresent() ? times.length : 0)
          .mapToObj(k -> new double[] {times[k], valueAt(below, k), valueAt(above, k)})
          .toList();
    }

    private static double valueAt(Optional<double[]> side, int k) {
      return side.map(values -> values[k]).orElse(Double.NaN);
    }
  }
}
