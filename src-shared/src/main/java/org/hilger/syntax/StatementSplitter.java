package org.hilger.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hilger.syntax.Token.Kind;

/**
 * Groups tokens into statements. A line that plainly starts a statement always does, so that an
 * unclosed bracket spoils one statement and not the rest of the file.
 */
final class StatementSplitter {
  private static final Set<String> BINARY_SIGNS =
      Set.of(
          "+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "≈", "|", "=", "⊕", "⊖", "⊙");
  private static final Set<String> BINARY_WORDS = Set.of("and", "or", "in");
  private static final Set<String> TAKE_A_SIGN_OR_BRACKET = Set.of("check", "claim", "timescale");

  private final List<Token> tokens;

  private StatementSplitter(List<Token> tokens) {
    this.tokens = tokens;
  }

  static List<List<Token>> split(List<Token> tokens) {
    return new StatementSplitter(tokens).split();
  }

  private List<List<Token>> split() {
    List<List<Token>> statements = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (i > start && token.startsLine() && (startsStatement(i) || !(depth > 0 || runsOn(i)))) {
        statements.add(tokens.subList(start, i));
        start = i;
        depth = 0;
      }
      depth = Math.max(0, depth + (token.opens() ? 1 : token.closes() ? -1 : 0));
    }
    if (start < tokens.size()) {
      statements.add(tokens.subList(start, tokens.size()));
    }
    return statements;
  }

  private boolean runsOn(int i) {
    Token before = tokens.get(i - 1);
    return before.is(",") || isBinary(before) || isBinary(tokens.get(i));
  }

  private static boolean isBinary(Token token) {
    return token.isOneOf(BINARY_SIGNS) || token.isOneOf(BINARY_WORDS);
  }

  private boolean startsStatement(int i) {
    Token first = tokens.get(i);
    if (first.kind() != Kind.NAME || i + 1 == tokens.size() || tokens.get(i + 1).startsLine()) {
      return false;
    }
    Token second = tokens.get(i + 1);
    if (second.is("'") || second.is("^") || second.is("(")) {
      for (int j = i + 2; j < tokens.size() && !tokens.get(j).startsLine(); j++) {
        if (tokens.get(j).is("=")) {
          return true;
        }
      }
    }
    if (!Parser.KEYWORDS.contains(first.asKeyword())) {
      return false;
    }
    if (second.kind() != Kind.SYMBOL) {
      return !second.isOneOf(BINARY_WORDS) || (i + 2 < tokens.size() && tokens.get(i + 2).is("="));
    }
    boolean indented = first.span().source().columnOf(first.span().start()) > 1;
    return !indented
        && TAKE_A_SIGN_OR_BRACKET.contains(first.asKeyword())
        && (second.opens() || second.is("-"));
  }
}
