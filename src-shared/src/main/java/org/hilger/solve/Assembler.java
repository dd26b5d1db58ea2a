package org.hilger.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.hilger.expr.Expr;

/**
 * Gives each value a register, and lays out a {@link Program}. A repeated instruction is kept once.
 */
final class Assembler {
  private record Instruction(int operation, int a, int b, int c) {}

  private final int states;
  private final Map<Instruction, Integer> instructions = new LinkedHashMap<>();
  private final Map<Double, Integer> constants = new HashMap<>();
  private final Map<Expr, Integer> held = new LinkedHashMap<>();
  private final Map<Object, Integer> functionIndex = new HashMap<>();
  private final List<DoubleBinaryOperator> functions = new ArrayList<>();
  private int registers;

  Assembler(int states) {
    this.states = states;
    registers = Program.FIRST_STATE + 2 * states;
  }

  /** Calls with equal keys must have the same function. */
  int call(int a, int b, Object key, DoubleBinaryOperator function) {
    if (functionIndex.putIfAbsent(key, functions.size()) == null) {
      functions.add(function);
    }
    return emit(Program.CALL, a, b, Objects.requireNonNull(functionIndex.get(key)));
  }

  int hold(Expr expr) {
    return held.computeIfAbsent(expr, key -> registers++);
  }

  int constant(double value) {
    return constants.computeIfAbsent(value, key -> registers++);
  }

  int emit(int operation, int a, int b, int c) {
    return instructions.computeIfAbsent(new Instruction(operation, a, b, c), key -> registers++);
  }

  List<Expr> switches() {
    return List.copyOf(held.keySet());
  }

  Program assemble(int[] results) {
    int[] code = new int[instructions.size() * Program.WIDTH];
    int next = 0;
    for (Map.Entry<Instruction, Integer> entry : instructions.entrySet()) {
      Instruction step = entry.getKey();
      for (int word : new int[] {step.operation, entry.getValue(), step.a, step.b, step.c}) {
        code[next++] = word;
      }
    }
    double[] values = new double[registers];
    constants.forEach((value, register) -> values[register] = value);
    int[] heldRegisters = held.values().stream().mapToInt(Integer::intValue).toArray();
    return new Program(
        code,
        functions.toArray(DoubleBinaryOperator[]::new),
        values,
        results,
        heldRegisters,
        states);
  }
}
