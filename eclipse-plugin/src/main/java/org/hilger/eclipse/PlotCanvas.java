package org.hilger.eclipse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/**
 * One small plot for each state: dots at scattered points, lines on intervals, and the eventual
 * bounds as a band.
 */
final class PlotCanvas {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart on either background. */
  private static final int[] COLOURS = {0x3D95CE, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00};

  private static final int MAX_PLOTS = 12;

  private final Canvas canvas;
  private @Nullable JsonObject run;
  private JsonArray bands = new JsonArray();

  PlotCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.addPaintListener(event -> paint(event.gc));
  }

  Control control() {
    return canvas;
  }

  boolean isEmpty() {
    return run == null;
  }

  void show(@Nullable JsonObject answer) {
    run = answer;
    canvas.redraw();
  }

  void showBounds(JsonArray proved) {
    bands = proved;
    canvas.setToolTipText(
        proved.asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(band -> band.has("text"))
            .limit(MAX_PLOTS)
            .map(
                band ->
                    band.get("state").getAsString()
                        + " is eventually in "
                        + band.get("text").getAsString().replace("&", "&&"))
            .collect(Collectors.joining("\n")));
    canvas.redraw();
  }

  private void paint(GC gc) {
    if (run == null) {
      return;
    }
    int states = run.getAsJsonArray("columns").size() - 1;
    int plots = Math.min(MAX_PLOTS, states);
    Rectangle area = canvas.getClientArea();
    int columns =
        Math.max(
            1,
            Math.min(
                plots,
                (int)
                    Math.round(Math.sqrt(plots * area.width / (2.0 * Math.max(1, area.height))))));
    int rows = (plots + columns - 1) / columns;
    gc.setAntialias(SWT.ON);
    for (int state = 0; state < plots; state++) {
      Rectangle cell =
          new Rectangle(
              state % columns * area.width / columns,
              state / columns * area.height / rows,
              area.width / columns,
              area.height / rows);
      String more =
          state == plots - 1 && states > plots
              ? " (" + (states - plots) + " more states are not drawn)"
              : "";
      paint(gc, run, state, cell, more);
    }
  }

  private void paint(GC gc, JsonObject answer, int state, Rectangle cell, String more) {
    double[] times = column(answer, 0);
    double[] values = column(answer, state + 1);
    JsonObject band = state < bands.size() ? bands.get(state).getAsJsonObject() : new JsonObject();
    double lower = band.has("lower") ? band.get("lower").getAsDouble() : 0;
    double upper = band.has("upper") ? band.get("upper").getAsDouble() : Double.POSITIVE_INFINITY;
    boolean proved = lower > 0 || Double.isFinite(upper);
    int line = gc.getFontMetrics().getHeight();
    Rectangle frame =
        new Rectangle(
            cell.x + 4 * line,
            cell.y + line + 6,
            cell.width - 5 * line,
            cell.height - 2 * line - 14);
    if (frame.width <= 0 || frame.height <= 0) {
      return;
    }
    Axis x = Axis.of(times, frame.x, frame.x + frame.width);
    Axis y =
        Axis.of(
            proved ? Axis.withNear(values, lower, upper) : values, frame.y + frame.height, frame.y);
    Color text = Ui.colour(Ui.isDark(canvas) ? 0xDDDDDD : 0x222222);
    gc.setForeground(text);
    gc.drawString(
        answer.getAsJsonArray("columns").get(state + 1).getAsString()
            + (proved ? ", eventually in " + band.get("text").getAsString() : "")
            + more,
        frame.x,
        cell.y + 2,
        true);
    drawAxes(gc, frame, x, y);
    Color colour = Ui.colour(COLOURS[state % COLOURS.length]);
    gc.setForeground(colour);
    gc.setBackground(colour);
    gc.setClipping(frame);
    if (proved) {
      gc.setAlpha(45);
      gc.fillRectangle(frame.x, y.pixel(upper), frame.width, y.pixel(lower) - y.pixel(upper));
      gc.setAlpha(255);
      gc.setLineStyle(SWT.LINE_DASH);
      DoubleStream.of(lower, upper)
          .mapToInt(y::pixel)
          .forEach(at -> gc.drawLine(frame.x, at, frame.x + frame.width, at));
      gc.setLineStyle(SWT.LINE_SOLID);
    }
    drawRun(
        gc,
        Arrays.stream(times).mapToInt(x::pixel).toArray(),
        Arrays.stream(values).mapToInt(y::pixel).toArray(),
        answer.getAsJsonArray("joined"));
    gc.setClipping((Rectangle) null);
  }

  private static void drawAxes(GC gc, Rectangle frame, Axis x, Axis y) {
    for (boolean across : List.of(true, false)) {
      Axis axis = across ? x : y;
      for (BigDecimal tick : axis.ticks(across ? 80 : 40)) {
        int at = axis.pixel(tick.doubleValue());
        String label = Axis.label(tick);
        Point size = gc.stringExtent(label);
        gc.drawString(
            label,
            across ? at - size.x / 2 : frame.x - size.x - 4,
            across ? frame.y + frame.height + 2 : at - size.y / 2,
            true);
        gc.setAlpha(35);
        gc.drawLine(
            across ? at : frame.x,
            across ? frame.y : at,
            across ? at : frame.x + frame.width,
            across ? frame.y + frame.height : at);
        gc.setAlpha(255);
      }
    }
    gc.drawPolyline(
        new int[] {
          frame.x,
          frame.y,
          frame.x,
          frame.y + frame.height,
          frame.x + frame.width,
          frame.y + frame.height
        });
    gc.drawString(
        "t",
        frame.x + frame.width + 4,
        frame.y + frame.height - gc.getFontMetrics().getHeight() / 2,
        true);
  }

  private static void drawRun(GC gc, int[] xs, int[] ys, JsonArray joined) {
    int last = xs.length - 1;
    int dot = xs.length > 80 ? 4 : 6;
    gc.setLineWidth(2);
    for (int row = 0; row <= last; row++) {
      boolean onward = row < last && joined.get(row).getAsBoolean();
      if (onward) {
        gc.drawLine(xs[row], ys[row], xs[row + 1], ys[row + 1]);
      }
      if (last == 0
          || (row < last && !onward)
          || (row > 0 && !joined.get(row - 1).getAsBoolean())) {
        gc.fillOval(xs[row] - dot / 2, ys[row] - dot / 2, dot, dot);
      }
    }
    gc.setLineWidth(1);
  }

  private static double[] column(JsonObject answer, int index) {
    return answer.getAsJsonArray("rows").asList().stream()
        .mapToDouble(row -> row.getAsJsonArray().get(index).getAsDouble())
        .toArray();
  }
}
