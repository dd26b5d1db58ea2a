package org.hilger.solve;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as straight-line code over numbered registers, so that a step looks nothing up. Each
 * common part is computed once. A program holds its registers, and so serves one thread.
 */
final class Program {
  static final int TIME = 0;
  static final int GRAININESS = 1;
  static final int SIGMA = 2;
  static final int FIRST_STATE = 3;

  static final int ADD = 0;
  static final int SUBTRACT = 1;
  static final int MULTIPLY = 2;
  static final int DIVIDE = 3;
  static final int SELECT = 4;
  static final int CALL = 5;

  /** Each instruction is an operation, its target, and three operands. */
  static final int WIDTH = 5;

  private static final int RUNS_COUNTED_AT_ONCE = 256;

  private final Shape shape;
  private final DoubleBinaryOperator[] functions;
  private final double[] registers;
  private final int[] held;
  private final int states;
  private boolean jitters;
  private @Nullable Kernel kernel;
  private int runs;

  Program(
      int[] code,
      DoubleBinaryOperator[] functions,
      double[] registers,
      int[] outputs,
      int[] held,
      int states) {
    shape = Shape.of(code, outputs, states);
    this.functions = functions;
    this.registers = registers;
    this.held = held;
    this.states = states;
    kernel = shape.after(0);
  }

  int size() {
    return shape.code.length / WIDTH;
  }

  /** Makes every operation round differently, which shows what cancellation makes of rounding. */
  void setJitter(boolean on) {
    jitters = on;
  }

  /** Moves a value that fills its mantissa, and so was probably rounded, by an ulp either way. */
  static double jitter(double value) {
    long bits = Double.doubleToRawLongBits(value);
    if ((bits & 0xFFF) == 0) {
      return value;
    }
    return bits * 0x9E3779B97F4A7C15L < 0 ? Math.nextUp(value) : Math.nextDown(value);
  }

  void setTime(double t, double mu, double sigma) {
    registers[TIME] = t;
    registers[GRAININESS] = mu;
    registers[SIGMA] = sigma;
  }

  void setShiftedStates(double[] x) {
    System.arraycopy(x, 0, registers, FIRST_STATE + states, states);
  }

  /** Gives the held switches their values. */
  void hold(double[] values) {
    for (int i = 0; i < held.length; i++) {
      registers[held[i]] = values[i];
    }
  }

  /** For a point inside an interval. */
  void run(double t, double[] x, double[] out) {
    registers[TIME] = t;
    run(x, out);
  }

  /** {@code out} is another array than {@code x}. */
  void run(double[] x, double[] out) {
    if (kernel != null && !jitters) {
      kernel.run(registers, functions, x, out);
      return;
    }
    if (!jitters && ++runs % RUNS_COUNTED_AT_ONCE == 0) {
      kernel = shape.after(RUNS_COUNTED_AT_ONCE);
    }
    interpret(x, out);
  }

  private void interpret(double[] x, double[] out) {
    double[] r = registers;
    int[] code = shape.code;
    int[] outputs = shape.outputs;
    System.arraycopy(x, 0, r, FIRST_STATE, states);

    for (int i = 0; i < code.length; i += WIDTH) {
      double a = r[code[i + 2]];
      double b = r[code[i + 3]];
      double result =
          switch (code[i]) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case SELECT -> select(a, b, r[code[i + 4]]);
            default -> functions[code[i + 4]].applyAsDouble(a, b);
          };
      r[code[i + 1]] = jitters ? jitter(result) : result;
    }
    for (int i = 0; i < outputs.length; i++) {
      out[i] = r[outputs[i]];
    }
  }

  static double select(double then, double otherwise, double condition) {
    if (condition == 0) {
      return otherwise;
    }
    return condition == 1 ? then : Double.NaN;
  }
}
