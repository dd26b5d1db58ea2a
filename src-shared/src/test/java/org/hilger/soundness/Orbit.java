package org.hilger.soundness;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A reference run, and what it shows of the limits. A limit is contradicted by a run that is off it
 * in its last quarter, and no closer than in its second.
 */
record Orbit(List<Point> rows, int end, Fate fate) {
  enum Fate {
    COMPLETE,
    /** It blew up, or met a term without a value. */
    ESCAPED,
    /** It is too stiff for the reference solver, or chatters on a switch. */
    TOO_COSTLY
  }

  boolean isComplete() {
    return fate == Fate.COMPLETE;
  }

  Point last() {
    return rows.get(rows.size() - 1);
  }

  Stream<Point> upTo(double time) {
    return rows.stream().takeWhile(row -> row.t() <= time);
  }

  /** The last row that is not after the time. */
  Point at(double time) {
    return rows.get(indexAt(time));
  }

  private int indexAt(double time) {
    int low = 0;
    int high = rows.size();
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (rows.get(middle).t() <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  DoubleSummaryStatistics early(int state) {
    return between(0.25, 0.5, state);
  }

  DoubleSummaryStatistics late(int state) {
    return between(0.75, 1, state);
  }

  private DoubleSummaryStatistics between(double from, double to, int state) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    rows.subList(indexAt(from * end), indexAt(to * end) + 1)
        .forEach(row -> values.accept(row.x()[state]));
    return values;
  }

  boolean limsupExceeds(int state, double bound) {
    double excess = late(state).getMax() - bound;
    return isComplete()
        && excess > 1e-5 * bound + 1e-9
        && excess > 0.98 * (early(state).getMax() - bound);
  }

  boolean liminfIsUnder(int state, double bound) {
    double least = late(state).getMin();
    return isComplete()
        && !climbs(state)
        && least < bound * (1 - 1e-5)
        && (least <= 0 || Math.log(bound / least) > 0.98 * Math.log(bound / early(state).getMin()));
  }

  boolean limsupIsUnder(int state, double bound) {
    double room = bound - late(state).getMax();
    return isComplete()
        && !climbs(state)
        && room > 1e-3 * bound
        && room > 0.98 * (bound - early(state).getMax());
  }

  /** Close to 0, a state at its threshold falls too slowly to be seen. */
  boolean liminfExceeds(int state, double bound) {
    double room = late(state).getMin() - bound;
    return isComplete()
        && room > 1e-3 * (1 + bound)
        && room > 0.98 * (early(state).getMin() - bound);
  }

  private boolean climbs(int state) {
    return late(state).getMin() > 1.2 * early(state).getMax();
  }

  boolean diesOut(int state) {
    double most = late(state).getMax();
    return isComplete()
        && most < 1e-9
        && most <= Math.max(1e10 * ReferenceSolver.FLOOR, 0.5 * early(state).getMax());
  }

  boolean staysApartFrom(Orbit other) {
    return isComplete()
        && other.isComplete()
        && distanceBefore(end, other) > Math.max(1e-5, 0.98 * distanceBefore(end / 2, other));
  }

  /**
   * Both runs have a row at each whole time in the scale. The 36 times cover every period drawn.
   */
  private double distanceBefore(int time, Orbit other) {
    return IntStream.range(0, 36)
        .mapToDouble(back -> distance(at(time - back).x(), other.at(time - back).x()))
        .max()
        .orElseThrow();
  }

  private static double distance(double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.abs(x[i] - y[i]) / (1 + Math.abs(x[i])))
        .sum();
  }
}
