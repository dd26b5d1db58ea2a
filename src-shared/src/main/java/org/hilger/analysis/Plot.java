package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hilger.model.Model;
import org.hilger.solve.Outcome;
import org.hilger.solve.Simulation;

/**
 * A run, ready to be drawn.
 *
 * @param descriptions one for each column; "" if it has none
 * @param rows each starts with t
 * @param joined whether the scale holds the whole interval from each row to the next
 * @param totalRows how many rows the run had before thinning
 */
public record Plot(
    String title,
    String timescale,
    List<String> columns,
    List<String> descriptions,
    List<double[]> rows,
    List<Boolean> joined,
    long totalRows,
    Outcome outcome) {
  private static final int DISPLAY_ROWS = 4_000;

  /** Makes the run, and thins its rows for display while keeping each column's extremes. */
  public static Plot of(RunJob job) {
    return of(job, share -> {});
  }

  /** {@code progress} hears, at each row, which share of the time has passed. */
  public static Plot of(RunJob job, DoubleConsumer progress) {
    Model model = job.model();
    Simulation simulation = job.simulation();
    List<String> columns = job.columns();
    double start = simulation.timeline().start().doubleValue();
    double end = simulation.end().doubleValue();
    Thinner thinner = new Thinner(start, end, columns.size() - 1, DISPLAY_ROWS);
    Outcome outcome =
        job.run(
            (t, x, afterGap) -> {
              thinner.row(t, x, afterGap);
              progress.accept((t - start) / (end - start));
            });
    List<Thinner.Row> kept = thinner.rows();
    List<String> descriptions = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    model.states().forEach(state -> descriptions.set(state.index() + 1, state.description()));
    return new Plot(
        model.title() + (job.settings().isEmpty() ? "" : " (" + job.settings() + ")"),
        model.writtenScale().map(scale -> scale.set().span().excerpt()).orElse("R"),
        columns,
        descriptions,
        kept.stream().map(Thinner.Row::values).toList(),
        IntStream.range(0, kept.size())
            .mapToObj(
                i ->
                    i + 1 < kept.size() && kept.get(i).gapsBefore() == kept.get(i + 1).gapsBefore())
            .toList(),
        thinner.count(),
        outcome);
  }

  public boolean isThinned() {
    return totalRows > rows.size();
  }
}
