package org.hilger.eclipse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Maps the values from {@code min} to {@code max} to the pixels from {@code start} to {@code end}.
 */
record Axis(double min, double max, int start, int end) {
  private static final double MARGIN = 0.05;

  /** A bound may stretch an axis to this many times the data's span. */
  private static final double REACH = 3;

  static Axis of(double[] values, int start, int end) {
    DoubleSummaryStatistics data = Arrays.stream(values).summaryStatistics();
    double size = Math.max(-data.getMin(), data.getMax());
    double span = data.getMax() / 2 - data.getMin() / 2;
    // A change within the solver's error is not worth stretching.
    double room =
        span > 1e-9 * size && span > 1e-300 ? 2 * MARGIN * span : size > 1e-300 ? size / 10 : 1;
    double min = Math.max(-Double.MAX_VALUE, data.getMin() - room);
    double max = Math.min(Double.MAX_VALUE, data.getMax() + room);
    return new Axis(min, max, start, end);
  }

  static double[] withNear(double[] values, double... bounds) {
    DoubleSummaryStatistics data = Arrays.stream(values).summaryStatistics();
    DoublePredicate near =
        bound ->
            Math.max(data.getMax() - bound, bound - data.getMin())
                <= REACH * (data.getMax() - data.getMin());
    return DoubleStream.concat(
            Arrays.stream(values), Arrays.stream(bounds).filter(Double::isFinite).filter(near))
        .toArray();
  }

  int pixel(double value) {
    double share = (value / 2 - min / 2) / (max / 2 - min / 2);
    return (int) Math.round(start + Math.max(-1, Math.min(2, share)) * (end - start));
  }

  /** Multiples of 1, 2 or 5 times a power of ten, at least that many pixels apart. */
  List<BigDecimal> ticks(int pixelsApart) {
    double least =
        (max / 2 - min / 2) / Math.max(1.25, Math.abs(end - start) / (2.0 * pixelsApart));
    BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    BigDecimal step =
        Stream.of(1, 2, 5)
            .map(k -> decade.multiply(BigDecimal.valueOf(k)))
            .filter(size -> size.doubleValue() >= least)
            .findFirst()
            .orElse(decade.scaleByPowerOfTen(1));
    return LongStream.rangeClosed(
            (long) Math.ceil(min / step.doubleValue()), (long) Math.floor(max / step.doubleValue()))
        .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros())
        .toList();
  }

  static String label(BigDecimal tick) {
    int exponent = tick.precision() - tick.scale() - 1;
    return exponent > -4 && exponent < 6
        ? tick.toPlainString()
        : tick.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
