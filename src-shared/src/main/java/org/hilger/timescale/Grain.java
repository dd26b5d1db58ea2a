package org.hilger.timescale;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hilger.math.Real;

/** Where a timeline has its gaps, in doubles: quick, and exact enough for drawing only. */
public final class Grain {
  private record Gap(double from, double width) {
    double middle() {
      return from + width / 2;
    }
  }

  private static final int MAX_GAPS_WALKED = 20_000;

  private final double start;

  /** The graininess wherever no gap is listed. */
  private final double usual;

  private final List<Gap> gaps = new ArrayList<>();
  private double knownUntil = Double.POSITIVE_INFINITY;

  public Grain(Timeline timeline, Real end) {
    start = timeline.start().doubleValue();
    usual = timeline.constantStep().orElse(Real.ZERO).doubleValue();
    if (timeline.constantStep().isEmpty()) {
      walk(timeline.scale(), timeline.start(), end);
    }
  }

  private void walk(TimeScale scale, Real from, Real end) {
    Real edge = scale.denseUntil(from, end);
    while (edge.isBelow(end)) {
      Real next = scale.sigma(edge);
      if (!edge.isBelow(next) || gaps.size() == MAX_GAPS_WALKED) {
        knownUntil = edge.doubleValue();
        return;
      }
      gaps.add(new Gap(edge.doubleValue(), next.minus(edge).doubleValue()));
      edge = scale.denseUntil(next, end);
    }
  }

  /**
   * ∫ f(μ(t)) Δt from the start to each of some rising points of the scale. It is NaN beyond a
   * point where gaps accumulate, or beyond too many of them.
   */
  public double[] integrate(DoubleUnaryOperator f, double[] times) {
    double[] integrals = new double[times.length];
    double rate = f.applyAsDouble(usual);
    double reached = start;
    double sum = 0;
    int passed = 0;
    for (int k = 0; k < times.length; k++) {
      for (; passed < gaps.size() && gaps.get(passed).middle() < times[k]; passed++) {
        Gap gap = gaps.get(passed);
        sum += (gap.from() - reached) * rate + gap.width() * f.applyAsDouble(gap.width());
        reached = gap.from() + gap.width();
      }
      integrals[k] = times[k] > knownUntil ? Double.NaN : sum + (times[k] - reached) * rate;
    }
    return integrals;
  }
}
