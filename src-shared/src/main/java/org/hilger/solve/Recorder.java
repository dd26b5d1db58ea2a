package org.hilger.solve;

import java.util.ArrayList;
import java.util.List;

/** Keeps a run's rows. When it is full it drops every other one, so its memory stays bounded. */
public final class Recorder implements RowSink {
  private final int capacity;
  private final List<Double> times = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private long stride = 1;
  private long seen;
  private double lastTime;
  private double[] last = {};

  public Recorder(int capacity) {
    this.capacity = capacity;
  }

  @Override
  public void row(double t, double[] x, boolean afterGap) {
    if (seen++ % stride == 0) {
      times.add(t);
      rows.add(x.clone());
    }
    last = last.length == x.length ? last : new double[x.length];
    System.arraycopy(x, 0, last, 0, x.length);
    lastTime = t;
    if (rows.size() > capacity) {
      halve(times);
      halve(rows);
      stride *= 2;
    }
  }

  private static <T> void halve(List<T> list) {
    int kept = (list.size() + 1) / 2;
    for (int i = 0; i < kept; i++) {
      list.set(i, list.get(2 * i));
    }
    list.subList(kept, list.size()).clear();
  }

  /** The rows kept, and the last one. */
  public Trajectory finish(Simulation simulation, Outcome outcome) {
    if (seen > 0 && (seen - 1) % stride != 0) {
      times.add(lastTime);
      rows.add(last);
    }
    return new Trajectory(
        simulation, outcome, times.stream().mapToDouble(Double::doubleValue).toArray(), rows);
  }
}
