package org.hilger.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Builtin;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.syntax.Names;

/** Lays out expressions as a paper would, in any notation. */
final class Typesetter {
  private static final int MAX_PARTS = 2_000;
  private static final int MAX_DEPTH = 24;
  private static final Pattern INDEXED =
      Pattern.compile("(\\p{L})(?:_([\\p{L}\\p{N}]+)|(\\p{N}+)|(?<=\\p{IsGreek})(\\p{L}{1,3}))");
  private static final Pattern DECORATED =
      Pattern.compile("(lim(?:sup|inf) )?([\\p{L}\\p{N}_]+)(?:\\^([σΔ]))?(\\(t0\\))?");

  private final Notation out;
  private int parts;
  private int depth;

  Typesetter(Notation out) {
    this.out = out;
  }

  /** Forms with a sign between them, cut where a line may break. */
  List<String> chain(List<Expr> forms, List<String> signs) {
    List<String> pieces = new ArrayList<>();
    for (int i = 0; i < forms.size(); i++) {
      parts = 0;
      List<String> terms =
          opened(forms.get(i)) instanceof Expr.Sum sum ? terms(sum) : List.of(write(forms.get(i)));
      pieces.add((i == 0 ? "" : out.sign(signs.get(Math.min(i, signs.size()) - 1))) + terms.get(0));
      pieces.addAll(terms.subList(1, terms.size()));
    }
    return pieces;
  }

  String inline(Expr expr) {
    parts = 0;
    return write(expr);
  }

  /** Γ1 gets its index, and S^σ its exponent. Any other name stays as it is. */
  String name(String name) {
    Matcher decorated = DECORATED.matcher(name);
    if (!decorated.matches()) {
      return out.upright(name);
    }
    String key = Names.key(decorated.group(2));
    Matcher indexed = INDEXED.matcher(key);
    String base = out.name(key.length() == 1 ? key : decorated.group(2));
    if (indexed.matches()) {
      String index = key.substring(indexed.end(1)).replace("_", "");
      base =
          out.subscript(
              out.name(indexed.group(1)),
              index.matches("\\p{L}") ? out.name(index) : out.upright(index));
    }
    String shifted =
        decorated.group(3) == null ? base : out.power(base, out.name(decorated.group(3)));
    String start = decorated.group(4) == null ? "" : bracketed(name("t0"));
    return row(
        decorated.group(1) == null ? "" : out.upright(decorated.group(1).replace("lim", "lim ")),
        shifted,
        start);
  }

  private static Expr opened(Expr expr) {
    return expr instanceof Expr.Ref ref && ref.definition().name().isEmpty()
        ? opened(ref.definition().body())
        : expr instanceof Expr.Slope slope ? opened(slope.value()) : expr;
  }

  private String write(Expr expr) {
    if (++parts > MAX_PARTS || depth > MAX_DEPTH) {
      return out.upright("…");
    }
    depth++;
    String markup = operation(opened(expr));
    depth--;
    return markup;
  }

  private String operation(Expr expr) {
    if (expr instanceof Expr.Sum sum) {
      return out.row(terms(sum));
    }
    if (expr instanceof Expr.Product || expr.operandOf(Builtin.RECIPROCAL).isPresent()) {
      return quotient(expr instanceof Expr.Product ? expr.operands() : List.of(expr));
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.If choice) {
      return out.cases(write(choice.then()), write(choice.condition()), write(choice.otherwise()));
    }
    if (expr instanceof Expr.Compare compare) {
      return row(
          write(compare.left()), out.sign(compare.relation().symbol()), write(compare.right()));
    }
    if (expr instanceof Expr.Logic logic) {
      return joined(
          expr.operands().stream()
              .map(
                  part -> opened(part) instanceof Expr.Logic ? bracketed(write(part)) : write(part))
              .toList(),
          out.upright(logic.all() ? " and " : " or "));
    }
    if (expr instanceof Expr.Integral integral) {
      String body = write(integral.integrand().body());
      return integral.integrand().isExponential()
          ? row(
              out.subscript(out.name("e"), body),
              arguments(List.of(integral.to(), integral.from())))
          : row(
              out.power(out.subscript(out.sign("∫"), write(integral.from())), write(integral.to())),
              isSum(integral.integrand().body()) ? bracketed(body) : body,
              out.thinSpace(),
              out.name("Δ"),
              out.name("t"));
    }
    if (expr instanceof Expr.Extremum extremum) {
      return row(
          out.subscript(out.upright(extremum.upper() ? "sup" : "inf"), out.name("t")),
          arguments(List.of(extremum.body())));
    }
    if (expr instanceof Expr.Graininess) {
      return row(name("μ"), bracketed(name("t")));
    }
    String text = Printer.print(expr);
    if (expr instanceof Expr.Num) {
      return number(text);
    }
    return expr.operands().isEmpty() || !text.contains("(") || expr instanceof Expr.Computed
        ? name(text)
        : row(name(text.substring(0, text.indexOf('('))), arguments(expr.operands()));
  }

  private String number(String text) {
    Matcher parts = Pattern.compile("(−?[\\d.]+)[eE]\\+?(-?\\d+)").matcher(text);
    if (!parts.matches()) {
      return text.equals("π") ? out.name(text) : out.upright(text);
    }
    String decade = out.power(out.upright("10"), out.upright(parts.group(2).replace('-', '−')));
    return parts.group(1).equals("1")
        ? decade
        : row(out.upright(parts.group(1)), out.sign("×"), decade);
  }

  private List<String> terms(Expr.Sum sum) {
    List<String> terms = new ArrayList<>();
    for (Expr term : sum.operands()) {
      Optional<Expr> negated =
          opened(term).operandOf(Builtin.NEGATE).filter(unused -> !terms.isEmpty());
      Expr size = negated.orElse(term);
      boolean needsBrackets =
          negated.isPresent() ? isSum(size) : !terms.isEmpty() && isNegative(size);
      terms.add(
          (terms.isEmpty() ? "" : out.sign(negated.isPresent() ? "−" : "+"))
              + (needsBrackets ? bracketed(write(size)) : write(size)));
      if (parts > MAX_PARTS) {
        break;
      }
    }
    return terms;
  }

  private String quotient(List<Expr> factors) {
    List<Expr> above =
        factors.stream()
            .filter(factor -> opened(factor).operandOf(Builtin.RECIPROCAL).isEmpty())
            .toList();
    List<Expr> below =
        factors.stream()
            .flatMap(factor -> opened(factor).operandOf(Builtin.RECIPROCAL).stream())
            .toList();
    return below.isEmpty() ? product(above) : out.fraction(product(above), product(below));
  }

  private String product(List<Expr> factors) {
    if (factors.size() <= 1) {
      return write(factors.isEmpty() ? Leaf.ONE : factors.get(0));
    }
    List<String> row = new ArrayList<>();
    for (int i = 0; i < factors.size() && parts <= MAX_PARTS; i++) {
      Expr factor = factors.get(i);
      if (i > 0) {
        boolean needsDot = Printer.print(factor).matches("[\\d.].*") && !isSum(factor);
        row.add(
            needsDot || isWord(factor) || isWord(factors.get(i - 1))
                ? out.sign("·")
                : out.thinSpace());
      }
      boolean isSigned = i == 0 && isNegative(factor);
      row.add(
          (isSum(factor) && !isSigned) || opened(factor) instanceof Expr.If
              ? bracketed(write(factor))
              : write(factor));
    }
    return out.row(row);
  }

  private String call(Expr.Call call) {
    Expr x = call.operands().get(0);
    return switch (call.function()) {
      case NEGATE -> row(out.sign("−"), isSum(x) ? bracketed(write(x)) : write(x));
      case POWER ->
          out.power(
              Printer.print(x).matches("[\\p{L}_][\\p{L}\\p{N}_]*|[\\d.]+")
                  ? write(x)
                  : bracketed(write(x)),
              exponent(call.operands().get(1)));
      case SQRT -> out.root(write(x));
      case ABS -> out.fenced("|", write(x), "|");
      case FLOOR -> out.fenced("⌊", write(x), "⌋");
      case GAMMA -> row(out.upright("Γ"), arguments(call.operands()));
      case GAMMA_DERIVATIVE ->
          row(
              out.power(out.upright("Γ"), bracketed(write(call.operands().get(1)))),
              arguments(List.of(x)));
      default -> row(out.upright(call.function().spelling()), arguments(call.operands()));
    };
  }

  /** A bare σ would read as a shift. */
  private String exponent(Expr expr) {
    return Names.key(Printer.print(expr)).matches("[σΔ]") ? bracketed(write(expr)) : write(expr);
  }

  private static boolean isWord(Expr factor) {
    String key = Names.key(Printer.print(factor));
    return key.matches("[\\p{L}_][\\p{L}\\p{N}_]+") && !INDEXED.matcher(key).matches();
  }

  private static boolean isSum(Expr expr) {
    return opened(expr) instanceof Expr.Sum || isNegative(expr);
  }

  private static boolean isNegative(Expr expr) {
    return !(opened(expr) instanceof Expr.Sum) && Printer.print(expr).startsWith("−");
  }

  private String arguments(List<Expr> all) {
    return bracketed(
        joined(all.stream().limit(MAX_PARTS).map(this::write).toList(), out.sign(",")));
  }

  private String joined(List<String> all, String separator) {
    return out.row(
        IntStream.range(0, 2 * all.size() - 1)
            .mapToObj(i -> i % 2 == 0 ? all.get(i / 2) : separator)
            .toList());
  }

  private String bracketed(String inner) {
    return out.fenced("(", inner, ")");
  }

  private String row(String... all) {
    return out.row(Stream.of(all).filter(part -> !part.isEmpty()).toList());
  }
}
