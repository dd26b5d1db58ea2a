package org.hilger.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program's instructions without its constants. Programs of one shape share a kernel, so that a
 * dragged slider or a sweep compiles once. A new class starts out slower than the interpreter, so a
 * shape gets one only after it has been run often.
 */
final class Shape {
  private static final int MAX_KEPT = 24;
  private static final int RUNS_BEFORE_COMPILING = 100_000;

  /** Longer code gains little, since it no longer fits the processor's caches. */
  private static final int MAX_STEPS = 20_000;

  private static final Map<Shape, Shape> KEPT = new LinkedHashMap<>(MAX_KEPT, 0.75f, true);

  final int[] code;
  final int[] outputs;
  private final int states;
  private final int hash;
  private int runs;
  private @Nullable Kernel kernel;

  private Shape(int[] code, int[] outputs, int states) {
    this.code = code;
    this.outputs = outputs;
    this.states = states;
    hash = 31 * Arrays.hashCode(code) + Arrays.hashCode(outputs);
  }

  static Shape of(int[] code, int[] outputs, int states) {
    Shape shape = new Shape(code, outputs, states);
    if (!shape.isWorthCompiling()) {
      return shape;
    }
    synchronized (KEPT) {
      Shape known = KEPT.computeIfAbsent(shape, key -> shape);
      if (KEPT.size() > MAX_KEPT) {
        KEPT.remove(KEPT.keySet().iterator().next());
      }
      return known;
    }
  }

  private boolean isWorthCompiling() {
    return code.length / Program.WIDTH + outputs.length <= MAX_STEPS;
  }

  /** The kernel, if there is one after these further runs in the interpreter. */
  synchronized @Nullable Kernel after(int moreRuns) {
    if (kernel == null && isWorthCompiling() && (runs += moreRuns) >= RUNS_BEFORE_COMPILING) {
      kernel = KernelWriter.compile(code, outputs, states);
    }
    return kernel;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape
        && states == shape.states
        && Arrays.equals(code, shape.code)
        && Arrays.equals(outputs, shape.outputs);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
