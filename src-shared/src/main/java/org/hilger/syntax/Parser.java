package org.hilger.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Token.Kind;

/** The entry to this package: parses files statement by statement, and command-line fragments. */
public final class Parser {
  static final List<String> KEYWORDS =
      List.of(
          "model",
          "template",
          "extends",
          "timescale",
          "param",
          "state",
          "let",
          "data",
          "infected",
          "assume",
          "check",
          "claim",
          "verify",
          "simulate",
          "allow");

  private Parser() {}

  public static ParsedFile parse(Source source) {
    List<Token> tokens = Lexer.tokens(source);
    List<Statement> statements = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    List<Span> lost = new ArrayList<>();
    for (List<Token> statement : StatementSplitter.split(tokens)) {
      Cancellation.check();
      try {
        statements.add(new StatementParser(new Cursor(statement), errors).statement());
      } catch (DiagnosticException e) {
        errors.add(e.diagnostic());
        Salvage.from(new Cursor(statement)).ifPresent(statements::add);
        if (Salvage.mayHidePartOfTheSystem(statement)) {
          lost.add(new Cursor(statement).whole());
        }
      }
    }
    Map<String, Integer> mentions = new HashMap<>();
    tokens.stream()
        .filter(token -> token.kind() == Kind.NAME)
        .forEach(token -> mentions.merge(token.text(), 1, Integer::sum));
    Set<Code> allowed = EnumSet.noneOf(Code.class);
    statements.stream()
        .filter(Statement.Allow.class::isInstance)
        .forEach(allow -> allowed.add(((Statement.Allow) allow).code()));
    return new ParsedFile(
        source, List.copyOf(statements), List.copyOf(errors), List.copyOf(lost), mentions, allowed);
  }

  public static List<List<Token>> tokensByStatement(Source source) {
    return StatementSplitter.split(Lexer.tokens(source));
  }

  /** Whether one statement's tokens parse without an error. */
  public static boolean isWellFormed(List<Token> statement) {
    List<Diagnostic> errors = new ArrayList<>();
    try {
      new StatementParser(new Cursor(statement), errors).statement();
      return errors.isEmpty();
    } catch (DiagnosticException e) {
      return false;
    }
  }

  /** Parses a whole text as one expression. */
  public static Node expression(Source source, List<Diagnostic> errors) {
    return fragment(source, errors, in -> new ExpressionParser(in, errors).condition())
        .orElse(new Node.Broken(whole(source)));
  }

  /** Parses a whole text as SET [from T0]. */
  public static Statement.Scale timescale(Source source, List<Diagnostic> errors) {
    return fragment(source, errors, in -> new StatementParser(in, errors).timescale())
        .orElse(new Statement.Scale(new SetNode.Broken(whole(source)), null, whole(source)));
  }

  /** Parses a whole text as NAME = VALUE. */
  public static Optional<Statement.Setting> setting(Source source, List<Diagnostic> errors) {
    return fragment(source, errors, in -> new StatementParser(in, errors).setting());
  }

  private static <T> Optional<T> fragment(
      Source source, List<Diagnostic> errors, Function<Cursor, T> parser) {
    List<Token> tokens = Lexer.tokens(source);
    try {
      if (tokens.isEmpty()) {
        throw new DiagnosticException(Code.SYNTAX, whole(source), "this is empty");
      }
      Cursor in = new Cursor(tokens);
      T result = parser.apply(in);
      in.expectEnd();
      return Optional.of(result);
    } catch (DiagnosticException e) {
      errors.add(e.diagnostic());
      return Optional.empty();
    }
  }

  private static Span whole(Source source) {
    return new Span(source, 0, source.text().length());
  }

  /** The finding for two operands side by side. */
  public static Diagnostic missingOperator(Span left, Span right) {
    Span between = new Span(left.source(), left.end(), Math.max(left.end(), right.start()));
    return Diagnostic.error(
            Code.MISSING_OPERATOR,
            left.to(right),
            "an operator is missing between " + left.excerpt() + " and " + right.excerpt())
        .withHelp("for a product write " + left.excerpt() + "*" + right.excerpt())
        .withFix(
            Fix.of(
                "Insert *",
                between.text().matches("[ \t]*")
                    ? new Edit(between, "*")
                    : Edit.insert(right.source(), right.start(), "*")));
  }
}
