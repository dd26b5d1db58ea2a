package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
    Model model = job.model();
    Simulation simulation = job.simulation();
    List<String> columns = job.columns();
    Thinner thinner =
        new Thinner(
            simulation.timeline().start().doubleValue(),
            simulation.end().doubleValue(),
            columns.size() - 1,
            DISPLAY_ROWS);
    Outcome outcome = job.run(thinner);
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
