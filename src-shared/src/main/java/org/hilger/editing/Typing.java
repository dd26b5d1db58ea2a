package org.hilger.editing;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Source;
import org.hilger.syntax.Parser;
import org.hilger.syntax.Token;

/** What stands before the cursor. */
final class Typing {
  private Typing() {}

  /**
   * The tokens of the cursor's statement that start before it; nothing at the start of a new one.
   */
  static Optional<List<Token>> statementUpTo(Source source, int offset) {
    // A word at the cursor shows whether the statement before runs on to here.
    Source probe = source.withText(source.text().substring(0, offset) + "x");
    List<List<Token>> statements = Parser.tokensByStatement(probe);
    return statements.isEmpty()
        ? Optional.empty()
        : Optional.of(
            statements.get(statements.size() - 1).stream()
                .filter(token -> token.span().start() < offset)
                .toList());
  }

  /** Whether the cursor is in a comment or between quotes. */
  static boolean isInProse(Source source, int offset) {
    Source line =
        source.withText(
            source.text().substring(source.lineStart(source.lineOf(offset)), offset) + " x");
    return Parser.tokensByStatement(line).stream()
        .flatMap(List::stream)
        .noneMatch(
            token -> token.kind() == Token.Kind.NAME && token.span().end() == line.text().length());
  }
}
