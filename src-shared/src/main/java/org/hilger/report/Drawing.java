package org.hilger.report;

import java.util.List;
import org.hilger.diagnostic.Shortened;
import org.hilger.math.Numbers;

/**
 * A figure as plain shapes, in pixels from the top left, for SVG and LaTeX alike. Colours are
 * 0xRRGGBB.
 */
record Drawing(double width, double height, List<Shape> shapes) {
  static final int INK = 0x222222;
  static final double FONT = 12;

  sealed interface Shape {}

  /** Each line is x and y in turn. A line of one point is a dot. */
  record Lines(List<double[]> lines, int colour, double width) implements Shape {}

  record Box(double x, double y, double width, double height, int colour) implements Shape {}

  enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** {@code y} is the baseline. */
  record Label(double x, double y, String text, Anchor anchor) implements Shape {}

  static Label label(double x, double y, String text, int characters) {
    return new Label(x, y, Shortened.to(characters, text), Anchor.START);
  }

  static Lines line(double x1, double y1, double x2, double y2, int colour) {
    return new Lines(List.of(new double[] {x1, y1, x2, y2}), colour, 0.8);
  }

  static String pixels(double value) {
    return Numbers.roundTrip(Math.round(value * 100) / 100.0);
  }
}
