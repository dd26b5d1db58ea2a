package org.hilger.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The error of each value of a run, from how far its control runs stray from it. */
final class ErrorEstimate {
  /** A value stands for itself plus or minus this many times its distance from a control run. */
  private static final double SAFETY = 10;

  /** Runs that are this far apart have parted, and their distance no longer bounds the error. */
  private static final double PARTED = 1e-2;

  /** A state this far below the states that feed it may be nothing but their rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int NEIGHBOURS = 3;

  private final Trajectory run;
  private final Dynamics dynamics;
  private final double[][] distances;
  private final double exaggeration;

  /** For each state, the first row that cannot be trusted at all. */
  private final int[] lostFrom;

  private double @Nullable [][] reaches;

  ErrorEstimate(Trajectory run) {
    this.run = run;
    dynamics = run.simulation().dynamics();
    distances = new double[run.size()][dynamics.size()];
    lostFrom = new int[dynamics.size()];
    Arrays.fill(lostFrom, run.size());
    dynamics.doubt().ifPresent(doubt -> loseAllFrom(firstRowAfter(doubt.from())));
    boolean switches = !dynamics.switchingStates().isEmpty();
    // Without a switch or a step's error, the distance is in proportion to the perturbation.
    exaggeration = switches || dynamics.timeline().hasIntervals() ? 1 : Perturbation.EXAGGERATION;
    compareWith(Perturbation.UP);
    if (switches) {
      compareWith(Perturbation.DOWN);
    }
    for (int state = 0; state < lostFrom.length; state++) {
      carryForward(state);
    }
    spreadLosses();
  }

  /** How far the true value may be from the computed one; infinite if the run cannot tell. */
  double margin(int row, int state) {
    return row < lostFrom[state]
        ? (exaggeration > 1 ? 2 : SAFETY) * distances[row][state]
        : Double.POSITIVE_INFINITY;
  }

  boolean isAccurate(int row, int state) {
    return row < lostFrom[state] && isSmall(distances[row][state], row, state);
  }

  private boolean isSmall(double distance, int row, int state) {
    double error = distance / exaggeration - Tolerance.NOISE;
    return error <= Trajectory.ACCURACY * Math.abs(run.value(row, state))
        || error <= Trajectory.ACCURACY * sizeAround(row, state);
  }

  private void compareWith(Perturbation perturbation) {
    double[] times = IntStream.range(0, run.size()).mapToDouble(run::time).toArray();
    int[] reached = {0};
    run.simulation()
        .control(
            perturbation,
            times,
            (t, x, afterGap) -> {
              for (; reached[0] < times.length && times[reached[0]] <= t; reached[0]++) {
                double[] distance = distances[reached[0]];
                double[] values = run.values(reached[0]);
                for (int i = 0; i < x.length; i++) {
                  distance[i] = Math.max(distance[i], Math.abs(x[i] - values[i]));
                }
              }
            });
    loseAllFrom(reached[0]);
  }

  /** Runs that have drifted apart still meet by chance, so an error once seen is kept. */
  private void carryForward(int state) {
    double worstShare = 0;
    double worst = 0;
    double negligible = 0;
    for (int row = 0; row < lostFrom[state]; row++) {
      double distance = distances[row][state];
      if (worst == 0 && isSmall(distance, row, state)) {
        continue;
      }
      double size = sizeAround(row, state) + Tolerance.FLOOR;
      if (distance > Math.max(PARTED * size, negligible)) {
        negligible =
            NEGLIGIBLE * Math.min(largestSource(row, state), reach(row, state)) + Tolerance.NOISE;
        lostFrom[state] = distance > negligible ? row : lostFrom[state];
      }
      worstShare = Math.max(worstShare, distance / size);
      worst = Math.max(worst, distance);
      distances[row][state] = Math.max(distance, Math.min(worstShare * size, worst));
    }
  }

  /** The greatest size up to this row of a state and of those in its equation. */
  private double largestSource(int row, int state) {
    BitSet sources = Dynamics.statesIn(dynamics.rates().get(state));
    sources.set(state);
    double largest = 0;
    for (int i = sources.nextSetBit(0); i >= 0; i = sources.nextSetBit(i + 1)) {
      for (int earlier = 0; earlier <= row; earlier++) {
        largest = Math.max(largest, Math.abs(run.value(earlier, i)));
      }
    }
    return largest;
  }

  /**
   * How large its terms could have made a state up to this row. A huge source says nothing of that
   * if it acts through a sine, a divisor or a small coefficient.
   */
  private double reach(int row, int state) {
    if (reaches == null) {
      reaches = reaches();
    }
    return reaches[row][state];
  }

  private double[][] reaches() {
    Program terms =
        dynamics
            .afresh(Perturbation.NONE)
            .compiler(true, expr -> false)
            .compile(dynamics.rates().stream().map(new TermSizes()::of).toList());
    double[][] all = new double[run.size()][dynamics.size()];
    double[] sizes = new double[dynamics.size()];
    for (int row = 0; row < all.length; row++) {
      int before = Math.max(0, row - 1);
      double duration = run.time(row) - run.time(before);
      terms.run(run.time(row), run.values(row), sizes);
      for (int i = 0; i < sizes.length; i++) {
        double gain = Double.isFinite(sizes[i]) ? duration * sizes[i] : 0;
        all[row][i] = Math.max(all[before][i] + gain, Math.abs(run.value(row, i)));
      }
    }
    return all;
  }

  /** What depends on a lost state is lost too, even if the runs happen to agree on it. */
  private void spreadLosses() {
    if (Arrays.stream(lostFrom).distinct().count() < 2) {
      return;
    }
    List<BitSet> sources = dynamics.rates().stream().map(Dynamics::statesIn).toList();
    BitSet open = new BitSet();
    open.set(0, lostFrom.length);
    for (int source = 0; source >= 0; source = open.nextSetBit(0)) {
      open.clear(source);
      for (int reader = 0; reader < lostFrom.length; reader++) {
        if (lostFrom[source] + 1 < lostFrom[reader] && sources.get(reader).get(source)) {
          lostFrom[reader] = lostFrom[source] + 1;
          open.set(reader);
        }
      }
    }
  }

  private void loseAllFrom(int row) {
    Arrays.setAll(lostFrom, state -> Math.min(lostFrom[state], row));
  }

  private int firstRowAfter(double t) {
    return (int) IntStream.range(0, run.size()).filter(row -> run.time(row) <= t).count();
  }

  private double sizeAround(int row, int state) {
    boolean fractional = run.simulation().model().states().get(state).isFractional();
    double size = 0;
    int last = Math.min(run.size() - 1, row + NEIGHBOURS);
    for (int other = Math.max(0, row - NEIGHBOURS); other <= last; other++) {
      // A fractional state loses digits as it falls, which the greater values before it must not
      // hide.
      boolean counts =
          other >= row || !fractional || run.value(other, state) * run.value(row, state) <= 0;
      size = counts ? Math.max(size, Math.abs(run.value(other, state))) : size;
    }
    return size;
  }
}
