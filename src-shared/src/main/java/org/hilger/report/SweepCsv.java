package org.hilger.report;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hilger.analysis.Sweep;
import org.hilger.analysis.SweepAxis;

/** Writes a sweep as CSV: the varied values, the verdicts, and the shown expressions. */
public final class SweepCsv implements Consumer<Sweep.Point> {
  private final CsvWriter csv;

  public SweepCsv(Appendable out, Sweep sweep) {
    csv =
        new CsvWriter(
            out,
            Stream.of(
                    sweep.axes().stream().map(SweepAxis::name),
                    sweep.questions().stream(),
                    sweep.shown().stream())
                .flatMap(names -> names)
                .toList());
  }

  @Override
  public void accept(Sweep.Point point) {
    csv.cells(
        Stream.of(
                point.values().stream().map(CsvWriter::cell),
                point.outcomes().stream(),
                point.shown().stream().map(CsvWriter::cell))
            .flatMap(cells -> cells));
  }
}
