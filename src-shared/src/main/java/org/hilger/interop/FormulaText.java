package org.hilger.interop;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.syntax.Names;

/** Writes a formula in the language, with no more brackets than it needs. */
final class FormulaText {
  private static final int OR = 0;
  private static final int AND = 1;
  private static final int RELATION = 2;
  private static final int SUM = 3;
  private static final int PRODUCT = 4;
  private static final int POWER = 5;
  private static final int ATOM = 6;

  private final UnaryOperator<String> names;

  FormulaText(UnaryOperator<String> names) {
    this.names = names;
  }

  String number(Formula formula) {
    return number(formula, SUM);
  }

  String condition(Formula formula) {
    return condition(formula, OR);
  }

  private String number(Formula formula, int context) {
    return write(
        formula.isCondition() ? Formula.of("if", formula, Formula.ONE, Formula.ZERO) : formula,
        context);
  }

  private String condition(Formula formula, int context) {
    return write(
        formula.isCondition() ? formula : Formula.of("!=", formula, Formula.ZERO), context);
  }

  private String write(Formula formula, int context) {
    String text =
        switch (formula.kind()) {
          case NUMBER -> formula.head();
          case NAME -> names.apply(formula.head());
          case INITIAL -> names.apply(formula.head()) + "(t0)";
          case OPERATION -> operation(formula);
        };
    return level(formula) < context ? "(" + text + ")" : text;
  }

  private static int level(Formula formula) {
    if (formula.kind() != Formula.Kind.OPERATION) {
      return ATOM;
    }
    return switch (formula.head()) {
      case "or" -> OR;
      case "and" -> AND;
      case "+", "-" -> SUM;
      case "*", "/" -> startsWithSign(formula) ? SUM : PRODUCT;
      case "^" -> POWER;
      default -> formula.isCondition() ? RELATION : ATOM;
    };
  }

  private static boolean startsWithSign(Formula formula) {
    return formula.is("-")
        || ((formula.is("*") || formula.is("/")) && startsWithSign(formula.operand(0)));
  }

  private String operation(Formula formula) {
    List<Formula> parts = formula.operands();
    return switch (formula.head()) {
      case "or", "and" ->
          parts.stream()
              .map(part -> condition(part, level(formula)))
              .collect(Collectors.joining(" " + formula.head() + " "));
      case "not" -> "not " + condition(parts.get(0), ATOM);
      case "+" -> sum(parts);
      case "-" -> "-" + number(parts.get(0), PRODUCT);
      case "*", "/" -> product(formula);
      case "^" -> number(parts.get(0), ATOM) + "^" + exponent(parts.get(1));
      case "if" ->
          "if("
              + condition(parts.get(0))
              + ", "
              + number(parts.get(1))
              + ", "
              + number(parts.get(2))
              + ")";
      default -> {
        Stream<String> texts = parts.stream().map(this::number);
        yield formula.isCondition()
            ? texts.collect(Collectors.joining(" " + formula.head() + " "))
            : formula.head()
                + (parts.isEmpty() ? "" : texts.collect(Collectors.joining(", ", "(", ")")));
      }
    };
  }

  private String sum(List<Formula> terms) {
    StringBuilder text = new StringBuilder(number(terms.get(0)));
    for (Formula term : terms.subList(1, terms.size())) {
      String next = number(term);
      text.append(next.startsWith("-") ? " - " + next.substring(1) : " + " + next);
    }
    return text.toString();
  }

  private String product(Formula formula) {
    Formula first = formula.operand(0);
    StringBuilder text = new StringBuilder(number(first, startsWithSign(first) ? SUM : PRODUCT));
    for (Formula factor : formula.operands().subList(1, formula.operands().size())) {
      text.append(formula.head()).append(number(factor, formula.is("/") ? POWER : PRODUCT));
    }
    return text.toString();
  }

  /** Without brackets, S^σ would be a shift. */
  private String exponent(Formula formula) {
    String text = number(formula, ATOM);
    return Names.key(text).matches("[σΔ](\\(t0\\))?") ? "(" + text + ")" : text;
  }
}
