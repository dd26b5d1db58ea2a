package org.hilger.solve;

/** Users get one tolerance. A race at equal error needs the others, which are not public. */
public final class AtTolerance {
  private AtTolerance() {}

  public static void run(Simulation simulation, RowPlan plan, RowSink sink, double relative) {
    simulation.run(plan, sink, new Tolerance(relative), StepLimit.COMMAND_LINE);
  }
}
