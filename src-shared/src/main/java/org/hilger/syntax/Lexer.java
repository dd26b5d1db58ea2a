package org.hilger.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.syntax.Token.Kind;

/** Splits text into tokens, reading the look-alikes of a PDF or a word processor as they look. */
final class Lexer {
  private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String OPENING_QUOTES = "\"“”„";
  private static final String PLAIN_SIGNS = "+-*/^()[]{},=<>|'≈⊕⊖⊙";
  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][-+−–]?[0-9]+)?");
  private static final Map<String, String> SIGNS =
      signs(
          "- − – — ‐ ‑",
          "* × · ∗ ⋅ ∙",
          "/ ÷ ∕ ⁄",
          "^ ˆ",
          "<= <= ≤ ⩽ ≦",
          ">= >= ≥ ⩾ ≧",
          "!= != ≠",
          "== ==",
          "≈ ~=",
          "= :=",
          "' ′ ’ ‘ ´",
          "| ∪",
          "in ∈",
          "infinity ∞");

  private final Source source;
  private final String text;
  private final Matcher number;
  private final List<Token> tokens = new ArrayList<>();
  private int offset;
  private boolean startsLine = true;

  private Lexer(Source source) {
    this.source = source;
    text = source.text();
    number = NUMBER.matcher(text);
  }

  static List<Token> tokens(Source source) {
    Lexer lexer = new Lexer(source);
    while (lexer.offset < lexer.text.length()) {
      lexer.scan();
    }
    return lexer.tokens;
  }

  /** Each row is a sign, followed by its spellings. */
  private static Map<String, String> signs(String... rows) {
    Map<String, String> signs = new HashMap<>();
    PLAIN_SIGNS.chars().mapToObj(Character::toString).forEach(sign -> signs.put(sign, sign));
    for (String row : rows) {
      List<String> spellings = List.of(row.split(" "));
      spellings.stream().skip(1).forEach(spelling -> signs.put(spelling, spellings.get(0)));
    }
    return Map.copyOf(signs);
  }

  private void scan() {
    int c = text.codePointAt(offset);
    if (c == '\n' || c == '\r') {
      startsLine = true;
      offset++;
    } else if (Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c)) {
      offset += Character.charCount(c);
    } else if (c == '#') {
      offset = endOf(offset, next -> next != '\n' && next != '\r');
    } else if (OPENING_QUOTES.indexOf(c) >= 0) {
      scanString(c);
    } else if (SUPERSCRIPT_DIGITS.indexOf(c) >= 0 || c == '⁻' || c == '⁺') {
      scanSuperscript(c);
    } else if ((c == '.' || Character.isDigit(c))
        && number.region(offset, text.length()).lookingAt()) {
      add(Kind.NUMBER, number.group().replace('−', '-').replace('–', '-'), number.end());
    } else if (startsName(c)) {
      int end = endOf(offset, Lexer::continuesName);
      add(Kind.NAME, Names.key(text.substring(offset, end)), end);
    } else {
      scanSign(c);
    }
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT;
  }

  private static boolean startsName(int c) {
    return (Character.isLetter(c) && c != 'ˆ') || c == '_' || c == '∆';
  }

  private static boolean continuesName(int c) {
    return startsName(c)
        || Character.isDigit(c)
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private int endOf(int start, IntPredicate belongs) {
    int end = start;
    while (end < text.length() && belongs.test(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    return end;
  }

  private void scanString(int opening) {
    // A straight quote ends only at its twin, so that a title can hold curly ones.
    String closing = opening == '"' && hasAhead('"') ? "\"" : "\"“”";
    int end = endOf(offset + 1, c -> c != '\n' && c != '\r' && closing.indexOf(c) < 0);
    if (end < text.length() && closing.indexOf(text.charAt(end)) >= 0) {
      add(Kind.STRING, text.substring(offset + 1, end), end + 1);
    } else {
      add(Kind.INVALID, "this text has no closing quote", end);
    }
  }

  private boolean hasAhead(char wanted) {
    int end = endOf(offset + 1, c -> c != '\n' && c != '\r' && c != wanted);
    return end < text.length() && text.charAt(end) == wanted;
  }

  private void scanSuperscript(int first) {
    add(Kind.SYMBOL, "^", offset);
    if (first == '⁻' || first == '⁺') {
      add(Kind.SYMBOL, first == '⁻' ? "-" : "+", offset + 1);
    }
    int end = endOf(offset, c -> SUPERSCRIPT_DIGITS.indexOf(c) >= 0);
    if (end > offset) {
      add(
          Kind.NUMBER,
          Normalizer.normalize(text.substring(offset, end), Normalizer.Form.NFKC),
          end);
    }
  }

  private void scanSign(int c) {
    for (int end = Math.min(offset + 2, text.length()); end > offset; end--) {
      String sign = SIGNS.get(text.substring(offset, end));
      if (sign != null) {
        add(Character.isLetter(sign.charAt(0)) ? Kind.NAME : Kind.SYMBOL, sign, end);
        return;
      }
    }
    add(Kind.INVALID, complaintAbout(c), offset + Character.charCount(c));
  }

  private static String complaintAbout(int c) {
    String code = String.format(Locale.ROOT, "U+%04X", c);
    return switch (c) {
      case ';' -> "a statement ends with its line, and needs no semicolon";
      case '%' ->
          "there is no % sign: write 0.05 for 5%, mod(a, b) for a remainder, # for a comment";
      case '&' -> "write 'and' to join two conditions";
      case '\\' -> "LaTeX commands are not read: write beta or β for \\beta";
      case '√' -> "write sqrt(x) for a square root";
      case '\uFFFD' -> "this character was lost when the file was read in the wrong encoding";
      default ->
          Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE
              ? "unexpected character " + code
              : "unexpected character " + Character.toString(c) + " (" + code + ")";
    };
  }

  private void add(Kind kind, String spelling, int end) {
    tokens.add(new Token(kind, spelling, new Span(source, offset, end), startsLine));
    offset = end;
    startsLine = false;
    joinPositivelyRegressive();
  }

  /** After 'in', R+ is one token, so that its plus does not make the statement run on. */
  private void joinPositivelyRegressive() {
    int plus = tokens.size() - 1;
    Token last = tokens.get(plus);
    if (plus < 2 || !last.is("+") || last.startsLine()) {
      return;
    }
    int set = tokens.get(plus - 1).is("^") ? plus - 2 : plus - 1;
    if (set > 0 && tokens.get(set).is("R") && tokens.get(set - 1).is("in")) {
      Token letter = tokens.get(set);
      tokens.subList(set, tokens.size()).clear();
      tokens.add(new Token(Kind.SYMBOL, "R+", letter.span().to(last.span()), letter.startsLine()));
    }
  }
}
