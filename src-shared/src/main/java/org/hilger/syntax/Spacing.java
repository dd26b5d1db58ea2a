package org.hilger.syntax;

import java.util.List;
import java.util.Set;

/** Decides which tokens of a statement have a space before them. */
final class Spacing {
  private static final Set<String> TIGHT = Set.of("*", "/", "^");
  private static final Set<String> SIGNS = Set.of("+", "-", "⊖");
  private static final Set<String> PREFIX_WORDS = Set.of("to", "lyapunov", "not");

  private final List<Token> tokens;

  /** Whether each token ends an operand, so that a sign after it is binary. */
  private final boolean[] endsOperand;

  Spacing(List<Token> tokens) {
    this.tokens = tokens;
    endsOperand = new boolean[tokens.size()];
    boolean equation = StatementParser.startsEquation(new Cursor(tokens));
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      // There is no implicit product, so a word after an operand is a keyword.
      boolean keyword =
          i == 0
              ? !equation
              : endsOperand[i - 1] || token.is("not") || (i == 1 && token.isOneOf(PREFIX_WORDS));
      endsOperand[i] =
          token.kind() == Token.Kind.NAME
              ? !keyword
              : token.kind() == Token.Kind.NUMBER
                  || token.closes()
                  || token.is("'")
                  || token.is("R+");
    }
  }

  boolean before(int i) {
    Token left = tokens.get(i - 1);
    Token right = tokens.get(i);
    if (left.opens()
        || right.closes()
        || right.is(",")
        || right.is("'")
        || left.isOneOf(TIGHT)
        || right.isOneOf(TIGHT)) {
      return false;
    }
    if (tokens.get(0).asKeyword().equals("allow")) {
      return i == 1;
    }
    if (right.is("(") && (left.kind() == Token.Kind.NAME || left.is("'"))) {
      return !endsOperand[i - 1] && !left.adjoins(right);
    }
    return !left.isOneOf(SIGNS) || (i > 1 && endsOperand[i - 2]);
  }
}
