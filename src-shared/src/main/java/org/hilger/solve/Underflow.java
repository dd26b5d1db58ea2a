package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Watches the states that have fallen below {@link Tolerance#FLOOR}, where their digits are lost.
 * That does no harm unless they would grow again, or another equation tells them from 0.
 */
final class Underflow {
  private static final double PROBE = 1e-200;

  /** From this size on, noise is too small a part of a state to matter. */
  private static final double RECOVERED = Tolerance.NOISE / Trajectory.ACCURACY;

  /** Growth by e^7 takes a lost state beyond {@link Tolerance#NOISE}. */
  private static final double HARMLESS_GROWTH = 7;

  /** Steps grow long once nothing is left to follow, so they alone would give too few samples. */
  private static final int SAMPLES_OF_A_RUN = 256;

  private static final int STEPS_PER_SAMPLE = 16;

  /** More lost states than this are examined in blocks, each without the others. */
  private static final int BLOCK = 40;

  private final Dynamics dynamics;
  private final double runLength;
  private final boolean[] followed;
  private final BitSet lost = new BitSet();
  private final FaintInflows inflows;
  private final double[] point;
  private final double[] base;
  private final double[] rate;
  private @Nullable Program rates;
  private double sampledUntil;
  private int steps;

  /** The logarithm of how large the unseen states may be by now, as a share of the floor. */
  private double growth = Double.NEGATIVE_INFINITY;

  Underflow(Dynamics dynamics, double runLength, double[] x) {
    this.dynamics = dynamics;
    this.runLength = runLength;
    followed = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      followed[i] = x[i] != 0;
    }
    inflows = new FaintInflows(dynamics);
    point = new double[x.length];
    base = new double[x.length];
    rate = new double[x.length];
  }

  /** Takes note of a point of the solution. A state that lands on 0 at once is not lost. */
  void reached(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double size = Math.abs(x[i]);
      if (size >= Tolerance.FLOOR) {
        followed[i] = true;
      } else if (followed[i] && size >= Double.MIN_NORMAL) {
        lost.set(i);
      } else if (size == 0) {
        followed[i] = false;
      }
    }
    for (int i = lost.nextSetBit(0); i >= 0; i = lost.nextSetBit(i + 1)) {
      lost.set(i, Math.abs(x[i]) < RECOVERED);
    }
  }

  /** Across gaps a control run keeps lost states from vanishing, and so shows if they matter. */
  void keepAlive(double t, double mu, double[] before, double[] x) {
    inflows.standIn(t, mu, before, x);
    for (int i = lost.nextSetBit(0); i >= 0; i = lost.nextSetBit(i + 1)) {
      x[i] = Math.copySign(Math.max(Math.abs(x[i]), Tolerance.FLOOR / 2), x[i]);
    }
  }

  /** Follows a flow that carries x across the interval between these times. */
  Flow.Observer along(double from, double to, double[] x, Flow.Observer next) {
    sampledUntil = from;
    inflows.forgetRisen(x);
    inflows.noteFed(from, 0, x);
    return new Flow.Observer() {
      private double passed = from;

      @Override
      public void passed(double until, boolean atSwitch, Flow.Solution solution) {
        inflows.noteFed(until, 0, x);
        if ((lost.isEmpty() && inflows.isEmpty()) || dynamics.doubt().isPresent()) {
          sampledUntil = until;
          growth = Double.NEGATIVE_INFINITY;
        } else {
          step(passed, until, atSwitch || until == to, solution);
        }
        passed = until;
        reached(x);
        inflows.forgetRisen(x);
        next.passed(until, atSwitch, solution);
      }
    };
  }

  private void step(double from, double to, boolean isLast, Flow.Solution solution) {
    int count = lost.cardinality() + inflows.count();
    double spacing = runLength / SAMPLES_OF_A_RUN * (1 + (double) count / BLOCK);
    if (!isLast && ++steps < STEPS_PER_SAMPLE + count && to - sampledUntil < spacing) {
      return;
    }
    steps = 0;
    int parts = (int) Math.max(1, Math.ceil((to - from) / spacing));
    for (int part = 0; part < parts; part++) {
      double t = from + (to - from) * (part + 0.382) / parts;
      double until = from + (to - from) * (part + 1) / parts;
      solution.at(t, point);
      examine(t, until - sampledUntil);
      sampledUntil = until;
    }
  }

  private void examine(double t, double duration) {
    BitSet unseen = inflows.starved(point);
    unseen.or(lost);
    int[] states = unseen.stream().toArray();
    double[] probes =
        Arrays.stream(states).mapToDouble(i -> Math.copySign(PROBE, point[i])).toArray();
    Arrays.stream(states).forEach(i -> point[i] = 0);
    evaluate(t, base);
    double least = lost.isEmpty() ? Math.min(0, inflows.level(t, point)) : 0;
    double fastest = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < states.length; first += BLOCK) {
      int size = Math.min(BLOCK, states.length - first);
      double[][] slopes = new double[size][size];
      for (int j = 0; j < size; j++) {
        int state = states[first + j];
        point[state] = probes[first + j];
        evaluate(t, rate);
        point[state] = 0;
        if (isNoticedOutside(unseen)) {
          dynamics.distrust(state, sampledUntil, "another equation still tells it from 0");
        }
        for (int i = 0; i < size; i++) {
          int row = states[first + i];
          double slope =
              (rate[row] - (Double.isNaN(base[row]) ? 0 : base[row])) / probes[first + j];
          slopes[j][i] = Double.isFinite(slope) ? slope : 0;
        }
      }
      fastest = Math.max(fastest, growthRate(slopes));
    }
    growth = Math.max(least, growth) + fastest * duration;
    if (growth > HARMLESS_GROWTH) {
      dynamics.distrust(states[0], sampledUntil, "then it can grow again");
    }
  }

  private boolean isNoticedOutside(BitSet unseen) {
    for (int i = unseen.nextClearBit(0); i < rate.length; i = unseen.nextClearBit(i + 1)) {
      double change = Math.abs(rate[i] - base[i]) * runLength;
      if (change > Trajectory.ACCURACY * Math.abs(point[i]) + 1e-30) {
        return true;
      }
    }
    return false;
  }

  private void evaluate(double t, double[] out) {
    if (rates == null) {
      rates = dynamics.compiler(true, expr -> false).compile(dynamics.rates());
    }
    rates.run(t, point, out);
  }

  /** The greatest real part of an eigenvalue, or Gershgorin's bound for it if that will do. */
  private static double growthRate(double[][] matrix) {
    double bound = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < matrix.length; j++) {
      double others = Arrays.stream(matrix[j]).map(Math::abs).sum() - Math.abs(matrix[j][j]);
      bound = Math.max(bound, matrix[j][j] + others);
    }
    if (bound <= 0 || matrix.length == 1) {
      return bound;
    }
    try {
      return Arrays.stream(
              new EigenDecomposition(new Array2DRowRealMatrix(matrix, false)).getRealEigenvalues())
          .max()
          .orElseThrow();
    } catch (MathIllegalStateException | MathArithmeticException e) {
      return bound;
    }
  }
}
