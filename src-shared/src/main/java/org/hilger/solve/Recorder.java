package org.hilger.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a run's rows. When it is full it drops every other one, so its memory stays bounded. */
public final class Recorder implements RowSink {
  private record Row(double t, double[] x) {}

  private final int capacity;
  private final List<Row> rows = new ArrayList<>();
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
      rows.add(new Row(t, x.clone()));
    }
    last = last.length == x.length ? last : new double[x.length];
    System.arraycopy(x, 0, last, 0, x.length);
    lastTime = t;
    if (rows.size() > capacity) {
      List<Row> kept =
          IntStream.range(0, rows.size()).filter(i -> i % 2 == 0).mapToObj(rows::get).toList();
      rows.clear();
      rows.addAll(kept);
      stride *= 2;
    }
  }

  /** The rows kept, and the last one. */
  public Trajectory finish(Simulation simulation, Outcome outcome) {
    if (seen > 0 && (seen - 1) % stride != 0) {
      rows.add(new Row(lastTime, last));
    }
    return new Trajectory(
        simulation,
        outcome,
        rows.stream().mapToDouble(Row::t).toArray(),
        rows.stream().map(Row::x).toList());
  }
}
