package org.hilger.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Measuring and printing. */
final class Figures {
  private static final long ROUND_NANOS = 200_000_000;

  private Figures() {}

  static double secondsOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The mean of as many runs as fill a fifth of a second. */
  static double secondsOfEach(Runnable work) {
    long start = System.nanoTime();
    int runs = 0;
    do {
      work.run();
      runs++;
    } while (System.nanoTime() - start < ROUND_NANOS);
    return (System.nanoTime() - start) / 1e9 / runs;
  }

  /** Each one's median. They take turns, so that a slow spell of the machine hits them all. */
  static double[] inTurns(int warmUps, int rounds, List<DoubleSupplier> measurements) {
    double[][] seconds = new double[measurements.size()][rounds];
    for (int round = -warmUps; round < rounds; round++) {
      for (int i = 0; i < seconds.length; i++) {
        seconds[i][Math.max(round, 0)] = measurements.get(i).getAsDouble();
      }
    }
    return Arrays.stream(seconds).mapToDouble(own -> percentile(own, 50)).toArray();
  }

  static double percentile(double[] values, double percent) {
    return new Percentile().evaluate(values, percent);
  }

  static double relativeError(double[] x, double[] exact) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.abs(x[i] / exact[i] - 1))
        .max()
        .orElseThrow();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
