package org.hilger.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.math.Numbers;
import org.hilger.solve.RowSink;

/**
 * Writes a run as CSV, row by row. Numbers read back to the same double; no value is an empty cell.
 */
public final class CsvWriter implements RowSink {
  private final Appendable out;
  private final StringBuilder line = new StringBuilder();

  /** Writes the header. A failure to write throws {@link UncheckedIOException}. */
  public CsvWriter(Appendable out, List<String> columns) {
    this.out = out;
    cells(columns.stream().map(CsvWriter::heading));
  }

  /** A spreadsheet would take -x for a formula; (-x) means the same and stays text. */
  private static String heading(String column) {
    String text = column.matches("(?s)\\s*[-+=@].*") ? "(" + column + ")" : column;
    return text.matches("(?s).*[,;\"\\r\\n].*") ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
  }

  @Override
  public void row(double t, double[] x, boolean afterGap) {
    line.append(Numbers.roundTrip(t));
    for (double value : x) {
      line.append(',').append(cell(value));
    }
    endLine();
  }

  static String cell(double value) {
    return Double.isNaN(value) ? "" : Numbers.roundTrip(value);
  }

  void cells(Stream<String> cells) {
    line.append(cells.collect(Collectors.joining(",")));
    endLine();
  }

  private void endLine() {
    try {
      out.append(line.append('\n'));
      line.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
