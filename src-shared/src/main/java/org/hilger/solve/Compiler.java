package org.hilger.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Expr;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.expr.Table;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.timescale.TimeScale;

/** Turns expressions into a {@link Program}. */
final class Compiler {
  private static final double TIE = 1e-13;

  private final int states;
  private final boolean dense;
  private final Predicate<Expr> holds;
  private final Dynamics dynamics;
  private final Assembler code;
  private final Map<Definition, Integer> definitions = new HashMap<>();
  private final Set<Expr> kinks = new HashSet<>();
  private double tie;

  /**
   * Makes a compiler.
   *
   * @param dense whether the program runs inside intervals, where σ(t) = t
   * @param holds which switches take their value from outside: comparisons, floor, mod, abs, min
   *     and max
   */
  Compiler(Dynamics dynamics, boolean dense, Predicate<Expr> holds) {
    this.dynamics = dynamics;
    states = dynamics.size();
    this.dense = dense;
    this.holds = holds;
    code = new Assembler(states);
  }

  /**
   * Makes numbers that only rounding separates count as equal, so that ten steps of 0.1 reach 1. A
   * control run does not, and so shows when that choice matters.
   */
  void settleTies() {
    tie = TIE;
  }

  /** Makes the switches of an expression known, although its value is no output. */
  void watch(Expr expr) {
    register(expr);
  }

  Program compile(List<Expr> outputs) {
    return code.assemble(outputs.stream().mapToInt(this::register).toArray());
  }

  /** The switches that the compiled program takes from {@link Program#hold}, in order. */
  List<Expr> switches() {
    return code.switches();
  }

  /** Whether a switch stands for an abs, min or max, across which the value is continuous. */
  boolean isKink(Expr held) {
    return kinks.contains(held);
  }

  Assembler code() {
    return code;
  }

  /** Compiles an expression, and gives the register that will hold its value. */
  int register(Expr expr) {
    if (expr instanceof Expr.State state) {
      return Program.FIRST_STATE + state.index() + (state.shifted() && !dense ? states : 0);
    }
    if (expr instanceof Expr.Time) {
      return Program.TIME;
    }
    if (Traits.of(expr).isConstant()) {
      return code.constant(dynamics.valueOf(expr));
    }
    if (expr instanceof Expr.Ref ref) {
      return definition(ref.definition());
    }
    if (expr instanceof Expr.Sum) {
      return sum(expr.operands());
    }
    if (expr instanceof Expr.Product) {
      return chain(
          dividedEarly(expr.operands()), Builtin.RECIPROCAL, Program.MULTIPLY, Program.DIVIDE);
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.If choice) {
      return code.emit(
          Program.SELECT,
          register(choice.then()),
          register(choice.otherwise()),
          register(choice.condition()));
    }
    if (expr instanceof Expr.Compare compare) {
      return holds.test(expr) ? code.hold(expr) : compare(compare);
    }
    if (expr instanceof Expr.Logic logic) {
      return fold(
          logic.operands(),
          logic.all(),
          logic.all() ? Compiler::and : (a, b) -> 1 - and(1 - a, 1 - b));
    }
    if (expr instanceof Expr.Lookup lookup) {
      return lookup(lookup);
    }
    if (expr instanceof Expr.Jump jump) {
      return jump(jump);
    }
    if (expr instanceof Expr.Integral integral) {
      return fold(
          integral.operands(),
          integral.integrand(),
          (from, to) -> dynamics.valueOf(integral, from, to));
    }
    if (expr instanceof Expr.Slope slope) {
      // A solution does not see the single points that have no derivative.
      return register(slope.value());
    }
    if (expr instanceof Expr.Graininess) {
      return dense ? code.constant(0) : Program.GRAININESS;
    }
    throw new IllegalArgumentException("cannot compile " + Printer.print(expr));
  }

  private static double and(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private int definition(Definition definition) {
    Integer register = definitions.get(definition);
    if (register == null) {
      register = register(definition.body());
      definitions.put(definition, register);
    }
    return register;
  }

  /** The chance of infection 1 − exp(−λ) would lose most of its digits as a difference. */
  private int sum(List<Expr> terms) {
    Optional<Expr> exponent =
        terms.size() == 2
                && terms.get(0) instanceof Expr.Num one
                && one.value().equals(Interval.ONE)
            ? terms.get(1).operandOf(Builtin.NEGATE).flatMap(term -> term.operandOf(Builtin.EXP))
            : Optional.empty();
    if (exponent.isEmpty()) {
      return chain(terms, Builtin.NEGATE, Program.ADD, Program.SUBTRACT);
    }
    int argument = register(exponent.get());
    return code.call(argument, argument, "1 - exp", (a, b) -> -Math.expm1(a));
  }

  /** S·I/N as S/N·I, since S·I can underflow where the whole does not. */
  private static List<Expr> dividedEarly(List<Expr> factors) {
    Map<Boolean, List<Expr>> ofStates =
        factors.stream()
            .filter(factor -> Traits.of(factor).has(Trait.STATE))
            .collect(
                Collectors.partitioningBy(
                    factor -> factor.operandOf(Builtin.RECIPROCAL).isPresent()));
    List<Expr> above = Objects.requireNonNull(ofStates.get(false));
    List<Expr> below = Objects.requireNonNull(ofStates.get(true));
    if (above.size() < 2 || below.isEmpty()) {
      return factors;
    }
    List<Expr> ordered =
        new ArrayList<>(
            factors.stream().filter(factor -> !Traits.of(factor).has(Trait.STATE)).toList());
    for (int i = 0; i < Math.max(above.size(), below.size()); i++) {
      if (i < above.size()) {
        ordered.add(above.get(i));
      }
      if (i < below.size()) {
        ordered.add(below.get(i));
      }
    }
    return ordered;
  }

  private int chain(List<Expr> operands, Builtin inverse, int plain, int inverted) {
    int result = register(operands.get(0));
    for (Expr operand : operands.subList(1, operands.size())) {
      Optional<Expr> inner = operand.operandOf(inverse);
      result =
          code.emit(
              inner.isPresent() ? inverted : plain, result, register(inner.orElse(operand)), 0);
    }
    return result;
  }

  private int call(Expr.Call call) {
    Builtin function = call.function();
    Expr x = call.operands().get(0);
    Expr y = call.operands().get(call.operands().size() - 1);
    if (function == Builtin.MOD && dense && holds.test(call)) {
      // Inside an interval only the number of whole periods stays fixed.
      return register(x.minus(y.times(Builtin.FLOOR.of(x.over(y)))));
    }
    if (function.jumps() && holds.test(call)) {
      return code.hold(call);
    }
    if (dense && (function == Builtin.ABS || function.folds()) && holds.test(call)) {
      return register(asChoice(call));
    }

    if (function == Builtin.NEGATE) {
      return code.emit(Program.SUBTRACT, code.constant(0), register(x), 0);
    }
    if (function == Builtin.FLOOR && tie > 0) {
      int argument = register(x);
      return code.call(
          argument,
          argument,
          function,
          (a, b) -> Math.floor(Math.abs(a - Math.rint(a)) < tie * Math.abs(a) ? Math.rint(a) : a));
    }
    if (function.arity() == 1) {
      int argument = register(x);
      return code.call(argument, argument, function, operator(function));
    }
    return fold(call.operands(), function, operator(function));
  }

  /** Across gaps, a control run moves the values of the functions that round. */
  private DoubleBinaryOperator operator(Builtin function) {
    boolean isExact = function.jumps() || function.folds() || function == Builtin.ABS;
    if (dense || isExact || !dynamics.isPerturbed()) {
      return function::apply;
    }
    return (a, b) -> {
      double value = function.apply(a, b);
      return RoundingError.isShort(value) && RoundingError.isShort(a) && RoundingError.isShort(b)
          ? value
          : dynamics.perturbation().rounded(value, 1);
    };
  }

  /** A kink is a switch too: max(0, 1 − |t − 50|) is a pulse. */
  private Expr asChoice(Expr.Call kink) {
    Expr best = Definition.shared(kink.operands().get(0));
    List<Expr> rivals =
        kink.function() == Builtin.ABS
            ? List.of(best.negated())
            : kink.operands().subList(1, kink.operands().size());
    for (Expr operand : rivals) {
      Expr rival = Definition.shared(operand);
      Expr wins =
          (kink.function() == Builtin.MIN ? Relation.AT_MOST : Relation.AT_LEAST).of(best, rival);
      kinks.add(wins);
      best = Definition.shared(new Expr.If(wins, best, rival));
    }
    return best;
  }

  private int compare(Expr.Compare compare) {
    Relation relation = compare.relation();
    return fold(
        compare.operands(),
        relation,
        (a, b) -> {
          double truth = relation.holds(Math.abs(a - b) < tie * Math.abs(b) ? b : a, b) ? 1 : 0;
          return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : truth;
        });
  }

  /** The piece of the table is the switch, and each piece is smooth. */
  private int lookup(Expr.Lookup lookup) {
    Table table = lookup.table();
    Expr which = lookup.reading(Table.Part.PIECE);
    int point = register(lookup.point());
    int piece =
        holds.test(which)
            ? code.hold(which)
            : code.call(point, point, table, (t, unused) -> table.pieceAt(t + tie * Math.abs(t)));
    Table.Part part = lookup.part();
    return code.call(piece, point, List.of(table, part), (k, t) -> table.at(part, k, t));
  }

  private int jump(Expr.Jump jump) {
    int point = register(jump.point());
    if (point == Program.TIME && dense) {
      return jump.kind() == JumpKind.MU ? code.constant(0) : point;
    }
    if (point == Program.TIME && jump.kind() != JumpKind.RHO) {
      return jump.kind() == JumpKind.MU ? Program.GRAININESS : Program.SIGMA;
    }
    TimeScale scale = dynamics.timeline().scale();
    DoubleBinaryOperator function =
        (t, unused) ->
            Double.isFinite(t)
                ? jump.kind().at(scale, Real.near(t)).map(Real::doubleValue).orElse(Double.NaN)
                : Double.NaN;
    return code.call(point, point, jump.kind(), function);
  }

  private int fold(List<Expr> operands, Object key, DoubleBinaryOperator function) {
    int result = register(operands.get(0));
    for (Expr operand : operands.subList(1, operands.size())) {
      result = code.call(result, register(operand), key, function);
    }
    return result;
  }
}
