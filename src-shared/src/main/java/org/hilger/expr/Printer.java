package org.hilger.expr;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Shortened;
import org.hilger.math.Numbers;

/** Writes an expression as a paper would. */
public final class Printer {
  private static final int MAX_LENGTH = 400;

  private static final int OR = 0;
  private static final int AND = 1;
  private static final int RELATION = 2;
  private static final int SUM = 3;
  private static final int PRODUCT = 4;
  private static final int POWER = 5;
  private static final int ATOM = 6;

  private final StringBuilder out = new StringBuilder();

  private Printer() {}

  public static String print(Expr expr) {
    return new Printer().text(expr);
  }

  private String text(Expr expr) {
    write(expr, OR);
    return Shortened.to(MAX_LENGTH, out.toString());
  }

  private void write(Expr expr, int context) {
    // Twice, since a character may take two chars.
    if (out.length() > 2 * MAX_LENGTH) {
      return;
    }
    if (expr instanceof Expr.Ref ref) {
      reference(ref.definition(), context);
    } else if (expr instanceof Expr.Num num) {
      number(
          num.text().isEmpty() ? Numbers.readable(num.value(), Numbers.FULL) : num.text(), context);
    } else {
      boolean bracketed = level(expr) < context;
      out.append(bracketed ? "(" : "");
      operation(expr);
      out.append(bracketed ? ")" : "");
    }
  }

  private void reference(Definition definition, int context) {
    if (definition.name().isEmpty()) {
      write(definition.body(), context);
    } else {
      out.append(definition.name());
    }
  }

  private void number(String text, int context) {
    out.append(text.startsWith("−") && context > SUM ? "(" + text + ")" : text);
  }

  private static int level(Expr expr) {
    if (expr instanceof Expr.Logic logic) {
      return logic.all() ? AND : OR;
    }
    if (expr instanceof Expr.Compare) {
      return RELATION;
    }
    if (expr instanceof Expr.Sum || expr.operandOf(Builtin.NEGATE).isPresent()) {
      return SUM;
    }
    if (expr instanceof Expr.Product || expr.operandOf(Builtin.RECIPROCAL).isPresent()) {
      return PRODUCT;
    }
    boolean shifted = expr instanceof Expr.State state && state.shifted();
    return shifted || expr.operandOf(Builtin.POWER).isPresent() ? POWER : ATOM;
  }

  private void operation(Expr expr) {
    if (expr instanceof Expr.Sum) {
      chain(expr.operands(), Builtin.NEGATE, " + ", " − ", SUM);
    } else if (expr instanceof Expr.Product) {
      chain(expr.operands(), Builtin.RECIPROCAL, "·", "/", PRODUCT);
    } else if (expr instanceof Expr.Call call) {
      call(call);
    } else if (expr instanceof Expr.Compare compare) {
      join(expr.operands(), " " + compare.relation().symbol() + " ", SUM);
    } else if (expr instanceof Expr.Logic logic) {
      join(expr.operands(), logic.all() ? " and " : " or ", level(expr));
    } else if (expr instanceof Expr.Integral integral) {
      integral(integral);
    } else if (expr instanceof Expr.Slope slope) {
      write(slope.value(), ATOM);
    } else if (expr instanceof Expr.Computed computed) {
      out.append(computed.text());
    } else if (expr instanceof Expr.Derived derived) {
      out.append(derived.text());
    } else if (expr instanceof Expr.State state) {
      out.append(state.name()).append(state.shifted() ? "^σ" : "");
    } else {
      function(nameOf(expr), Variables.parts(expr));
    }
  }

  private void integral(Expr.Integral integral) {
    Expr body = integral.integrand().body();
    if (integral.integrand().isExponential()) {
      function("exp_ts", List.of(body, integral.to(), integral.from()));
    } else {
      function("integral", List.of(body, integral.from(), integral.to()));
    }
  }

  private static String nameOf(Expr expr) {
    if (expr instanceof Expr.Jump jump) {
      return jump.kind().symbol();
    }
    if (expr instanceof Expr.Lookup lookup) {
      return lookup.name() + (lookup.part() == Table.Part.SLOPE ? "′" : "");
    }
    if (expr instanceof Expr.StateAt at) {
      return at.state().name();
    }
    if (expr instanceof Expr.Extremum extremum) {
      return extremum.upper() ? "sup" : "inf";
    }
    if (expr instanceof Expr.If || expr instanceof Expr.Always) {
      return expr instanceof Expr.If ? "if" : "always";
    }
    if (expr instanceof Expr.Time || expr instanceof Expr.Start) {
      return expr instanceof Expr.Time ? "t" : "t0";
    }
    return expr instanceof Expr.Graininess ? "μ(t)" : "?";
  }

  private void call(Expr.Call call) {
    switch (call.function()) {
      case NEGATE -> {
        out.append('−');
        write(call.operands().get(0), PRODUCT);
      }
      case RECIPROCAL -> {
        out.append("1/");
        write(call.operands().get(0), POWER);
      }
      case POWER -> join(call.operands(), "^", ATOM);
      case GAMMA_DERIVATIVE -> function("Gamma_derivative", call.operands());
      default -> function(call.function().spelling(), call.operands());
    }
  }

  private void function(String name, List<Expr> arguments) {
    out.append(name);
    if (!arguments.isEmpty()) {
      out.append('(');
      join(arguments, ", ", OR);
      out.append(')');
    }
  }

  private void join(List<Expr> parts, String separator, int context) {
    for (int i = 0; i < parts.size(); i++) {
      out.append(i > 0 ? separator : "");
      write(parts.get(i), context);
    }
  }

  private void chain(List<Expr> parts, Builtin inverse, String plain, String inverted, int level) {
    Expr first = parts.get(0);
    write(first, first.operandOf(Builtin.NEGATE).isPresent() ? SUM : level);
    for (Expr part : parts.subList(1, parts.size())) {
      Optional<Expr> operand = part.operandOf(inverse);
      out.append(operand.isPresent() ? inverted : plain);
      write(operand.orElse(part), operand.isPresent() ? level + 1 : PRODUCT);
    }
  }
}
