package org.hilger.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hilger.verify.Verdict;

/**
 * Attacks a verdict on a Lyapunov function. A proof must hold on a grid that has the zeros and
 * kinks of the drawn terms. A refutation must fail at the point that it names.
 */
final class LyapunovAttack {
  /**
   * V at a zero such as 2π is about 1e-32 in doubles, and on the grid it is otherwise above this.
   */
  private static final double ROUNDING = 1e-20;

  private final RandomLyapunov drawn;
  private final Equations equations;
  private final Set<Double> gaps = new TreeSet<>();

  LyapunovAttack(RandomLyapunov drawn) {
    this.drawn = drawn;
    equations = drawn.equations;
    for (double t = 0;
        t < 20;
        t = equations.scale.sigma(t) > t ? equations.scale.sigma(t) : t + 1) {
      gaps.add(equations.scale.sigma(t) - t);
    }
  }

  List<String> contradictions(Answers answers) {
    Verdict verdict = answers.verdictOn(RandomLyapunov.LINE);
    String claim = answers.describe(RandomLyapunov.LINE);
    if (verdict == Verdict.PROVED) {
      return grid().stream()
          .filter(point -> fails(point, ROUNDING))
          .map(point -> claim + ", but fails at " + Arrays.toString(point.x()))
          .limit(1)
          .toList();
    }
    return verdict == Verdict.REFUTED && !isWitness(answers.on(RandomLyapunov.LINE).summary())
        ? List.of(claim + ", but holds there")
        : List.of();
  }

  private boolean isWitness(String summary) {
    double[] x = new double[equations.size];
    Arrays.setAll(x, i -> Answers.valueIn(summary, "x" + i).orElse(0));
    double[] values = equations.samples().get(0).clone();
    Arrays.setAll(
        values, k -> Answers.valueIn(summary, equations.ranged().get(k).text()).orElse(values[k]));
    double norm = normOf(x);
    return norm > 0
        && norm <= drawn.radius
        && fails(Point.dense(0, x, values), ROUNDING * Math.pow(norm, 6));
  }

  private List<Point> grid() {
    double[] ticks =
        DoubleStream.concat(
                IntStream.rangeClosed(0, 8).mapToDouble(k -> drawn.radius * k / 8),
                DoubleStream.of(0.02, 0.1, 0.5, 1, 2, Math.PI / 2, Math.PI, 2 * Math.PI))
            .filter(tick -> tick <= drawn.radius)
            .flatMap(tick -> DoubleStream.of(tick, -tick))
            .toArray();
    List<Point> grid = new ArrayList<>();
    for (double[] values : equations.samples()) {
      for (double first : ticks) {
        for (double second : equations.size == 1 ? new double[1] : ticks) {
          if (first != 0 || second != 0) {
            grid.add(
                Point.dense(
                    0, Arrays.copyOf(new double[] {first, second}, equations.size), values));
          }
        }
      }
    }
    return grid;
  }

  private boolean fails(Point point, double zero) {
    return drawn.candidate.at(point) <= zero
        || gaps.stream().anyMatch(mu -> change(point, mu) >= -zero);
  }

  /** It has the sign of V^Δ. */
  private double change(Point point, double mu) {
    if (mu > 0) {
      return rise(point, point.movedTo(ReferenceSolver.acrossGap(equations, point, mu)));
    }
    double[] rates = equations.ratesAt(point);
    double[] parts =
        IntStream.range(0, rates.length).mapToDouble(i -> slope(point, i) * rates[i]).toArray();
    double sum = Arrays.stream(parts).sum();
    return Math.abs(sum) < 1e-8 * Math.abs(parts[0]) ? 0 : sum;
  }

  private double slope(Point point, int state) {
    double step = 1e-5 * normOf(point.x());
    double[] below = point.x().clone();
    double[] above = point.x().clone();
    below[state] -= step;
    above[state] += step;
    return rise(point.movedTo(below), point.movedTo(above)) / (2 * step);
  }

  /** A difference that is only rounding is a tie. */
  private double rise(Point from, Point to) {
    double rise = drawn.candidate.at(to) - drawn.candidate.at(from);
    return Math.abs(rise) < 1e-14 * drawn.candidate.at(from) ? 0 : rise;
  }

  private static double normOf(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElseThrow();
  }
}
