package org.hilger.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hilger.math.Numbers;

/**
 * Maps the values from {@code least} to {@code greatest} to the pixels from {@code from} to {@code
 * to}.
 */
record Axis(double least, double greatest, double from, double to) {
  /** A change below a millionth is not stretched, so that ticks of nine digits differ. */
  static Axis of(DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range =
        values
            .filter(Double::isFinite)
            .map(value -> Math.max(-1e307, Math.min(1e307, value)))
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double greatest = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(-least, greatest);
    double pad = size < 1e-300 ? 1 : greatest - least > 1e-6 * size ? 0 : 0.1 * size;
    return new Axis(least - pad, greatest + pad, from, to);
  }

  double place(double value) {
    return from + (to - from) * Math.max(0, Math.min(1, (value - least) / (greatest - least)));
  }

  /** Multiples of 1, 2 or 5 times a power of ten: from two to five of them. */
  double[] ticks() {
    double decade = Math.pow(10, Math.floor(Math.log10((greatest - least) / 2)));
    double room = (greatest - least) / 2 / decade;
    double spacing = decade * (room >= 5 ? 5 : room >= 2 ? 2 : 1);
    double first = Math.ceil(least / spacing - 1e-9);
    return IntStream.range(0, 10)
        .mapToDouble(k -> (first + k) * spacing + 0.0)
        .filter(tick -> tick <= greatest + 1e-9 * spacing)
        .toArray();
  }

  static String text(double tick) {
    BigDecimal rounded = new BigDecimal(tick, new MathContext(9)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    boolean isRoundAndLarge = exponent >= 6 && rounded.precision() <= 3;
    return isRoundAndLarge
        ? Numbers.readable(rounded.scaleByPowerOfTen(-exponent).doubleValue(), 3) + "e" + exponent
        : Numbers.readable(tick, 9);
  }

  /** The axes of a panel, with their numbers. */
  static List<Drawing.Shape> frame(Axis across, Axis up, boolean hasGrid) {
    List<Drawing.Shape> shapes = new ArrayList<>();
    for (double tick : up.ticks()) {
      shapes.add(
          Drawing.line(
              across.from - 4,
              up.place(tick),
              hasGrid ? across.to : across.from,
              up.place(tick),
              hasGrid ? 0xDDDDDD : Drawing.INK));
      shapes.add(
          new Drawing.Label(across.from - 7, up.place(tick) + 4, text(tick), Drawing.Anchor.END));
    }
    shapes.add(Drawing.line(across.from, up.from, across.from, up.to, Drawing.INK));
    shapes.addAll(across.axisAt(up.from));
    return shapes;
  }

  List<Drawing.Shape> axisAt(double y) {
    List<Drawing.Shape> shapes =
        new ArrayList<>(List.of(Drawing.line(from, y, to, y, Drawing.INK)));
    for (double tick : ticks()) {
      shapes.add(Drawing.line(place(tick), y, place(tick), y + 4, Drawing.INK));
      shapes.add(new Drawing.Label(place(tick), y + 17, text(tick), Drawing.Anchor.MIDDLE));
    }
    return shapes;
  }
}
