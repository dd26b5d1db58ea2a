package org.hilger.interop;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.JumpKind;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.expr.Table;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;

/** Writes expressions on R as SBML's MathML. */
final class MathMlWriter {
  private static final int MAX_ROWS = 10_000;
  private static final String TIME =
      "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/time\">t</csymbol>";

  /** Thrown for a part that SBML has no words for. */
  static final class Inexpressible extends RuntimeException {
    Inexpressible(String what) {
      super(what, null, false, false);
    }
  }

  private final Function<Expr, String> ids;
  private final Real start;
  private final Consumer<Expr> onFrozen;

  /** {@code ids} names each state and each definition. SBML's time starts at 0. */
  MathMlWriter(Function<Expr, String> ids, Real start, Consumer<Expr> onFrozen) {
    this.onFrozen = onFrozen;
    this.ids = ids;
    this.start = start;
  }

  String math(Expr expr) {
    return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" + write(expr) + "</math>";
  }

  private String write(Expr expr) {
    if (expr instanceof Expr.Ref || expr instanceof Expr.State) {
      return "<ci>" + ids.apply(expr) + "</ci>";
    }
    if (expr instanceof Expr.Num num) {
      return expr.equals(Leaf.PI) ? "<pi/>" : number(num.value(), expr);
    }
    if (expr instanceof Expr.Sum) {
      return chain(expr.operands(), Builtin.NEGATE, "plus", "minus");
    }
    if (expr instanceof Expr.Product) {
      return chain(expr.operands(), Builtin.RECIPROCAL, "times", "divide");
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.If choice) {
      return piecewise(write(choice.condition()), write(choice.then()), write(choice.otherwise()));
    }
    if (expr instanceof Expr.Compare compare) {
      return apply(relation(compare.relation()), expr.operands());
    }
    if (expr instanceof Expr.Logic logic) {
      return apply(logic.all() ? "and" : "or", expr.operands());
    }
    return ofTime(expr);
  }

  private String ofTime(Expr expr) {
    if (expr instanceof Expr.Time) {
      return start.isAt(Real.ZERO) ? TIME : apply("plus", TIME + number(start.enclosure(), expr));
    }
    if (expr instanceof Expr.Jump jump && jump.kind() != JumpKind.MU) {
      return write(jump.point());
    }
    if (expr instanceof Expr.Graininess || expr instanceof Expr.Jump) {
      return write(Leaf.ZERO);
    }
    if (expr instanceof Expr.Slope slope) {
      return write(slope.value());
    }
    if (expr instanceof Expr.Lookup lookup && lookup.part() != Table.Part.NEAREST_BREAK) {
      if (lookup.table().size() > MAX_ROWS) {
        throw new Inexpressible("a table of more than 10,000 rows");
      }
      return pieces(lookup, write(lookup.point()), -1, lookup.table().size() - 1);
    }
    return valueOf(expr);
  }

  /** Halved again and again, so that a long table nests only a little. */
  private String pieces(Expr.Lookup lookup, String time, int first, int last) {
    Table table = lookup.table();
    if (first < last) {
      int middle = first + (last - first + 1) / 2;
      return piecewise(
          apply("lt", time + number(table.time(middle), lookup)),
          pieces(lookup, time, first, middle - 1),
          pieces(lookup, time, middle, last));
    }
    String slope = number(table.slope(first), lookup);
    String value = number(table.value(Math.max(0, first)), lookup);
    if (lookup.part() == Table.Part.SLOPE) {
      return slope;
    }
    return table.slope(first).isZero()
        ? value
        : apply(
            "plus",
            value
                + apply("times", slope + apply("minus", time + number(table.time(first), lookup))));
  }

  private String call(Expr.Call call) {
    List<Expr> x = call.operands();
    return switch (call.function()) {
      case NEGATE -> apply("minus", x);
      case RECIPROCAL -> apply("divide", List.of(Leaf.ONE, x.get(0)));
      case POWER -> apply("power", x);
      case LOG -> apply("ln", x);
      case SQRT -> apply("root", x);
      case MOD -> {
        Expr value = Definition.shared(x.get(0));
        Expr period = Definition.shared(x.get(1));
        yield write(value.minus(period.times(Builtin.FLOOR.of(value.over(period)))));
      }
      case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH ->
          apply("arc" + call.function().spelling().substring(1), x);
      case EXP, SIN, COS, TAN, SINH, COSH, TANH, ABS, MIN, MAX, FLOOR ->
          apply(call.function().spelling(), x);
      case GAMMA, GAMMA_DERIVATIVE -> valueOf(call);
    };
  }

  private String valueOf(Expr expr) {
    String value =
        number(Traits.of(expr).isConstant() ? Evaluator.stated(expr) : Interval.UNKNOWN, expr);
    if (!(expr instanceof Expr.Start)
        && !(expr instanceof Expr.Call && expr.operands().get(0) instanceof Expr.Num)) {
      onFrozen.accept(expr);
    }
    return value;
  }

  private static String number(Interval value, Expr origin) {
    if (!Numbers.isThin(value)) {
      throw new Inexpressible(Printer.print(origin));
    }
    double simplest = Numbers.simplest(value);
    if (Double.isInfinite(simplest)) {
      return simplest > 0 ? "<infinity/>" : apply("minus", "<infinity/>");
    }
    String digits = Numbers.roundTrip(simplest);
    return digits.contains("e")
        ? "<cn type=\"e-notation\">" + digits.replace("e", "<sep/>") + "</cn>"
        : "<cn>" + digits + "</cn>";
  }

  /** Plain operands first, so that a long chain is no deep tree. */
  private String chain(List<Expr> operands, Builtin inverse, String plain, String inverted) {
    List<Expr> kept =
        operands.stream().filter(operand -> operand.operandOf(inverse).isEmpty()).toList();
    List<Expr> others =
        operands.stream().flatMap(operand -> operand.operandOf(inverse).stream()).toList();
    if (others.isEmpty() || kept.isEmpty()) {
      return apply(plain, operands);
    }
    return apply(
        inverted,
        Stream.of(kept, others)
            .map(side -> side.size() == 1 ? write(side.get(0)) : apply(plain, side))
            .collect(Collectors.joining()));
  }

  private static String relation(Relation relation) {
    return switch (relation) {
      case LESS -> "lt";
      case AT_MOST -> "leq";
      case GREATER -> "gt";
      case AT_LEAST -> "geq";
      case EQUAL -> "eq";
      case UNEQUAL -> "neq";
    };
  }

  private static String piecewise(String condition, String then, String otherwise) {
    return "<piecewise><piece>"
        + then
        + condition
        + "</piece><otherwise>"
        + otherwise
        + "</otherwise></piecewise>";
  }

  private String apply(String operator, List<Expr> operands) {
    return apply(operator, operands.stream().map(this::write).collect(Collectors.joining()));
  }

  private static String apply(String operator, String operands) {
    return "<apply><" + operator + "/>" + operands + "</apply>";
  }
}
