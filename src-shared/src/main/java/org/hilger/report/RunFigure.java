package org.hilger.report;

import java.util.Map;
import java.util.stream.Stream;
import org.hilger.analysis.Plot;

/** A run as a file of its own, with one small plot for each column. */
public final class RunFigure {
  private RunFigure() {}

  public static String html(Plot plot) {
    Page page = new HtmlPage();
    RunChart chart = new RunChart(plot, Map.of());
    page.paragraph("Time scale: " + plot.timescale());
    chart.remarks().forEach(page::paragraph);
    chart.rows().forEach(page::figure);
    return page.finish(plot.title());
  }

  public static String svg(Plot plot) {
    RunChart chart = new RunChart(plot, Map.of());
    Stream<String> captions =
        Stream.concat(
            Stream.of(plot.title() + ", on " + plot.timescale()), chart.remarks().stream());
    return Svg.document(
        plot.title(), Stream.concat(captions.map(Panels::caption), chart.rows().stream()).toList());
  }
}
