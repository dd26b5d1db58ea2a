package org.hilger.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.syntax.Statement.Role;
import org.hilger.syntax.Token.Kind;

/** Parses one statement. */
final class StatementParser {
  private static final List<String> PROPERTIES =
      List.of("positivity", "permanence", "extinction", "stability", "uniqueness", "lyapunov");

  private final Cursor in;
  private final List<Diagnostic> errors;
  private final ExpressionParser expressions;

  StatementParser(Cursor in, List<Diagnostic> errors) {
    this.in = in;
    this.errors = errors;
    expressions = new ExpressionParser(in, errors);
  }

  Statement statement() {
    Statement statement = startsEquation(in) ? equation() : keywordStatement();
    in.expectEnd();
    return statement;
  }

  static boolean startsEquation(Cursor in) {
    boolean primeAfterTime = in.peek(1).is("(") && in.peek(2).is("t") && in.peek(4).is("'");
    return in.peek().kind() == Kind.NAME
        && (in.peek(1).is("'") || in.peek(1).is("^") || primeAfterTime);
  }

  private Statement keywordStatement() {
    if (!Parser.KEYWORDS.contains(in.peek().asKeyword())) {
      throw noStatement();
    }
    Token keyword = in.next();
    return switch (keyword.asKeyword()) {
      case "model" -> header(false);
      case "template" -> header(true);
      case "extends" -> base();
      case "timescale" -> timescale();
      case "param" -> declaration(Role.PARAM);
      case "state" -> declaration(Role.STATE);
      case "let" -> declaration(Role.LET);
      case "infected" -> infected();
      case "assume" -> assumption();
      case "check" ->
          new Statement.Check(false, in.acceptString(), expressions.condition(), in.whole());
      case "claim" -> claim();
      case "verify" -> verify();
      case "simulate" -> simulate();
      case "data" -> data();
      default -> allow();
    };
  }

  private DiagnosticException noStatement() {
    Token first = in.peek();
    if (first.kind() != Kind.NAME) {
      return in.expected("a statement, such as param, state or an equation");
    }
    String name = first.span().excerpt();
    String message = "no statement starts with " + name;
    if (in.peek(1).is("=")) {
      message += ": put param, state or let before it, or write " + name + "' for its derivative";
    } else if (in.peek(1).is("/") && in.peek(2).is("dt") && name.startsWith("d")) {
      message =
          "write this derivative as " + name.substring(1) + "' or " + name.substring(1) + "^Δ";
    } else if (in.peek(1).is("(") && in.peek(3).is("+")) {
      message += ": for a recurrence take timescale Z, and write the change as " + name + "^Δ = …";
    } else if (in.peek(1).is("(")) {
      message += ": an initial value is written state " + name + " = …";
    } else {
      String suggestion = Names.suggestion(name, Parser.KEYWORDS);
      message += suggestion.isEmpty() ? "; a comment starts with #" : suggestion;
    }
    return new DiagnosticException(Code.SYNTAX, first.span(), message);
  }

  private Statement equation() {
    Token state = in.next();
    acceptTime();
    if (in.accept("^")) {
      if (state.is("D") && !in.peek().is("Δ")) {
        return caputoEquation();
      }
      in.expect("Δ");
    } else {
      in.expect("'");
    }
    if (in.peek().is("'")) {
      throw new DiagnosticException(
          Code.UNSUPPORTED,
          state.span().to(in.peek().span()),
          "an equation has first order: give the first derivative a state of its own");
    }
    acceptTime();
    in.expect("=");
    return new Statement.Equation(state.asName(), null, expressions.sum(), in.whole());
  }

  /** What follows "D^": α X = …, or α(X) = … */
  private Statement caputoEquation() {
    Token first = in.peek();
    boolean negative = in.accept("-");
    Node order = in.peek().kind() == Kind.NAME ? in.next().asName() : expressions.primary();
    order = negative ? new Node.Negation(order, in.from(first)) : order;
    boolean bracketed = in.accept("(");
    Node.Name state = in.expectName("a state's name; an order such as 1/2 needs brackets");
    acceptTime();
    if (bracketed) {
      in.expect(")");
    }
    in.expect("=");
    return new Statement.Equation(state, order, expressions.sum(), in.whole());
  }

  private void acceptTime() {
    if (in.accept("(")) {
      in.expect("t");
      in.expect(")");
    }
  }

  private Statement header(boolean template) {
    return new Statement.Header(template, in.expectName("a name"), in.acceptString(), in.whole());
  }

  private Statement base() {
    Token target = in.peek();
    boolean quoted = target.kind() == Kind.STRING && !target.text().isEmpty();
    if (!quoted && (target.kind() != Kind.NAME || in.peek(1).kind() != Kind.END)) {
      throw in.expected("a template's name, or a file's name in quotes");
    }
    in.next();
    return new Statement.Extends(
        quoted ? target.text() : target.span().text(), quoted, target.span(), in.whole());
  }

  Statement.Scale timescale() {
    SetNode set = new SetParser(in, errors, 0).union();
    return new Statement.Scale(set, in.accept("from") ? expressions.sum() : null, in.whole());
  }

  private Statement declaration(Role role) {
    Node.Name name = in.expectName("a name");
    if (role == Role.LET) {
      acceptTime();
    }
    Node value = in.accept("=") ? expressions.sum() : null;
    if (value == null && (role == Role.LET || !(in.atEnd() || in.peek().kind() == Kind.STRING))) {
      throw in.expected("'='");
    }
    Node.Range range = role == Role.PARAM && in.accept("in") ? expressions.range() : null;
    return new Statement.Declaration(role, name, value, range, in.acceptString(), in.whole());
  }

  private Statement data() {
    Node.Name name = in.expectName("a name");
    acceptTime();
    in.expect("=");
    Token file = quoted("a file's name in quotes");
    in.expect("column");
    String column = quoted("a column's heading in quotes").text();
    boolean linear = !in.accept("step") && in.accept("linear");
    Node table = new Node.Data(name, file.text(), file.span(), column, linear, in.from(file));
    return new Statement.Declaration(Role.LET, name, table, null, in.acceptString(), in.whole());
  }

  private Token quoted(String what) {
    if (in.peek().kind() != Kind.STRING || in.peek().text().isBlank()) {
      throw in.expected(what);
    }
    return in.next();
  }

  private Statement infected() {
    List<Node.Name> states = new ArrayList<>();
    do {
      states.add(in.expectName("a state's name"));
    } while (in.accept(","));
    return new Statement.Infected(List.copyOf(states), in.whole());
  }

  private Statement assumption() {
    String label = in.acceptString();
    Token first = in.peek();
    Node.Name name = in.expectName("the name of a state or a let");
    acceptTime();
    if (!in.accept("in")) {
      throw in.expected("'in [low, high]'");
    }
    Node condition = new Node.Within(name, expressions.range(), in.from(first));
    return new Statement.Check(true, label, condition, in.whole());
  }

  private Statement claim() {
    String label = in.acceptString();
    Node left = expressions.sum();
    if (!in.accept("≈")) {
      throw in.expected("≈ or ~=");
    }
    Node right = expressions.sum();
    Node tolerance = in.accept("within") ? expressions.sum() : null;
    return new Statement.Claim(label, left, right, tolerance, in.whole());
  }

  private Statement verify() {
    String property = in.peek().asKeyword();
    Node.Name name = in.expectName("a property: " + String.join(", ", PROPERTIES));
    if (!PROPERTIES.contains(property)) {
      String suggestion = Names.suggestion(name.spelling(), PROPERTIES);
      throw new DiagnosticException(
          Code.SYNTAX,
          name.span(),
          name.span().excerpt()
              + " is no property"
              + (suggestion.isEmpty()
                  ? "; there are " + String.join(", ", PROPERTIES)
                  : suggestion));
    }
    List<Node> arguments = new ArrayList<>();
    if (property.equals("lyapunov")) {
      arguments.add(expressions.sum());
      in.expect("within");
      arguments.add(expressions.sum());
    } else if (property.equals("uniqueness")) {
      in.expect("to");
      arguments.add(expressions.sum());
    }
    return new Statement.Verify(property, List.copyOf(arguments), in.whole());
  }

  private Statement simulate() {
    in.expect("to");
    Node to = expressions.sum();
    Node every = in.accept("every") ? expressions.sum() : null;
    List<Statement.Setting> settings = new ArrayList<>();
    if (in.accept("with")) {
      do {
        settings.add(setting());
      } while (in.accept(","));
    }
    return new Statement.Simulate(to, every, List.copyOf(settings), in.whole());
  }

  Statement.Setting setting() {
    Node.Name name = in.expectName("the name of a parameter or a state");
    in.expect("=");
    return new Statement.Setting(name, expressions.sum());
  }

  private Statement allow() {
    Token first = in.peek();
    StringJoiner id = new StringJoiner("-");
    do {
      id.add(in.expectName("a diagnostic code").spelling());
    } while (in.accept("-"));
    Code code = Code.withId(id.toString()).orElse(null);
    if (code == null) {
      throw new DiagnosticException(
          Code.UNKNOWN_NAME,
          in.from(first),
          in.from(first).excerpt()
              + " is no diagnostic code"
              + Names.suggestion(id.toString(), Code.ids()));
    }
    return new Statement.Allow(code, in.whole());
  }
}
