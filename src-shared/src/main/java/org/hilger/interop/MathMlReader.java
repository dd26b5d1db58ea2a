package org.hilger.interop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;

/** Reads SBML's subset of MathML. A function's definition is written out where it is used. */
final class MathMlReader {
  private static final Formula TWO = Formula.number("2");

  /** Past the range of doubles, so that a run takes it as infinite. */
  static final Formula INFINITY = Formula.number("1e999");

  /**
   * How the namespaces start with which tools mark a function as a random draw, or as their own.
   */
  static final String FUNCTION_MARKS = "http://sbml.org/annotations/";

  private static final int MAX_WORK = 5_000_000;
  private static final Map<String, String> RELATIONS =
      Map.of("eq", "==", "neq", "!=", "lt", "<", "leq", "<=", "gt", ">", "geq", ">=");

  private final Map<String, Xml> functions = new HashMap<>();
  private final Set<String> calling = new HashSet<>();
  private final Consumer<String> notes;
  private int work;

  MathMlReader(List<Xml> definitions, Consumer<String> notes) {
    this.notes = notes;
    definitions.forEach(definition -> functions.put(definition.require("id"), definition));
  }

  /** The formula in an element's math. {@code locals} hide the model's own ids. */
  Formula read(Xml owner, Map<String, Formula> locals) {
    try {
      return formula(
          only(
              owner
                  .child("math")
                  .filter(math -> owner.hasFormula())
                  .orElseThrow(
                      () ->
                          Importer.unsupported(
                              owner.span(), "this " + owner.name() + ", which has no formula"))),
          locals);
    } catch (Formula.TooLarge e) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED,
          owner.span(),
          "this formula is too long with its functions written out");
    }
  }

  static Formula number(String text, Span span) {
    try {
      return switch (text.strip().toLowerCase(Locale.ROOT)) {
        case "inf", "+inf" -> INFINITY;
        case "-inf" -> INFINITY.negated();
        case "nan" -> Formula.NO_VALUE;
        default -> Formula.number(text.strip());
      };
    } catch (NumberFormatException | ArithmeticException e) {
      throw Importer.malformed(span, "\"" + text.strip() + "\" is no number");
    }
  }

  private static Xml only(Xml parent) {
    if (parent.parts().size() != 1) {
      throw Importer.malformed(parent.span(), "this " + parent.name() + " must hold one formula");
    }
    return parent.parts().get(0);
  }

  private Formula formula(Xml node, Map<String, Formula> locals) {
    if (++work > MAX_WORK) {
      throw new Formula.TooLarge();
    }
    String text = node.text().toString().strip();
    return switch (node.name()) {
      case "cn" -> literal(node, text);
      case "ci" -> locals.getOrDefault(text, Formula.name(text));
      case "csymbol" -> symbol(node);
      case "apply" -> apply(node, locals);
      case "piecewise" -> piecewise(node, locals);
      case "semantics" -> formula(only(node), locals);
      case "true" -> Formula.ONE;
      case "false" -> Formula.ZERO;
      case "pi" -> Formula.of("pi");
      case "exponentiale" -> Formula.of("exp", Formula.ONE);
      case "infinity" -> INFINITY;
      case "notanumber" -> Formula.NO_VALUE;
      default -> throw Importer.unsupported(node.span(), "the MathML element " + node.name());
    };
  }

  private static Formula literal(Xml node, String text) {
    if (!List.of("", "10").contains(node.get("base"))) {
      throw Importer.unsupported(node.span(), "a number in base " + node.get("base"));
    }
    List<String> parts =
        Stream.of(text.split(Pattern.quote(Xml.SEPARATOR), -1)).map(String::strip).toList();
    if (parts.size() == 2 && node.get("type").equals("rational")) {
      return number(parts.get(0), node.span()).over(number(parts.get(1), node.span()));
    }
    return number(
        node.get("type").equals("e-notation") ? String.join("e", parts) : text, node.span());
  }

  private static Formula symbol(Xml node) {
    String name = node.get("definitionURL").replaceFirst(".*/", "");
    return switch (name) {
      case "time" -> Formula.TIME;
      case "avogadro" -> Formula.number("6.02214179e23");
      default -> throw Importer.unsupported(node.span(), "SBML's " + name + " function");
    };
  }

  private Formula piecewise(Xml node, Map<String, Formula> locals) {
    Formula result =
        node.child("otherwise")
            .map(otherwise -> formula(only(otherwise), locals))
            .orElse(Formula.NO_VALUE);
    List<Xml> pieces = new ArrayList<>(node.parts());
    node.child("otherwise")
        .ifPresent(otherwise -> pieces.removeIf(part -> part.span().equals(otherwise.span())));
    Collections.reverse(pieces);
    for (Xml piece : pieces) {
      if (!piece.name().equals("piece") || piece.parts().size() != 2) {
        throw Importer.malformed(piece.span(), "expected a piece, with a value and a condition");
      }
      result =
          Formula.of(
              "if",
              formula(piece.parts().get(1), locals),
              formula(piece.parts().get(0), locals),
              result);
    }
    return result;
  }

  private Formula apply(Xml node, Map<String, Formula> locals) {
    if (node.parts().isEmpty()) {
      throw Importer.malformed(node.span(), "this apply is empty");
    }
    Xml head = node.parts().get(0);
    if (head.name().equals("csymbol")) {
      throw Importer.unsupported(
          head.span(), "SBML's " + head.get("definitionURL").replaceFirst(".*/", "") + " function");
    }
    Optional<Formula> qualifier =
        node.child(head.name().equals("log") ? "logbase" : "degree")
            .map(child -> formula(only(child), locals));
    List<Formula> x =
        node.parts().stream()
            .skip(1)
            .filter(part -> !List.of("logbase", "degree").contains(part.name()))
            .map(part -> formula(part, locals))
            .toList();
    return switch (head.name()) {
      case "ci" -> call(head, x);
      case "plus" -> Formula.sum(x);
      case "times" -> Formula.product(x);
      case "minus" -> x.size() == 1 ? x.get(0).negated() : two(head, x).get(0).minus(x.get(1));
      case "divide" -> Formula.of("/", two(head, x));
      case "power" ->
          x.size() == 2 && x.get(0).equals(Formula.of("exp", Formula.ONE))
              ? Formula.of("exp", x.get(1))
              : Formula.of("^", two(head, x));
      case "root" -> root(one(head, x), qualifier.orElse(TWO));
      case "log" ->
          qualifier
              .filter(base -> !base.equals(Formula.number("10")))
              .map(base -> Formula.of("log", one(head, x)).over(Formula.of("log", base)))
              .orElseGet(() -> Formula.of("log10", one(head, x)));
      case "quotient" -> quotient(two(head, x));
      case "rem" -> two(head, x).get(0).minus(x.get(1).times(quotient(x)));
      case "min", "max" -> x.size() > 1 ? Formula.of(head.name(), x) : one(head, x);
      case "and", "or" ->
          x.size() > 1
              ? Formula.of(head.name(), x)
              : x.isEmpty()
                  ? Formula.number(head.name().equals("and") ? "1" : "0")
                  : truth(x.get(0));
      case "xor" ->
          Formula.of(
              "==",
              Formula.of("mod", Formula.sum(x.stream().map(MathMlReader::truth).toList()), TWO),
              Formula.ONE);
      case "implies" -> Formula.of("or", Formula.of("not", two(head, x).get(0)), x.get(1));
      case "eq", "neq", "lt", "leq", "gt", "geq" ->
          Formula.of(
              Objects.requireNonNull(RELATIONS.get(head.name())),
              x.size() > 2 && !head.name().equals("neq") ? x : two(head, x));
      default -> function(head, x);
    };
  }

  private static Formula function(Xml head, List<Formula> x) {
    String name = head.name();
    return switch (name) {
      case "abs", "exp", "floor", "not", "sin", "cos", "tan", "sinh", "cosh", "tanh" ->
          Formula.of(name, one(head, x));
      case "ln" -> Formula.of("log", one(head, x));
      case "ceiling" -> Formula.of("ceil", one(head, x));
      case "factorial" -> Formula.of("Gamma", Formula.of("+", one(head, x), Formula.ONE));
      case "arcsin", "arccos", "arctan", "arcsinh", "arccosh", "arctanh" ->
          Formula.of("a" + name.substring(3), one(head, x));
      case "sec", "csc", "cot", "sech", "csch", "coth" ->
          Formula.ONE.over(Formula.of(reciprocalOf(name), one(head, x)));
      case "arccot" ->
          Formula.of(
              "if",
              Formula.of("==", one(head, x), Formula.ZERO),
              Formula.of("pi").over(TWO),
              Formula.of("atan", Formula.ONE.over(x.get(0))));
      case "arcsec", "arccsc", "arcsech", "arccsch", "arccoth" ->
          Formula.of("a" + reciprocalOf(name.substring(3)), Formula.ONE.over(one(head, x)));
      default -> throw Importer.unsupported(head.span(), "the MathML function " + name);
    };
  }

  private static String reciprocalOf(String name) {
    return name.replace("sec", "cos").replace("csc", "sin").replace("cot", "tan");
  }

  private static Formula truth(Formula formula) {
    return formula.isCondition() ? formula : Formula.of("!=", formula, Formula.ZERO);
  }

  private static Formula root(Formula x, Formula degree) {
    if (degree.equals(TWO)) {
      return Formula.of("sqrt", x);
    }
    boolean isOdd = degree.kind() == Formula.Kind.NUMBER && degree.head().matches("\\d*[13579]");
    Formula power = Formula.of("^", isOdd ? Formula.of("abs", x) : x, Formula.ONE.over(degree));
    return isOdd ? Formula.of("sign", x).times(power) : power;
  }

  /** Rounded towards 0. */
  private static Formula quotient(List<Formula> x) {
    Formula ratio = x.get(0).over(x.get(1));
    return Formula.of(
        "if",
        Formula.of("<", ratio, Formula.ZERO),
        Formula.of("ceil", ratio),
        Formula.of("floor", ratio));
  }

  private Formula call(Xml head, List<Formula> arguments) {
    String id = head.text().toString().strip();
    Xml lambda =
        Optional.ofNullable(functions.get(id))
            .flatMap(definition -> definition.child("math"))
            .flatMap(math -> math.child("semantics").orElse(math).child("lambda"))
            .orElseThrow(
                () ->
                    new DiagnosticException(
                        Code.UNKNOWN_NAME, head.span(), "there is no function " + id));
    List<Xml> parts = lambda.parts();
    List<String> parameters =
        parts.stream()
            .filter(part -> part.name().equals("bvar"))
            .map(part -> only(part).text().toString().strip())
            .toList();
    if (parameters.size() != arguments.size() || parts.size() != parameters.size() + 1) {
      throw Importer.malformed(
          head.span(),
          id
              + " needs one formula and "
              + parameters.size()
              + " arguments, and this gives it "
              + arguments.size());
    }
    if (!calling.add(id)) {
      throw new DiagnosticException(
          Code.CYCLIC_DEFINITION, head.span(), "the function " + id + " calls itself");
    }
    Optional<Xml> annotation = Objects.requireNonNull(functions.get(id)).child("annotation");
    if (parts.get(parameters.size()).name().equals("notanumber")
        || annotation.flatMap(marks -> marks.child("symbols")).isPresent()) {
      throw Importer.unsupported(
          head.span(),
          "the function "
              + id
              + ", whose formula only stands in for a function of the tool that wrote this file");
    }
    if (annotation.flatMap(marks -> marks.child("distribution")).isPresent()) {
      notes.accept(
          "The function "
              + id
              + " is a random draw in some tools. Here it has the value of its formula.");
    }
    Map<String, Formula> bound = new HashMap<>();
    IntStream.range(0, parameters.size())
        .forEach(i -> bound.put(parameters.get(i), arguments.get(i)));
    Formula body = formula(parts.get(parameters.size()), bound);
    calling.remove(id);
    return body;
  }

  private static Formula one(Xml head, List<Formula> x) {
    return counted(head, x, 1).get(0);
  }

  private static List<Formula> two(Xml head, List<Formula> x) {
    return counted(head, x, 2);
  }

  private static List<Formula> counted(Xml head, List<Formula> x, int count) {
    if (x.size() != count) {
      throw Importer.malformed(
          head.span(),
          head.name()
              + " takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", and has "
              + x.size());
    }
    return x;
  }
}
