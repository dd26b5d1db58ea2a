package org.hilger.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The linear system x′ = c + B·x − a·x with B ≥ 0 and a diagonal. Doubles find each vector, and
 * directed rounding then confirms the inequality that makes it a proof.
 */
public final class Comparison {
  private static final int PASSES = 4;
  private static final double[] SLACKS = {1e-14, 1e-12, 1e-10, 1e-8, 1e-6};

  private final double[] loss;
  private final List<Map<Integer, Double>> gains;

  /** {@code gains} has the rows of B, without their zeros. */
  public Comparison(double[] loss, List<Map<Integer, Double>> gains) {
    this.loss = loss;
    this.gains = gains;
  }

  public int size() {
    return loss.length;
  }

  public Digraph graph() {
    return new Digraph(gains.stream().map(Map::keySet).toList());
  }

  /** The system of some of the states, numbered as listed. */
  public Comparison restrictedTo(List<Integer> states) {
    Map<Integer, Integer> places = new HashMap<>();
    states.forEach(state -> places.put(state, places.size()));
    List<Map<Integer, Double>> rows = new ArrayList<>();
    for (int state : states) {
      Map<Integer, Double> row = new TreeMap<>();
      gains
          .get(state)
          .forEach(
              (j, gain) ->
                  Optional.ofNullable(places.get(j)).ifPresent(place -> row.put(place, gain)));
      rows.add(row);
    }
    return new Comparison(states.stream().mapToDouble(state -> loss[state]).toArray(), rows);
  }

  /** The system with the gains B + F/scale, rounded up or down. */
  public Comparison plus(List<Map<Integer, Double>> more, double scale, boolean up) {
    List<Map<Integer, Double>> rows = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      Map<Integer, Double> row = new TreeMap<>(gains.get(i));
      more.get(i)
          .forEach(
              (j, gain) ->
                  row.merge(j, Rounding.divide(gain, scale, up), (a, b) -> Rounding.add(a, b, up)));
      rows.add(row);
    }
    return new Comparison(loss, rows);
  }

  /** Whether a − B is a non-singular M-matrix: each block has v > 0 with B·v < a·v. */
  public boolean decays() {
    return graph().components().stream()
        .map(this::restrictedTo)
        .allMatch(block -> block.hasWeights(block::shrinks));
  }

  /**
   * Inverse iteration brings v near the Perron vector, where an inequality has room in every row.
   */
  private Optional<double[]> weights(SparseFactors lu, double[] sizes, Predicate<double[]> wanted) {
    double[] v = sizes.clone();
    for (int pass = 0; pass < PASSES; pass++) {
      Arrays.setAll(v, i -> loss[i] * v[i]);
      lu.solve(v);
      if (isPositive(v) && wanted.test(v)) {
        return Optional.of(v);
      }
    }
    return Optional.empty();
  }

  private boolean hasWeights(Predicate<double[]> wanted) {
    return factor().flatMap(lu -> weights(lu, filled(1), wanted)).isPresent();
  }

  private boolean shrinks(double[] v) {
    return holds(filled(0), v, true);
  }

  /** A vector above or below (a − B)⁻¹c, if the system decays. */
  public Optional<double[]> equilibrium(double[] inflow, boolean above) {
    SparseFactors lu = factor().orElse(null);
    if (lu == null) {
      return Optional.empty();
    }
    double[] x = inflow.clone();
    lu.solve(x);
    double[] v =
        weights(
                lu,
                Arrays.stream(x).map(value -> Math.abs(value) + 1e-250).toArray(),
                this::shrinks)
            .orElse(null);
    for (int k = 0; v != null && k < SLACKS.length; k++) {
      double slack = above ? SLACKS[k] : -SLACKS[k];
      double[] bound = IntStream.range(0, size()).mapToDouble(i -> x[i] + slack * v[i]).toArray();
      if (isPositive(bound) && holds(inflow, bound, above)) {
        return Optional.of(bound);
      }
    }
    return Optional.empty();
  }

  /** Whether some v > 0 has B·v > a·v. Only an irreducible system is likely to be found to. */
  public boolean grows() {
    if (size() == 1) {
      return holds(filled(0), filled(1), false);
    }
    double gain = loopGain();
    return gain > 1
        && Double.isFinite(gain)
        && withoutGains()
            .plus(gains, gain * (1 + 1e-9), true)
            .hasWeights(v -> holds(filled(0), v, false));
  }

  /** About the spectral radius of a⁻¹B, which is below 1 just when the system decays. */
  public double loopGain() {
    return withoutGains().threshold(gains);
  }

  /**
   * About the least s for which the system decays with the further gains F/s: the radius of F·(a −
   * B)⁻¹.
   */
  public double threshold(List<Map<Integer, Double>> more) {
    double low = 1e-30;
    double high = 1e30;
    if (!plus(more, high, true).decays()) {
      return Double.POSITIVE_INFINITY;
    }
    double precision = size() > 50 ? 1e-3 : 1e-14;
    while (high > low * (1 + precision)) {
      double middle = Math.sqrt(low * high);
      if (plus(more, middle, true).decays()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private Comparison withoutGains() {
    return new Comparison(loss, Collections.nCopies(size(), Map.of()));
  }

  /** Whether c + B·v is strictly below a·v in every row, or strictly above. */
  private boolean holds(double[] inflow, double[] v, boolean below) {
    for (int i = 0; i < size(); i++) {
      double gain = inflow[i];
      for (Map.Entry<Integer, Double> entry : gains.get(i).entrySet()) {
        gain =
            Rounding.add(
                gain, Rounding.multiply(entry.getValue(), v[entry.getKey()], below), below);
      }
      double lost = Rounding.multiply(loss[i], v[i], !below);
      if (!(below ? gain < lost : gain > lost)) {
        return false;
      }
    }
    return true;
  }

  private Optional<SparseFactors> factor() {
    return SparseFactors.of(loss, gains);
  }

  private static boolean isPositive(double[] v) {
    return Arrays.stream(v).allMatch(value -> value > 0 && Double.isFinite(value));
  }

  private double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(size()).toArray();
  }
}
