package org.hilger.syntax;

import java.util.Locale;
import java.util.Set;
import org.hilger.diagnostic.Span;

/**
 * A word or sign of the text.
 *
 * @param text the normalised spelling, so that − is "-" and beta is "β"; an invalid token's message
 */
public record Token(Kind kind, String text, Span span, boolean startsLine) {
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    INVALID,
    END
  }

  /** Whether this is that sign or that word. */
  public boolean is(String wanted) {
    return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equals(wanted);
  }

  public boolean isOneOf(Set<String> wanted) {
    return (kind == Kind.SYMBOL || kind == Kind.NAME) && wanted.contains(text);
  }

  /** Word processors capitalise the first word of a line, so statements ignore letter case. */
  public String asKeyword() {
    return kind == Kind.NAME ? text.toLowerCase(Locale.ROOT) : "";
  }

  public boolean opens() {
    return is("(") || is("[") || is("{");
  }

  public boolean closes() {
    return is(")") || is("]") || is("}");
  }

  boolean adjoins(Token next) {
    return span.end() == next.span.start();
  }

  Node.Name asName() {
    return new Node.Name(text, span);
  }
}
