package org.hilger.solve;

import java.util.Arrays;

/** Estimates the spectral radius of a Jacobian, by power iteration on relative changes. */
final class SpectralRadius {
  interface Rates {
    void evaluate(double elapsed, double[] x, double[] out);
  }

  private static final int ITERATIONS = 6;
  private static final double CHANGE = 1e-7;

  /** Beside a response this much greater, a state's own change is lost to rounding. */
  private static final double MASKS = 1e6;

  private static final int MAX_ROUNDS = 4;

  private final Rates rates;
  private final double[] base;
  private final double[] moved;
  private final double[] rate;
  private final double[] direction;
  private final double[] firstResponse;

  /** What each state's change is measured in; 0 leaves the state out. */
  private final double[] units;

  SpectralRadius(int states, Rates rates) {
    this.rates = rates;
    base = new double[states];
    moved = new double[states];
    rate = new double[states];
    direction = new double[states];
    firstResponse = new double[states];
    units = new double[states];
  }

  /** States below the floor hold a step back like any others, but are measured in the floor. */
  double at(double elapsed, double[] x) {
    rates.evaluate(elapsed, x, base);
    Arrays.setAll(units, i -> Math.abs(x[i]) < Tolerance.FLOOR ? 0 : Math.abs(x[i]));
    double ofFollowed = unmasked(elapsed, x);
    Arrays.setAll(units, i -> x[i] != 0 && Math.abs(x[i]) < Tolerance.FLOOR ? Tolerance.FLOOR : 0);
    return Math.max(ofFollowed, unmasked(elapsed, x));
  }

  /** A tiny state that large ones feed responds hugely, so the others are tried without it. */
  private double unmasked(double elapsed, double[] x) {
    double radius = 0;
    for (int round = 0; round < MAX_ROUNDS && largest(units) > 0; round++) {
      radius = Math.max(radius, iterate(elapsed, x));
      double loudest = largest(firstResponse);
      if (!(loudest > MASKS * radius)) {
        break;
      }
      Arrays.setAll(units, i -> MASKS * Math.abs(firstResponse[i]) >= loudest ? 0 : units[i]);
    }
    return radius;
  }

  private double iterate(double elapsed, double[] x) {
    Arrays.setAll(direction, i -> Math.cos(1 + 2.4 * i));
    double growth = 0;
    double before = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Arrays.setAll(moved, i -> x[i] + CHANGE * units[i] * direction[i]);
      rates.evaluate(elapsed, moved, rate);
      Arrays.setAll(direction, i -> units[i] == 0 ? 0 : (rate[i] - base[i]) / (CHANGE * units[i]));
      if (iteration == 0) {
        System.arraycopy(direction, 0, firstResponse, 0, direction.length);
      }
      double norm = largest(direction);
      if (!(norm > 0 && Double.isFinite(norm))) {
        return 0;
      }
      Arrays.setAll(direction, i -> direction[i] / norm);
      before = growth;
      growth = norm;
    }
    return Math.sqrt(growth * before);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
