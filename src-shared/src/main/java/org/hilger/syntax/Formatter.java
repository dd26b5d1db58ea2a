package org.hilger.syntax;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Source;

/**
 * Evens out the spaces, and lines up descriptions and comments. It changes no token and no line
 * break inside a statement, and leaves a statement with a syntax error as it is.
 */
public final class Formatter {
  /** A longer line is not lined up with its neighbours. */
  private static final int MAX_ALIGNED = 60;

  private static final Set<String> DECLARING = Set.of("param", "state", "let", "data");

  /** A line in three columns, any of which may be empty. */
  private static final class Row {
    String code = "";
    String description = "";
    String comment = "";
  }

  private final Source source;
  private final Row[] rows;

  private Formatter(Source source) {
    this.source = source;
    rows =
        Stream.generate(Row::new)
            .limit(source.lineOf(source.text().length()) + 1L)
            .toArray(Row[]::new);
  }

  public static String format(Source source) {
    List<List<Token>> statements = Parser.tokensByStatement(source);
    String text = new Formatter(source).write(statements);
    return shapeOf(Parser.tokensByStatement(source.withText(text))).equals(shapeOf(statements))
        ? text
        : source.text();
  }

  private static List<List<String>> shapeOf(List<List<Token>> statements) {
    return statements.stream()
        .map(tokens -> tokens.stream().map(token -> token.kind() + token.text()).toList())
        .toList();
  }

  private String write(List<List<Token>> statements) {
    for (int line = 0; line < rows.length; line++) {
      rows[line].comment =
          source.text().substring(source.lineStart(line), source.lineEnd(line)).stripTrailing();
    }
    statements.stream().filter(Parser::isWellFormed).forEach(this::lay);
    align(row -> !row.description.isEmpty(), row -> row.description);
    align(row -> !row.code.isEmpty() && !row.comment.isEmpty(), row -> row.comment);
    StringBuilder text = new StringBuilder();
    boolean blank = false;
    for (Row row : rows) {
      String line = row.code.isEmpty() ? row.comment : row.code;
      if (!line.isEmpty()) {
        text.append(blank && !text.isEmpty() ? source.lineBreak() : "")
            .append(line)
            .append(source.lineBreak());
      }
      blank = line.isEmpty();
    }
    return text.toString();
  }

  private void lay(List<Token> tokens) {
    Spacing spacing = new Spacing(tokens);
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      Cancellation.check();
      Token token = tokens.get(i);
      int line = source.lineOf(token.span().start());
      boolean last = i + 1 == tokens.size();
      if (token.startsLine()) {
        String indent = source.text().substring(source.lineStart(line), token.span().start());
        code = new StringBuilder(i == 0 ? "" : indent.isEmpty() ? "    " : indent);
      }
      if (last
          && !token.startsLine()
          && token.kind() == Token.Kind.STRING
          && DECLARING.contains(tokens.get(0).asKeyword())) {
        rows[line].description = token.span().text();
      } else {
        code.append(!token.startsLine() && spacing.before(i) ? " " : "")
            .append(token.span().text());
      }
      if (last || tokens.get(i + 1).startsLine()) {
        String rest = source.text().substring(token.span().end(), source.lineEnd(line));
        rows[line].code = code.toString();
        rows[line].comment =
            rest.contains("#") ? rest.substring(rest.indexOf('#')).stripTrailing() : "";
      }
    }
  }

  /** Appends a column to the code, at the same place in each run of lines that have it. */
  private void align(Predicate<Row> has, Function<Row, String> column) {
    for (int first = 0; first < rows.length; first++) {
      int end = first;
      int width = 0;
      for (; end < rows.length && has.test(rows[end]); end++) {
        width = widthOf(rows[end]) <= MAX_ALIGNED ? Math.max(width, widthOf(rows[end])) : width;
      }
      for (; first < end; first++) {
        rows[first].code +=
            " ".repeat(2 + Math.max(0, width - widthOf(rows[first]))) + column.apply(rows[first]);
      }
    }
  }

  private static int widthOf(Row row) {
    return row.code.codePointCount(0, row.code.length());
  }
}
