package org.hilger.report;

import java.util.Locale;
import java.util.stream.IntStream;
import org.hilger.analysis.Plot;
import org.hilger.math.Numbers;

/**
 * A self-contained page with one small plot for each state, for an editor that has no plot panel.
 */
public final class HtmlPlot {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 220;
  private static final int LEFT = 84;
  private static final int MARGIN = 28;
  private static final int MAX_PLOTS = 48;
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      :root { color-scheme: light dark; font: 14px system-ui, sans-serif; --ink: #0072b2 }
      @media (prefers-color-scheme: dark) { :root { --ink: #56b4e9 } }
      h2 { font-size: 1em; margin: 1em 0 0 }
      svg { max-width: 100%%; height: auto }
      text { fill: currentColor; font-size: 12px }
      line { stroke: currentColor; opacity: 0.15 }
      path { fill: none; stroke: var(--ink); stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round }
      path.dots { stroke-width: 5 }
      </style></head><body>
      <h1>%1$s</h1>
      %2$s</body></html>
      """;

  private final Plot plot;
  private final StringBuilder body = new StringBuilder();

  private HtmlPlot(Plot plot) {
    this.plot = plot;
  }

  public static String render(Plot plot) {
    HtmlPlot page = new HtmlPlot(plot);
    page.paragraph("Time scale: " + plot.timescale());
    plot.outcome()
        .failure()
        .ifPresent(failure -> page.paragraph("The run failed: " + failure.message()));
    plot.outcome().notes().forEach(page::paragraph);
    int states = plot.rows().isEmpty() ? 0 : plot.columns().size() - 1;
    IntStream.rangeClosed(1, Math.min(states, MAX_PLOTS)).forEach(page::column);
    if (states > MAX_PLOTS) {
      page.paragraph("Only the first " + MAX_PLOTS + " of " + states + " states are drawn.");
    }
    return PAGE.formatted(escape(plot.title()), page.body);
  }

  private void paragraph(String text) {
    body.append("<p>").append(escape(text)).append("</p>\n");
  }

  private void column(int column) {
    Axis time = axis(0, LEFT, WIDTH - MARGIN);
    Axis value = axis(column, HEIGHT - MARGIN, MARGIN / 2);
    String description = plot.descriptions().get(column);
    add(
        "<h2>%s</h2>\n",
        escape(plot.columns().get(column) + (description.isEmpty() ? "" : ": " + description)));
    add(
        "<svg width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" role=\"img\">\n",
        WIDTH, HEIGHT);
    for (double tick : time.ticks()) {
      add(
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
          time.place(tick), HEIGHT - 8, Numbers.readable(tick, 10));
    }
    for (double tick : value.ticks()) {
      double y = value.place(tick);
      add("<line x1=\"%d\" x2=\"%d\" y1=\"%3$.1f\" y2=\"%3$.1f\"/>", LEFT, WIDTH - MARGIN, y);
      add(
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
          LEFT - 6, y + 4, Numbers.readable(tick, 10));
    }
    StringBuilder lines = new StringBuilder();
    StringBuilder dots = new StringBuilder();
    for (int i = 0; i < plot.rows().size(); i++) {
      double[] row = plot.rows().get(i);
      String point =
          String.format(Locale.ROOT, "%.1f %.1f", time.place(row[0]), value.place(row[column]));
      boolean fromLeft = i > 0 && plot.joined().get(i - 1);
      lines.append(fromLeft ? "L" : "M").append(point);
      if ((i > 0 && !fromLeft)
          || (!plot.joined().get(i) && (i + 1 < plot.rows().size() || i == 0))) {
        dots.append('M').append(point).append("h0");
      }
    }
    add("<path d=\"%s\"/>\n<path class=\"dots\" d=\"%s\"/>\n</svg>\n", lines, dots);
  }

  private Axis axis(int column, double from, double to) {
    double least = plot.rows().stream().mapToDouble(row -> row[column]).min().orElse(0);
    double greatest = plot.rows().stream().mapToDouble(row -> row[column]).max().orElse(0);
    double pad =
        greatest - least > 1e-6 * Math.abs(greatest)
            ? 0
            : Math.max(0.1 * Math.abs(greatest), greatest == 0 ? 1 : 0);
    return new Axis(least - pad, greatest + pad, from, to);
  }

  private void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private record Axis(double least, double greatest, double from, double to) {
    double place(double value) {
      return from + (to - from) * ((value - least) / (greatest - least));
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    double[] ticks() {
      double decade = Math.pow(10, Math.floor(Math.log10((greatest - least) / 3)));
      double room = (greatest - least) / 3 / decade;
      double spacing = decade * (room >= 5 ? 5 : room >= 2 ? 2 : 1);
      double first = Math.ceil(least / spacing);
      return IntStream.range(0, 10)
          .mapToDouble(k -> (first + k) * spacing)
          .filter(tick -> tick <= greatest)
          .toArray();
    }
  }
}
