package org.hilger.soundness;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Seeded draws. Half of the seeds give only round numbers, so that rates and thresholds tie. */
final class Dice {
  private final Random random;
  private final boolean round;

  Dice(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    round = random.nextBoolean();
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  boolean oneIn(int cases) {
    return below(cases) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  double number(double low, double high) {
    if (round) {
      return pick(
          DoubleStream.of(0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10)
              .filter(value -> low <= value && value <= high)
              .boxed()
              .toList());
    }
    return Math.rint(1000 * low * Math.pow(high / low, random.nextDouble())) / 1000;
  }

  Term constant(double low, double high) {
    return Term.number(number(low, high));
  }
}
