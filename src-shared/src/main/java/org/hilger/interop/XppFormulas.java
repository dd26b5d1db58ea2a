package org.hilger.interop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;

/**
 * Parses XPPAUT's expressions with XPPAUT's own precedence: a comparison binds as tightly as a
 * power, and both group from the left; {@code &} binds like * and {@code |} like +.
 */
final class XppFormulas {
  /** What the rest of the file declares. Names are in lower case. */
  interface Declared {
    Optional<Macro> function(String name);

    /** The name that many places after another of its kind. */
    Optional<String> shifted(String name, int places);

    /** Whether the name is a parameter that the file only gives positive numbers. */
    boolean isPositive(String name);

    /** Throws {@link Formula.TooLarge} once the file has taken too much work. */
    void charge();
  }

  record Macro(List<String> parameters, XppLines.Text body) {}

  private static final int MAX_DEPTH = 500;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?|i'|[a-z_][a-z0-9_]*|\\*\\*|[<>=!]=|\\S");
  private static final Map<String, Integer> FUNCTIONS =
      Stream.of(
              "sin cos tan asin acos atan sinh cosh tanh exp ln log log10 sqrt abs sign flr ceil heav"
                  .split(" ", -1))
          .collect(
              Collectors.toMap(
                  name -> name,
                  name -> 1,
                  Integer::sum,
                  () -> new HashMap<>(Map.of("atan2", 2, "max", 2, "min", 2, "mod", 2))));

  private final List<String> tokens;
  private final Span span;
  private final Declared declared;
  private final Map<String, Formula> locals;
  private int depth;
  private int position;

  private XppFormulas(
      XppLines.Text text, Declared declared, Map<String, Formula> locals, int depth) {
    tokens =
        TOKEN
            .matcher(text.text().toLowerCase(Locale.ROOT).replaceAll("\\s", ""))
            .results()
            .map(MatchResult::group)
            .toList();
    span = text.span();
    this.declared = declared;
    this.locals = new HashMap<>(locals);
    this.depth = depth;
  }

  static Formula parse(XppLines.Text text, Declared declared) {
    try {
      return new XppFormulas(text, declared, Map.of(), 0).whole();
    } catch (Formula.TooLarge e) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED,
          text.span(),
          "this formula is too long with its functions and sums written out");
    }
  }

  private Formula whole() {
    Formula formula = sum();
    if (position < tokens.size()) {
      throw unexpected();
    }
    return formula;
  }

  private Formula sum() {
    if (++depth > MAX_DEPTH) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED,
          span,
          "this is nested more than 500 levels deep, or a function calls itself");
    }
    List<Formula> terms = new ArrayList<>(List.of(product()));
    while (isAt("+", "-", "|")) {
      String sign = tokens.get(position++);
      Formula next = product();
      if (sign.equals("|")) {
        terms = new ArrayList<>(List.of(Formula.of("or", Formula.sum(terms), next)));
      } else {
        terms.add(sign.equals("-") ? next.negated() : next);
      }
    }
    depth--;
    return Formula.sum(terms);
  }

  private Formula product() {
    Formula result = signed();
    while (isAt("*", "/", "&")) {
      String sign = tokens.get(position++);
      if (isAt("not")) {
        throw Importer.unsupported(
            span,
            "'not' right after '"
                + sign
                + "', which XPPAUT applies in the wrong order; put it in brackets");
      }
      result = Formula.of(sign.equals("&") ? "and" : sign, result, signed());
    }
    return result;
  }

  private Formula signed() {
    if (accept("not")) {
      return Formula.of("not", power());
    }
    if (isAt("-", "+")) {
      return tokens.get(position++).equals("-") ? power().negated() : power();
    }
    return power();
  }

  private Formula power() {
    Formula result = primary();
    while (isAt("^", "**")
        || (position < tokens.size() && Formula.RELATIONS.contains(tokens.get(position)))) {
      String sign = tokens.get(position++);
      result =
          Formula.of(
              sign.equals("**") ? "^" : sign,
              result,
              accept("-") ? primary().negated() : primary());
    }
    return result;
  }

  private Formula primary() {
    declared.charge();
    if (isAt("(")) {
      return bracketed();
    }
    if (position == tokens.size() || !tokens.get(position).matches("[a-z_0-9].*|\\.\\d.*")) {
      throw unexpected();
    }
    String token = tokens.get(position++);
    if (token.matches("[.0-9].*")) {
      return MathMlReader.number(token, span);
    }
    if (token.equals("int") && isAt("{", "[")) {
      throw Importer.unsupported(span, "a Volterra integral");
    }
    if (isAt("(")) {
      return call(token);
    }
    return locals.getOrDefault(
        token, token.equals("t") || token.equals("pi") ? Formula.of(token) : Formula.name(token));
  }

  private Formula bracketed() {
    expect("(");
    Formula inner = sum();
    expect(")");
    return inner;
  }

  private Formula call(String name) {
    if (name.equals("if")) {
      Formula condition = bracketed();
      expect("then");
      Formula then = bracketed();
      expect("else");
      return Formula.of("if", condition, then, bracketed());
    }
    Optional<Macro> macro = declared.function(name);
    int arity =
        macro
            .map(known -> known.parameters.size())
            .orElse(
                name.equals("sum") || name.equals("shift") ? 2 : FUNCTIONS.getOrDefault(name, 0));
    if (arity == 0) {
      throw Importer.unsupported(span, "the function " + name);
    }
    List<Formula> x = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      expect(i == 0 ? "(" : ",");
      x.add(sum());
    }
    expect(")");
    return macro.map(known -> expand(known, x)).orElseGet(() -> builtIn(name, x));
  }

  private Formula expand(Macro macro, List<Formula> arguments) {
    Map<String, Formula> bound = new HashMap<>();
    IntStream.range(0, arguments.size())
        .forEach(i -> bound.putIfAbsent(macro.parameters.get(i), arguments.get(i)));
    return new XppFormulas(macro.body, declared, bound, depth).whole();
  }

  private Formula builtIn(String name, List<Formula> x) {
    return switch (name) {
      case "ln" -> Formula.of("log", x);
      case "flr" -> Formula.of("floor", x);
      case "heav" ->
          Formula.of("if", Formula.of("<", x.get(0), Formula.ZERO), Formula.ZERO, Formula.ONE);
      case "mod" -> remainder(x);
      case "sum" -> series(whole(x.get(0)), whole(x.get(1)));
      case "shift" ->
          Formula.name(
              declared
                  .shifted(x.get(0).head(), whole(x.get(1)))
                  .filter(found -> x.get(0).kind() == Formula.Kind.NAME)
                  .orElseThrow(
                      () ->
                          Importer.unsupported(
                              span, "a shift that leads to no name of the same kind")));
      default -> Formula.of(name, x);
    };
  }

  /** XPPAUT adds the divisor to a negative remainder, even if the divisor is negative too. */
  private Formula remainder(List<Formula> x) {
    Formula divisor = x.get(1);
    if (isPositive(divisor)) {
      return Formula.of("mod", x);
    }
    Formula rest = Formula.of("mod", x.get(0), Formula.of("abs", divisor));
    Formula isLowered =
        Formula.of(
            "and",
            Formula.of("<", divisor, Formula.ZERO),
            Formula.of("<", x.get(0), Formula.ZERO),
            Formula.of(">", rest, Formula.ZERO));
    return Formula.of(
        "+", rest, Formula.of("if", isLowered, Formula.number("2").times(divisor), Formula.ZERO));
  }

  private boolean isPositive(Formula formula) {
    return switch (formula.kind()) {
      case NUMBER -> !formula.equals(Formula.ZERO);
      case NAME, INITIAL -> declared.isPositive(formula.head());
      case OPERATION ->
          List.of("pi", "+", "*", "/").contains(formula.head())
              && formula.operands().stream().allMatch(this::isPositive);
    };
  }

  private Formula series(int first, int last) {
    expect("of");
    if (first > last || locals.containsKey("i'")) {
      throw Importer.unsupported(span, "a sum that is empty, or inside another");
    }
    int body = position;
    List<Formula> terms = new ArrayList<>();
    for (int i = first; i <= last; i++) {
      position = body;
      locals.put("i'", Formula.number(Integer.toString(i)));
      terms.add(bracketed());
    }
    locals.remove("i'");
    return Formula.sum(terms);
  }

  private int whole(Formula formula) {
    if (formula.kind() == Formula.Kind.NUMBER && formula.head().matches("\\d{1,6}")) {
      return Integer.parseInt(formula.head());
    }
    if (formula.is("+") || formula.is("-")) {
      return formula.operands().stream().mapToInt(this::whole).sum() * (formula.is("-") ? -1 : 1);
    }
    throw Importer.unsupported(span, "a sum or shift whose limits are no plain whole numbers");
  }

  private boolean isAt(String... wanted) {
    return position < tokens.size() && List.of(wanted).contains(tokens.get(position));
  }

  private boolean accept(String wanted) {
    boolean found = isAt(wanted);
    position += found ? 1 : 0;
    return found;
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw Importer.malformed(
          span,
          "expected '"
              + wanted
              + "'"
              + (position < tokens.size()
                  ? " before '" + tokens.get(position) + "'"
                  : " at the end"));
    }
  }

  private DiagnosticException unexpected() {
    return Importer.malformed(
        span,
        position < tokens.size()
            ? "unexpected '" + tokens.get(position) + "' in this formula"
            : "this formula ends too soon");
  }
}
