package org.hilger.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hilger.analysis.Plot;
import org.hilger.verify.Outlook;

/**
 * One small plot for each column of a run: dots at scattered points, lines on intervals, bounds as
 * a band.
 */
final class RunChart {
  private static final int MAX_PLOTS = 48;
  private static final double HEIGHT = 200;
  private static final int COLOUR = 0x0072B2;
  private static final int BAND = 0xD9EAF5;

  /** A bound may stretch an axis to this many times the data's span. */
  private static final double REACH = 3;

  private final Plot plot;
  private final Map<String, Outlook.Bounds> bounds;

  RunChart(Plot plot, Map<String, Outlook.Bounds> bounds) {
    this.plot = plot;
    this.bounds = bounds;
  }

  /** What a reader must know beside the plots. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(plot.outcome().notes());
    plot.outcome()
        .failure()
        .ifPresent(failure -> remarks.add("The run failed: " + failure.message()));
    if (plot.columns().size() - 1 > MAX_PLOTS) {
      remarks.add(
          "Only the first "
              + MAX_PLOTS
              + " of "
              + (plot.columns().size() - 1)
              + " columns are drawn.");
    }
    return remarks;
  }

  List<Drawing> rows() {
    return Panels.of(
        plot.rows().isEmpty() ? 0 : Math.min(MAX_PLOTS, plot.columns().size() - 1),
        HEIGHT,
        (i, left) -> panel(i + 1, left));
  }

  private DoubleStream column(int column) {
    return plot.rows().stream().mapToDouble(row -> row[column]).filter(Double::isFinite);
  }

  private List<Drawing.Shape> panel(int column, double left) {
    String name = plot.columns().get(column);
    Optional<Outlook.Bounds> known =
        Optional.ofNullable(bounds.get(name))
            .filter(found -> found.lower().value() > 0 || Double.isFinite(found.upper().value()));
    DoubleSummaryStatistics data = column(column).summaryStatistics();
    DoubleStream near =
        known.stream()
            .flatMapToDouble(found -> DoubleStream.of(found.lower().value(), found.upper().value()))
            .filter(
                bound ->
                    Math.max(data.getMax() - bound, bound - data.getMin())
                        <= REACH * (data.getMax() - data.getMin()));
    Axis time = Axis.of(column(0), left + 72, left + Panels.WIDTH - 26);
    Axis value = Axis.of(DoubleStream.concat(column(column), near), HEIGHT - 28, 32);
    List<Drawing.Shape> shapes = new ArrayList<>();
    known
        .filter(
            found ->
                found.lower().value() <= value.greatest() && found.upper().value() >= value.least())
        .ifPresent(
            found -> {
              double top = value.place(found.upper().value());
              shapes.add(
                  new Drawing.Box(
                      time.from(),
                      top - 1.5,
                      time.to() - time.from(),
                      value.place(found.lower().value()) - top + 3,
                      BAND));
            });
    shapes.addAll(Axis.frame(time, value, true));
    String description = plot.descriptions().get(column);
    shapes.add(
        Drawing.label(
            time.from(),
            20,
            name + (description.isEmpty() ? "" : ": " + description),
            Panels.TITLE_LENGTH));
    shapes.add(Drawing.label(time.to() + 8, value.from() + 4, "t", 1));
    shapes.addAll(trace(column, time, value));
    return shapes;
  }

  private List<Drawing.Shape> trace(int column, Axis time, Axis value) {
    List<double[]> lines = new ArrayList<>();
    DoubleStream.Builder line = DoubleStream.builder();
    double[] last = {Double.NaN, Double.NaN};
    for (int i = 0; i < plot.rows().size(); i++) {
      double[] row = plot.rows().get(i);
      double[] point = {time.place(row[0]), value.place(row[column])};
      boolean goesOn = plot.joined().get(i) && Double.isFinite(row[column]);
      // Points that fall on each other would only make the file long.
      if (Double.isFinite(row[column])
          && !(goesOn && Math.hypot(point[0] - last[0], point[1] - last[1]) < 0.5)) {
        line.add(point[0]).add(point[1]);
        last = point;
      }
      if (!goesOn) {
        lines.add(line.build().toArray());
        line = DoubleStream.builder();
        last = new double[] {Double.NaN, Double.NaN};
      }
    }
    List<double[]> dots = lines.stream().filter(points -> points.length == 2).toList();
    return List.of(
        new Drawing.Lines(lines.stream().filter(points -> points.length > 2).toList(), COLOUR, 1.6),
        new Drawing.Lines(dots, COLOUR, dots.size() > 100 ? 2.2 : 4.5));
  }
}
