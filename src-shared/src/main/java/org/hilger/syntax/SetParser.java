package org.hilger.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;

/** Parses a time scale. Here the letters R, Z, N and P always name sets. */
final class SetParser {
  private static final Set<String> SET_LETTERS = Set.of("R", "Z", "N");

  private final Cursor in;
  private final List<Diagnostic> errors;
  private final ExpressionParser expressions;
  private final int depth;

  SetParser(Cursor in, List<Diagnostic> errors, int depth) {
    this.in = in;
    this.errors = errors;
    this.depth = depth;
    expressions = new ExpressionParser(in, errors);
  }

  SetNode union() {
    Token first = in.peek();
    ExpressionParser.requireShallow(depth, first);
    List<SetNode> parts = new ArrayList<>();
    do {
      int length = lengthOfPart();
      if (length == 0) {
        throw in.expected("a time scale, such as R, Z or 0.5*Z");
      }
      parts.add(new SetParser(in.take(length), errors, depth + 1).part(length));
    } while (in.accept("|"));
    return parts.size() == 1 ? parts.get(0) : new SetNode.Union(List.copyOf(parts), in.from(first));
  }

  private int lengthOfPart() {
    int open = 0;
    for (int length = 0; ; length++) {
      Token token = in.peek(length);
      boolean from = token.is("from") && length > 0;
      boolean separates = token.is("|") || token.is(",") || token.closes() || from;
      // A comma between digits is left to the expression, which names it as a decimal comma.
      boolean decimal = token.is(",") && length == 1 && in.peek().kind() == Token.Kind.NUMBER;
      if (token.kind() == Token.Kind.END || (open == 0 && separates && !decimal)) {
        return length;
      }
      open += token.opens() ? 1 : token.closes() ? -1 : 0;
    }
  }

  /** Reads all of this cursor's tokens. */
  private SetNode part(int length) {
    Token last = in.peek(length - 1);
    SetNode set = length > 1 && (last.is("Z") || last.is("N")) ? scaled(length, last) : plain();
    if (in.peek().is("+") || (in.peek().is("^") && in.peek(1).is("+"))) {
      throw invalid(
          in.whole(),
          "write R, Z or N, and say where the model starts with 'from', as in Z from 1");
    }
    in.expectEnd();
    return set;
  }

  private SetNode scaled(int length, Token set) {
    Token sign = in.peek(length - 2);
    boolean power = sign.is("^") && set.is("N");
    if (length == 2 && sign.kind() != Token.Kind.SYMBOL) {
      throw new DiagnosticException(Parser.missingOperator(sign.span(), set.span()));
    }
    if (length == 2 || !(power || sign.is("*"))) {
      throw invalid(in.whole(), "expected a step times Z or N, as in 0.5*Z, or q^N");
    }
    Cursor factor = in.take(length - 2);
    ExpressionParser parser = new ExpressionParser(factor, errors);
    Node value = power ? parser.primary() : parser.product();
    if (factor.peek().is(",") || factor.peek().kind() == Token.Kind.INVALID) {
      factor.expectEnd();
    }
    if (!factor.atEnd()) {
      throw invalid(
          factor.whole(),
          "put this in brackets, so that it is plain what " + set.text() + " applies to");
    }
    in.next();
    in.next();
    return power
        ? new SetNode.Powers(value, in.whole())
        : new SetNode.Multiples(value, set.is("Z"), in.whole());
  }

  private SetNode plain() {
    Token first = in.peek();
    if (first.isOneOf(SET_LETTERS)) {
      in.next();
      return first.is("R")
          ? new SetNode.Segment(null, null, first.span())
          : new SetNode.Multiples(null, first.is("Z"), first.span());
    }
    if (first.is("{")) {
      return braces();
    }
    if (first.is("[") || first.is("(")) {
      return hasOwnComma() ? segment() : grouped();
    }
    if (first.is("P")) {
      List<Node> arguments = arguments(2, "P(a, b)");
      return new SetNode.Pulses(arguments.get(0), arguments.get(1), in.from(first));
    }
    if (first.is("cantor")) {
      return new SetNode.Cantor(arguments(1, "cantor(k)").get(0), in.from(first));
    }
    if (first.is("repeat")) {
      return repeat();
    }
    if (first.kind() == Token.Kind.INVALID) {
      throw in.expected("a time scale");
    }
    String word = first.span().excerpt();
    String suggestion =
        word.matches(".+[ZNℤℕ]")
            ? "; did you mean " + word.replaceFirst(".$", "*$0") + "?"
            : Names.suggestion(
                first.span().text(), List.of("R", "Z", "N", "P", "cantor", "repeat"));
    throw new DiagnosticException(
        Diagnostic.error(Code.INVALID_TIMESCALE, in.whole(), "this is no time scale" + suggestion)
            .withHelp(
                "write R, Z, N, h*Z, q^N, P(a, b), [a, b], {a, b}, cantor(k) or repeat(SET, period)"));
  }

  private List<Node> arguments(int count, String form) {
    Token name = in.next();
    List<Node> arguments = in.peek().is("(") ? expressions.bracketed(true) : List.of();
    if (arguments.size() != count) {
      throw invalid(in.from(name), "expected " + form + ", with a decimal point in any number");
    }
    return arguments;
  }

  private SetNode repeat() {
    Token first = in.next();
    Token opening = in.peek();
    in.expect("(");
    SetNode pattern = union();
    in.expect(",");
    Node period = expressions.sum();
    in.expectClosing(opening);
    return new SetNode.Repeat(pattern, period, in.from(first));
  }

  private boolean hasOwnComma() {
    int open = 0;
    for (int i = 0; in.peek(i).kind() != Token.Kind.END; i++) {
      Token token = in.peek(i);
      open += token.opens() ? 1 : token.closes() ? -1 : 0;
      if (open == 1 && token.is(",")) {
        return true;
      }
    }
    return false;
  }

  private SetNode grouped() {
    Token opening = in.next();
    SetNode inner = union();
    in.expectClosing(opening);
    return inner;
  }

  private SetNode segment() {
    Token opening = in.next();
    Node low = expressions.sum();
    in.expect(",");
    Node high = expressions.sum();
    if (!in.peek().is(")") && !in.peek().is("]") && !in.peek().is("[")) {
      in.expectClosing(opening);
    } else {
      in.next();
    }
    boolean endless = isInfinity(high);
    boolean beginningless = low instanceof Node.Negation sign && isInfinity(sign.operand());
    if ((!beginningless && opening.is("(")) || (!endless && !in.peek(-1).is("]"))) {
      throw invalid(
          in.from(opening), "a time scale is a closed set, so a finite end needs a square bracket");
    }
    return new SetNode.Segment(beginningless ? null : low, endless ? null : high, in.from(opening));
  }

  private static boolean isInfinity(Node node) {
    return node instanceof Node.Name name && name.key().equals("infinity");
  }

  private SetNode braces() {
    Token opening = in.next();
    if (in.peek().is("}")) {
      throw invalid(in.whole(), "a time scale needs at least one point");
    }
    List<Node> points = new ArrayList<>(List.of(expressions.sum()));
    if (in.accept("for")) {
      Node.Name index = in.expectName("the name of the index");
      in.expect("in");
      in.expect("N");
      in.expectClosing(opening);
      return new SetNode.Sequence(points.get(0), index, in.from(opening));
    }
    while (in.accept(",")) {
      points.add(expressions.sum());
    }
    in.expectClosing(opening);
    return new SetNode.Points(List.copyOf(points), in.from(opening));
  }

  private static DiagnosticException invalid(Span span, String message) {
    return new DiagnosticException(Code.INVALID_TIMESCALE, span, message);
  }
}
