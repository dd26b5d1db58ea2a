package org.hilger.solve;

import java.util.Arrays;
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
  private @Nullable Rounding rounding;
  private double[] errors = {};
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

  /** Null is the processor's own. */
  void setRounding(@Nullable Rounding rounding) {
    this.rounding = rounding;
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
    if (kernel != null && rounding == null) {
      kernel.run(registers, functions, x, out);
      return;
    }
    if (rounding == null && ++runs % RUNS_COUNTED_AT_ONCE == 0) {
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
      // A call to operate, which the quick compiler does not inline, would take half as long again.
      double result =
          switch (code[i]) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            default -> operate(code, i, a, b);
          };
      r[code[i + 1]] = rounding == null ? result : rounding.apply(code[i], a, b, result);
    }
    for (int i = 0; i < outputs.length; i++) {
      out[i] = r[outputs[i]];
    }
  }

  /**
   * For a point inside an interval, with about twice the digits: each register's rounding error is
   * carried beside it. So a small term survives between two large ones that cancel.
   */
  void runCompensated(double t, double[] x, double[] out) {
    double[] r = registers;
    errors = errors.length == r.length ? errors : new double[r.length];
    double[] e = errors;
    int[] code = shape.code;
    r[TIME] = t;
    System.arraycopy(x, 0, r, FIRST_STATE, states);
    for (int i = 0; i < code.length; i += WIDTH) {
      double a = r[code[i + 2]];
      double b = r[code[i + 3]];
      double errorA = e[code[i + 2]];
      double errorB = e[code[i + 3]];
      double result = operate(code, i, a, b);
      double error =
          RoundingError.of(code[i], a, b, result)
              + switch (code[i]) {
                case ADD -> errorA + errorB;
                case SUBTRACT -> errorA - errorB;
                case MULTIPLY -> a * errorB + b * errorA;
                case DIVIDE -> (errorA - result * errorB) / b;
                case SELECT -> select(errorA, errorB, r[code[i + 4]]);
                default -> 0;
              };
      double better = Double.isFinite(error) ? result + error : result;
      r[code[i + 1]] = better;
      e[code[i + 1]] = RoundingError.of(ADD, result, error, better);
    }
    Arrays.setAll(out, i -> r[shape.outputs[i]]);
  }

  private double operate(int[] code, int at, double a, double b) {
    return switch (code[at]) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case SELECT -> select(a, b, registers[code[at + 4]]);
      default -> functions[code[at + 4]].applyAsDouble(a, b);
    };
  }

  static double select(double then, double otherwise, double condition) {
    if (condition == 0) {
      return otherwise;
    }
    return condition == 1 ? then : Double.NaN;
  }
}
