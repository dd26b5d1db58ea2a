package org.hilger.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Node.Link;
import org.hilger.syntax.Token.Kind;

/** Parses expressions and conditions, by recursive descent from the loosest operator. */
final class ExpressionParser {
  private static final int MAX_NESTING = 500;
  private static final int MAX_DIGITS = 2_000;
  private static final Set<String> RELATIONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private static final Set<String> SUM_SIGNS = Set.of("+", "-", "⊕", "⊖");

  /** Words that end an expression when they follow an operand. Anywhere else they are names. */
  private static final Set<String> CONNECTIVES =
      Set.of("in", "and", "or", "within", "every", "with", "from", "for", "to");

  private final Cursor in;
  private final List<Diagnostic> errors;
  private int brackets;
  private int prefixes;

  ExpressionParser(Cursor in, List<Diagnostic> errors) {
    this.in = in;
    this.errors = errors;
  }

  Node condition() {
    return logic("or", () -> logic("and", this::negation));
  }

  private Node logic(String word, Supplier<Node> operand) {
    Token first = in.peek();
    List<Node> operands = new ArrayList<>();
    do {
      operands.add(operand.get());
    } while (in.accept(word));
    return operands.size() == 1
        ? operands.get(0)
        : new Node.Logic(word.equals("and"), List.copyOf(operands), in.from(first));
  }

  private Node negation() {
    Token first = in.peek();
    if (first.is("not") && (startsOperand(in.peek(1)) || in.peek(1).is("-"))) {
      in.next();
      return new Node.Not(nested(this::negation), in.from(first));
    }
    Node left = sum();
    if (in.accept("in")) {
      return membership(left, first);
    }
    if (!in.peek().isOneOf(RELATIONS)) {
      return left;
    }
    List<Link> chain = new ArrayList<>(List.of(new Link("", left)));
    while (in.peek().isOneOf(RELATIONS)) {
      chain.add(new Link(in.next().text(), sum()));
    }
    return new Node.Comparison(List.copyOf(chain), in.from(first));
  }

  private Node membership(Node value, Token first) {
    if (in.peek().is("R") || in.peek().is("R+")) {
      return new Node.Regressive(value, in.next().is("R+"), in.from(first));
    }
    if (!in.peek().is("[")) {
      throw in.expected("[low, high], R or R+");
    }
    return new Node.Within(value, range(), in.from(first));
  }

  Node.Range range() {
    Token opening = in.peek();
    if (!in.accept("[")) {
      throw in.expected("a closed range [low, high]");
    }
    Node low = sum();
    in.expect(",");
    Node high = sum();
    boolean ray = high instanceof Node.Name name && name.key().equals("infinity") && in.accept(")");
    if (!ray) {
      in.expectClosing(opening);
    }
    return new Node.Range(low, high, in.from(opening));
  }

  /** ⊕ and ⊖ bind like + and −, from the left. */
  Node sum() {
    Token first = in.peek();
    List<Link> terms = new ArrayList<>(List.of(new Link("", product())));
    for (int circles = 0; in.peek().isOneOf(SUM_SIGNS); ) {
      if (in.peek().is("+") || in.peek().is("-")) {
        terms.add(new Link(in.next().text(), product()));
      } else {
        terms = circled(terms, Node.Sum::new, first, this::product, ++circles);
      }
    }
    return joined(terms, Node.Sum::new, first);
  }

  /** ⊙ binds like *. */
  Node product() {
    Token first = in.peek();
    List<Link> factors = new ArrayList<>(List.of(new Link("", signed())));
    int circles = 0;
    while (true) {
      if (in.peek().is("*") || in.peek().is("/")) {
        factors.add(new Link(in.next().text(), signed()));
      } else if (in.peek().is("⊙")) {
        factors = circled(factors, Node.Product::new, first, this::signed, ++circles);
      } else if (startsOperand(in.peek())) {
        Node left = factors.get(factors.size() - 1).operand();
        Node right = signed();
        errors.add(Parser.missingOperator(left.span(), right.span()));
        factors.add(new Link("*", new Node.Broken(right.span())));
        factors.add(new Link("*", right));
      } else {
        return joined(factors, Node.Product::new, first);
      }
    }
  }

  private Node joined(List<Link> links, BiFunction<List<Link>, Span, Node> chain, Token first) {
    return links.size() == 1
        ? links.get(0).operand()
        : chain.apply(List.copyOf(links), in.from(first));
  }

  /** The chain so far becomes the left operand of the circled sign that comes next. */
  private List<Link> circled(
      List<Link> links,
      BiFunction<List<Link>, Span, Node> chain,
      Token first,
      Supplier<Node> operand,
      int depth) {
    Node left = joined(links, chain, first);
    Token sign = in.next();
    requireShallow(depth, sign);
    Node node = new Node.Circled(sign.text(), List.of(left, operand.get()), in.from(first));
    return new ArrayList<>(List.of(new Link("", node)));
  }

  private static boolean startsOperand(Token token) {
    return token.kind() == Kind.NUMBER
        || (token.kind() == Kind.NAME && !token.isOneOf(CONNECTIVES))
        || token.is("(")
        || token.is("[");
  }

  private Node signed() {
    Token first = in.peek();
    if (in.accept("-")) {
      return new Node.Negation(nested(this::signed), in.from(first));
    }
    if (in.accept("⊖")) {
      return new Node.Circled("⊖", List.of(nested(this::signed)), in.from(first));
    }
    if (in.accept("+")) {
      return nested(this::signed);
    }
    Node base = primary();
    return in.accept("^") ? new Node.Power(base, nested(this::signed), in.from(first)) : base;
  }

  Node primary() {
    Token first = in.peek();
    if (first.kind() == Kind.NUMBER) {
      return literal(in.next());
    }
    if (first.is("(") || first.is("[")) {
      List<Node> inner = bracketed(false);
      return new Node.Group(inner.get(0), in.from(first));
    }
    Node.Name name = in.expectName("a number, a name or '('");
    return in.peek().is("(") ? new Node.Call(name, bracketed(true), in.from(first)) : name;
  }

  /** One expression in brackets, or any number of them if {@code list}. */
  List<Node> bracketed(boolean list) {
    Token opening = in.next();
    requireShallow(++brackets, MAX_NESTING, opening);
    List<Node> items = new ArrayList<>();
    if (!list || !in.peek().closes()) {
      do {
        items.add(condition());
      } while (list && in.accept(","));
    }
    in.expectClosing(opening);
    brackets--;
    return List.copyOf(items);
  }

  /**
   * A sign, a power or a 'not' nests without a bracket, and each level of brackets may hold some.
   */
  private Node nested(Supplier<Node> inner) {
    requireShallow(++prefixes, 4 * MAX_NESTING, in.peek());
    Node node = inner.get();
    prefixes--;
    return node;
  }

  static void requireShallow(int depth, Token at) {
    requireShallow(depth, MAX_NESTING, at);
  }

  private static void requireShallow(int depth, int limit, Token at) {
    if (depth > limit) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED, at.span(), "this is nested more than " + limit + " levels deep");
    }
  }

  private static Node literal(Token token) {
    String text = token.text();
    int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
    if (text.length() > MAX_DIGITS || (exponent >= 0 && text.length() - exponent > 9)) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED,
          token.span(),
          "a number may have " + MAX_DIGITS + " digits, and 7 in its exponent");
    }
    return new Node.Literal(new BigDecimal(text), token.span());
  }
}
