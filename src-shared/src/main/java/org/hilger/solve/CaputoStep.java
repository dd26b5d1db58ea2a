package org.hilger.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps of x = x(t0) + I^α f, with f a polynomial of degree 5 on each. The step's own part of the
 * integral is exact, and the earlier part comes from {@link Memory}.
 */
final class CaputoStep implements Step {
  private static final int STAGES = Collocation.STAGES;
  private static final double ROUNDING = 2e-14;

  /** A defect in f moves x by at most about this share of h^α times its size. */
  private static final double EFFECT = 0.1;

  private final Field field;
  private final double[] orders;
  private final double[] initial;
  private final List<Memory> memories = new ArrayList<>();
  private final CaputoStages solver;
  private final double[] x;
  private final double[] rate;
  private final double[] peak;
  private final double[] reach;
  private final double[] noise;
  private final double[][] past;
  private final double[][] stages;
  private final double[][] rates;

  /** By state: the step's x and f in powers of 1 − θ, and how far x misses its start. */
  private final double[][] curve;

  private final double[][] rateCurve;
  private final double[] miss;
  private double start;
  private double length;

  CaputoStep(Field field, double[] orders, double[] initial) {
    this.field = field;
    this.orders = orders;
    this.initial = initial.clone();
    int n = orders.length;
    solver = new CaputoStages(field, orders);
    x = initial.clone();
    rate = new double[n];
    peak = Arrays.stream(initial).map(Math::abs).toArray();
    reach = new double[n];
    noise = new double[n];
    miss = new double[n];
    past = new double[STAGES][n];
    stages = new double[STAGES][n];
    rates = new double[STAGES][n];
    curve = new double[n][STAGES];
    rateCurve = new double[n][STAGES];
  }

  /** To be called once, before the first step. */
  void remember(double shortestStep, double runLength, double accuracy) {
    for (double order : Arrays.stream(orders).filter(order -> order < 1).distinct().toArray()) {
      int[] states = IntStream.range(0, orders.length).filter(i -> orders[i] == order).toArray();
      memories.add(new Memory(order, states, shortestStep, runLength, accuracy));
    }
  }

  long cost() {
    return solver.cost() + memories.stream().mapToLong(Memory::cost).sum();
  }

  /** Starts on a field that has just begun. False if that has no value here. */
  boolean restart() {
    length = 0;
    field.evaluate(0, x, rate);
    solver.linearise(0, x);
    return Dynamics.firstNonFinite(rate) < 0;
  }

  /** Roughly the shortest time in which the solution can turn. */
  double responseTime() {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.pow(solver.sensitivity(i), -1 / orders[i]))
        .min()
        .orElseThrow();
  }

  /** Tries a step from the point reached, and returns its error as a share of what is allowed. */
  double attempt(double elapsed, double h, double tolerance) {
    for (int stage = 0; stage < STAGES; stage++) {
      boolean follows = length > 0 && h <= 3 * length;
      if (follows) {
        interpolate(elapsed + Collocation.node(stage) * h, stages[stage]);
      } else {
        System.arraycopy(x, 0, stages[stage], 0, x.length);
      }
      Arrays.fill(past[stage], 0);
    }
    for (Memory memory : memories) {
      memory.recall(h, past);
    }
    for (int i = 0; i < x.length; i++) {
      reach[i] = Math.pow(h, orders[i]);
      for (double[] stage : past) {
        stage[i] += orders[i] < 1 ? initial[i] : x[i];
      }
    }
    Arrays.fill(noise, 0);
    double error = errorOf(elapsed, h, tolerance);
    if (error > 1) {
      field.roundingNoise(elapsed + h, stages[STAGES - 1], noise);
      error = Double.isFinite(error) ? measure(tolerance) : errorOf(elapsed, h, tolerance);
    }
    return error;
  }

  private double errorOf(double elapsed, double h, double tolerance) {
    if (!solver.solve(elapsed, h, reach, past, i -> allowed(i, tolerance), stages, rates)) {
      length = 0;
      Arrays.setAll(stages, stage -> x.clone());
      return Double.POSITIVE_INFINITY;
    }
    start = elapsed;
    length = h;
    for (int i = 0; i < x.length; i++) {
      Collocation.inPowers(stages, i, curve[i]);
      Collocation.inPowers(rates, i, rateCurve[i]);
      miss[i] = x[i] - Collocation.at(curve[i], 0);
    }
    return measure(tolerance);
  }

  /** The start is no node, so how far the polynomials of x and f miss it tells their error. */
  private double measure(double tolerance) {
    double error = 0;
    for (int i = 0; i < x.length; i++) {
      double defect =
          EFFECT * reach[i] * Math.abs(rate[i] - Collocation.at(rateCurve[i], 0)) / stiffness(i);
      error = Math.max(error, Math.max(Math.abs(miss[i]), defect) / allowed(i, tolerance));
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private double allowed(int i, double tolerance) {
    double size = Math.abs(x[i]);
    for (double[] stage : stages) {
      size = Math.max(size, Math.abs(stage[i]));
    }
    // A state far below its past is the small difference of x(t0) and the memory.
    double rounding = (orders[i] < 1 ? ROUNDING * peak[i] : 0) + 10 * reach[i] * noise[i];
    return tolerance * size + rounding / stiffness(i) + Tolerance.FLOOR;
  }

  private double stiffness(int i) {
    return 1 + EFFECT * reach[i] * solver.damping(i);
  }

  /** Moves on to the end of the step last tried, and writes the states there. */
  void accept(double[] out) {
    for (Memory memory : memories) {
      memory.record(length, rateCurve);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = curve[i][0];
      rate[i] = rateCurve[i][0];
      peak[i] = Math.max(peak[i], Math.abs(x[i]));
      out[i] = x[i];
    }
    solver.linearise(end(), x);
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double end() {
    return start + length;
  }

  @Override
  public void interpolate(double elapsed, double[] out) {
    double theta = elapsed == end() ? 1 : (elapsed - start) / length;
    double shape = Collocation.startShape(theta);
    for (int i = 0; i < out.length; i++) {
      out[i] = Collocation.at(curve[i], theta) + miss[i] * shape;
    }
  }
}
