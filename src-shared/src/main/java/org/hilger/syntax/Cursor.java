package org.hilger.syntax;

import java.util.List;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Token.Kind;

/** A position in one statement's tokens. A mismatch throws, and so ends that statement alone. */
final class Cursor {
  private final List<Token> tokens;
  private final Token end;
  private int position;

  Cursor(List<Token> tokens) {
    this.tokens = tokens;
    end = new Token(Kind.END, "", tokens.get(tokens.size() - 1).span(), false);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    int index = position + ahead;
    return index >= 0 && index < tokens.size() ? tokens.get(index) : end;
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  /** A cursor over the next tokens alone, which this one skips. */
  Cursor take(int count) {
    position += count;
    return new Cursor(tokens.subList(position - count, position));
  }

  boolean atEnd() {
    return position >= tokens.size();
  }

  boolean accept(String wanted) {
    boolean found = peek().is(wanted);
    if (found) {
      position++;
    }
    return found;
  }

  void expect(String wanted) {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  void expectClosing(Token opening) {
    String closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
    if (atEnd()) {
      throw new DiagnosticException(
          Code.SYNTAX,
          opening.span(),
          "this '" + opening.text() + "' has no closing '" + closing + "'");
    }
    expect(closing);
  }

  void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the statement");
    }
  }

  Node.Name expectName(String what) {
    if (peek().kind() != Kind.NAME) {
      throw expected(what);
    }
    return next().asName();
  }

  /** Text in quotes, or "" if none follows. */
  String acceptString() {
    return peek().kind() == Kind.STRING ? next().text() : "";
  }

  /** From a token up to the last one read. */
  Span from(Token first) {
    return first.span().to(peek(-1).span());
  }

  Span whole() {
    return tokens.get(0).span().to(end.span());
  }

  DiagnosticException expected(String what) {
    Token found = peek();
    if (found.kind() == Kind.INVALID) {
      return new DiagnosticException(Code.SYNTAX, found.span(), found.text());
    }
    int comma = decimalComma();
    if (comma >= 0) {
      Span number = tokens.get(comma - 1).span().to(tokens.get(comma + 1).span());
      return new DiagnosticException(
          Code.SYNTAX,
          number,
          "a number cannot hold a comma: for a decimal comma write "
              + number.excerpt().replace(',', '.')
              + (tokens.get(comma + 1).text().length() == 3
                  ? ", and for thousands write " + number.excerpt().replace(",", "")
                  : ""));
    }
    String message =
        atEnd()
            ? "expected " + what + " after '" + end.span().excerpt() + "'"
            : "expected " + what + ", found '" + found.span().excerpt() + "'";
    return new DiagnosticException(
        Diagnostic.error(Code.SYNTAX, found.span(), message).withHelp(helpFor(found)));
  }

  private String helpFor(Token found) {
    if (found.is("*") && peek(-1).is("*")) {
      return "a power is written x^2";
    }
    return found.is("=") && position > 1 ? "a comparison is written ==, and a claim ≈ or ~=" : "";
  }

  /** The comma that stopped the parser, or an earlier one, if it stands between digits. */
  private int decimalComma() {
    boolean stoppedByComma = peek().is(",") || (peek(-1).is(",") && peek().kind() == Kind.NUMBER);
    for (int i = 1; stoppedByComma && i <= position && i + 1 < tokens.size(); i++) {
      Token before = tokens.get(i - 1);
      Token comma = tokens.get(i);
      Token after = tokens.get(i + 1);
      if (comma.is(",")
          && before.kind() == Kind.NUMBER
          && after.kind() == Kind.NUMBER
          && before.adjoins(comma)
          && comma.adjoins(after)) {
        return i;
      }
    }
    return -1;
  }
}
