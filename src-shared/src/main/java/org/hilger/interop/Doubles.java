package org.hilger.interop;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Relation;
import org.hilger.syntax.Statement.Role;

/** Computes formulas as other tools do: in doubles, with their infinities and NaN. */
final class Doubles {
  private final Sketch sketch;
  private final OptionalDouble time;
  private final Map<String, OptionalDouble> quantities = new HashMap<>();
  private final IdentityHashMap<Formula, OptionalDouble> known = new IdentityHashMap<>();

  /** Without a time, only constants have a value. A state never has one. */
  Doubles(Sketch sketch, OptionalDouble time) {
    this.sketch = sketch;
    this.time = time;
  }

  OptionalDouble of(Formula formula) {
    OptionalDouble value = known.get(formula);
    if (value == null) {
      value =
          switch (formula.kind()) {
            case NUMBER -> OptionalDouble.of(Double.parseDouble(formula.head()));
            case NAME -> quantity(formula.head(), false);
            case INITIAL -> quantity(formula.head(), true);
            case OPERATION -> operation(formula);
          };
      known.put(formula, value);
    }
    return value;
  }

  private OptionalDouble quantity(String id, boolean initially) {
    Sketch.Quantity quantity = sketch.quantities.get(id);
    if (quantity == null || (quantity.role() == Role.STATE && !initially)) {
      return OptionalDouble.empty();
    }
    if (initially && quantity.role() == Role.LET) {
      return OptionalDouble.empty();
    }
    // A cycle, which the model's own check reports, finds no value here.
    OptionalDouble value = quantities.putIfAbsent(id, OptionalDouble.empty());
    if (value == null) {
      value = of(quantity.value());
      quantities.put(id, value);
    }
    return value;
  }

  private OptionalDouble operation(Formula formula) {
    if (formula.is("t")) {
      return time;
    }
    if (formula.is("if")) {
      OptionalDouble condition = of(formula.operand(0));
      return condition.isEmpty()
          ? condition
          : of(formula.operand(condition.getAsDouble() != 0 ? 1 : 2));
    }
    List<OptionalDouble> operands = formula.operands().stream().map(this::of).toList();
    return operands.stream().allMatch(OptionalDouble::isPresent)
        ? OptionalDouble.of(
            apply(
                formula.head(),
                operands.stream().mapToDouble(OptionalDouble::getAsDouble).toArray()))
        : OptionalDouble.empty();
  }

  private double apply(String operation, double[] x) {
    if (Formula.RELATIONS.contains(operation)) {
      Relation relation = Relation.withSign(operation);
      return indicator(IntStream.range(1, x.length).allMatch(i -> relation.holds(x[i - 1], x[i])));
    }
    return switch (operation) {
      case "t0" -> sketch.start;
      case "pi" -> Math.PI;
      case "+" -> Arrays.stream(x).reduce((a, b) -> a + b).orElseThrow();
      case "*" -> Arrays.stream(x).reduce((a, b) -> a * b).orElseThrow();
      case "min" -> Arrays.stream(x).reduce((a, b) -> a < b ? a : b).orElseThrow();
      case "max" -> Arrays.stream(x).reduce((a, b) -> a > b ? a : b).orElseThrow();
      case "-" -> -x[0];
      case "/" -> x[0] / (x[1] == 0 && sketch.zeroDivisor != 0 ? sketch.zeroDivisor : x[1]);
      case "^" -> x[0] == 1 ? 1 : Math.pow(x[0], x[1]);
      case "and" -> indicator(Arrays.stream(x).allMatch(value -> value != 0));
      case "or" -> indicator(Arrays.stream(x).anyMatch(value -> value != 0));
      case "not" -> indicator(x[0] == 0);
      case "ceil" -> Math.ceil(x[0]);
      case "log10" -> Math.log10(x[0]);
      case "sign" -> indicator(x[0] > 0) - indicator(x[0] < 0);
      case "atan2" -> Math.atan2(x[0], x[1]);
      case "mod" -> x[0] % x[1] < 0 ? x[0] % x[1] + x[1] : x[0] % x[1];
      case "asinh" -> Double.isInfinite(x[0]) ? x[0] : Builtin.ASINH.apply(x[0], 0);
      case "acosh" -> x[0] == Double.POSITIVE_INFINITY ? x[0] : Builtin.ACOSH.apply(x[0], 0);
      case "atanh" -> (Math.log1p(x[0]) - Math.log1p(-x[0])) / 2;
      // Tools multiply a factorial out.
      case "Gamma" ->
          x[0] >= 1 && x[0] == Math.rint(x[0])
              ? IntStream.range(1, (int) Math.min(x[0], 200))
                  .asDoubleStream()
                  .reduce(1, (a, b) -> a * b)
              : Builtin.GAMMA.apply(x[0], 0);
      default ->
          Arrays.stream(Builtin.values())
              .filter(function -> function.spelling().equals(operation))
              .findFirst()
              .orElseThrow()
              .apply(x[0], 0);
    };
  }

  private static double indicator(boolean holds) {
    return holds ? 1 : 0;
  }
}
