package org.hilger.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Statement.Role;
import org.hilger.syntax.Token.Kind;

/**
 * Keeps what a broken statement was meant to be. Its name stays declared, so that one slip gives
 * one error, and whatever rests on it stays unknown: a broken 'timescale' does not fall back to R.
 */
final class Salvage {
  private static final Set<String> ABOUT_THE_SYSTEM =
      Set.of("model", "template", "assume", "check", "claim", "verify", "simulate", "allow");
  private static final Set<String> DEFINITIONS = Set.of("param", "let", "data");

  private Salvage() {}

  /**
   * Whether a statement that cannot be read may have been meant to change the solutions, in a way
   * that its salvaged name does not show.
   */
  static boolean mayHidePartOfTheSystem(List<Token> statement) {
    String keyword = statement.get(0).asKeyword();
    if (ABOUT_THE_SYSTEM.contains(keyword)) {
      boolean asks = !Set.of("model", "template", "allow").contains(keyword);
      return runsIntoAnother(statement, 1)
          || (!asks && statement.stream().anyMatch(token -> token.is("=")));
    }
    boolean named =
        DEFINITIONS.contains(keyword)
            && statement.size() > 2
            && statement.get(1).kind() == Kind.NAME
            && statement.get(2).is("=");
    return !named
        || statement.stream().filter(token -> token.is("=")).count() > 1
        || runsIntoAnother(statement, 3);
  }

  private static boolean runsIntoAnother(List<Token> statement, int from) {
    boolean laterLine = false;
    for (int i = from; i < statement.size(); i++) {
      Token token = statement.get(i);
      Token before = statement.get(i - 1);
      laterLine |= token.startsLine();
      boolean unindented =
          token.startsLine() && token.span().source().columnOf(token.span().start()) == 1;
      boolean assigns = token.is("=") && (laterLine || before.is("'") || before.is("Δ"));
      boolean declares =
          Parser.KEYWORDS.contains(token.asKeyword())
              && !ABOUT_THE_SYSTEM.contains(token.asKeyword());
      if (unindented || assigns || declares || token.is(";")) {
        return true;
      }
    }
    return false;
  }

  static Optional<Statement> from(Cursor in) {
    Span span = in.whole();
    Node broken = new Node.Broken(span);
    Token first = in.peek();
    Token second = in.peek(1);
    if (StatementParser.startsEquation(in)) {
      return Optional.of(new Statement.Equation(stateOf(in).asName(), null, broken, span));
    }
    if (first.kind() != Kind.NAME) {
      return Optional.empty();
    }
    if (second.is("/") && first.text().startsWith("d") && first.text().length() > 1) {
      Span name = new Span(span.source(), first.span().start() + 1, first.span().end());
      return Optional.of(
          new Statement.Equation(new Node.Name(Names.key(name.text()), name), null, broken, span));
    }
    if (second.is("=") && !Parser.KEYWORDS.contains(first.asKeyword())) {
      return declaration(Role.LET, first, span);
    }
    String word = first.asKeyword().startsWith("time") ? "timescale" : first.span().text();
    return switch (Names.closest(word, Parser.KEYWORDS).orElse("")) {
      case "param" -> declaration(Role.PARAM, second, span);
      case "state" -> declaration(Role.STATE, second, span);
      case "let", "data" -> declaration(Role.LET, second, span);
      case "extends" -> Optional.of(new Statement.Extends("", false, span, span));
      case "timescale" -> Optional.of(new Statement.Scale(new SetNode.Broken(span), null, span));
      case "check" -> Optional.of(new Statement.Check(false, "", broken, span));
      case "assume" -> Optional.of(new Statement.Check(true, "", broken, span));
      case "claim" -> Optional.of(new Statement.Claim("", broken, broken, null, span));
      case "verify" -> Optional.of(new Statement.Verify("", List.of(broken), span));
      case "simulate" -> Optional.of(new Statement.Simulate(broken, null, List.of(), span));
      default -> Optional.empty();
    };
  }

  /** In D^α X = …, the state is the last name before the equals sign. */
  private static Token stateOf(Cursor in) {
    Token state = in.peek();
    if (state.is("D") && in.peek(1).is("^") && !in.peek(2).is("Δ")) {
      for (int i = 3; in.peek(i).kind() != Kind.END && !in.peek(i).is("="); i++) {
        if (in.peek(i).kind() == Kind.NAME && !in.peek(i).is("t")) {
          state = in.peek(i);
        }
      }
    }
    return state;
  }

  private static Optional<Statement> declaration(Role role, Token name, Span span) {
    return name.kind() == Kind.NAME
        ? Optional.of(
            new Statement.Declaration(role, name.asName(), new Node.Broken(span), null, "", span))
        : Optional.empty();
  }
}
