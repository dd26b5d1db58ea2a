package org.hilger.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hilger.analysis.Sweep;
import org.hilger.analysis.SweepAxis;

/** Draws a sweep: for each question, where it is proved, refuted or unknown. */
public final class RegionMap {
  private static final int MAX_MAPS = 48;

  /** Okabe and Ito's colours, which differ in lightness too. */
  private static final Map<String, Integer> COLOURS =
      Map.of(
          "proved",
          0x0072B2,
          "holds",
          0x0072B2,
          "conditional",
          0x56B4E9,
          "observed",
          0x009E73,
          "unknown",
          0xE4E4E4,
          "refuted",
          0xE69F00,
          "fails",
          0xE69F00,
          "error",
          0x333333);

  private static final List<String> ORDER =
      List.of("proved", "holds", "conditional", "observed", "unknown", "refuted", "fails", "error");

  private final Sweep sweep;
  private final List<String> questions;
  private final List<Sweep.Point> points;
  private final SweepAxis across;
  private final int rows;
  private final double height;

  private RegionMap(Sweep sweep, List<Sweep.Point> points) {
    this.sweep = sweep;
    this.points = points;
    questions = sweep.questions();
    across = sweep.axes().get(0);
    rows = points.size() / across.count();
    height = sweep.axes().size() == 1 ? 110 : 290;
  }

  public static String svg(Sweep sweep, List<Sweep.Point> points) {
    RegionMap map = new RegionMap(sweep, points);
    List<Drawing> parts = new ArrayList<>(List.of(Panels.caption(sweep.title()), map.legend()));
    parts.addAll(Panels.of(Math.min(MAX_MAPS, map.questions.size()), map.height, map::panel));
    parts.add(
        Panels.caption(
            "Each cell shows the verdict at its centre"
                + (map.questions.size() > MAX_MAPS
                    ? ". Only the first " + MAX_MAPS + " questions are drawn."
                    : ".")));
    return Svg.document(sweep.title(), parts);
  }

  private Drawing legend() {
    Set<String> seen =
        points.stream().flatMap(point -> point.outcomes().stream()).collect(Collectors.toSet());
    List<Drawing.Shape> shapes = new ArrayList<>();
    double x = 8;
    Map<Integer, String> meanings = new LinkedHashMap<>();
    ORDER.stream()
        .filter(seen::contains)
        .forEach(outcome -> meanings.merge(colourOf(outcome), outcome, (a, b) -> a + " or " + b));
    for (Map.Entry<Integer, String> key : meanings.entrySet()) {
      shapes.add(new Drawing.Box(x, 8, 12, 12, key.getKey()));
      shapes.add(Drawing.label(x + 17, 18, key.getValue(), 20));
      x += 36 + 6.5 * key.getValue().length();
    }
    return new Drawing(2 * Panels.WIDTH, 26, shapes);
  }

  private List<Drawing.Shape> panel(int question, double left) {
    Axis x = axisOf(across, left + 72, left + Panels.WIDTH - 16);
    SweepAxis upward = sweep.axes().get(sweep.axes().size() - 1);
    Axis y = axisOf(upward, height - 44, 32);
    List<Drawing.Shape> shapes =
        new ArrayList<>(
            List.of(Drawing.label(x.from(), 22, questions.get(question), Panels.TITLE_LENGTH)));
    double cellWidth = (x.to() - x.from()) / across.count();
    double cellHeight = (y.from() - y.to()) / rows;
    for (int row = 0; row < rows; row++) {
      int start = 0;
      for (int column = 1; column <= across.count(); column++) {
        String outcome = outcomeAt(start, row, question);
        if (column == across.count() || !outcomeAt(column, row, question).equals(outcome)) {
          shapes.add(
              new Drawing.Box(
                  x.from() + start * cellWidth,
                  y.from() - (row + 1) * cellHeight,
                  (column - start) * cellWidth,
                  cellHeight,
                  colourOf(outcome)));
          start = column;
        }
      }
    }
    shapes.add(
        new Drawing.Label(
            (x.from() + x.to()) / 2, height - 10, across.name(), Drawing.Anchor.MIDDLE));
    if (sweep.axes().size() == 1) {
      shapes.addAll(x.axisAt(y.from()));
    } else {
      shapes.addAll(Axis.frame(x, y, false));
      shapes.add(new Drawing.Label(x.from() - 12, 22, upward.name(), Drawing.Anchor.END));
    }
    return shapes;
  }

  /** Counted from the least values, whichever way the sweep ran. */
  private String outcomeAt(int column, int row, int question) {
    SweepAxis upward = sweep.axes().get(sweep.axes().size() - 1);
    int i = isRising(across) ? column : across.count() - 1 - column;
    int j = isRising(upward) ? row : rows - 1 - row;
    return points.get(i * rows + j).outcomes().get(question);
  }

  private static boolean isRising(SweepAxis axis) {
    return axis.low().compareTo(axis.high()) <= 0;
  }

  private static Axis axisOf(SweepAxis axis, double from, double to) {
    double least = axis.low().min(axis.high()).doubleValue();
    double greatest = axis.low().max(axis.high()).doubleValue();
    double half = (greatest - least) / (2.0 * Math.max(1, axis.count() - 1));
    return half > 0
        ? new Axis(least - half, greatest + half, from, to)
        : Axis.of(DoubleStream.of(least), from, to);
  }

  private static int colourOf(String outcome) {
    return Objects.requireNonNull(COLOURS.get(outcome));
  }
}
