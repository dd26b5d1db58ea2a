package org.hilger.interop;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/**
 * Cuts an .ode file into statements: joins continued lines, writes out arrays, and stops at 'done'.
 */
final class XppLines {
  record Text(String text, Span span) {
    /** As the file has it, before arrays are written out. */
    String written() {
      return span.text();
    }
  }

  private static final int MAX_STATEMENTS = 200_000;
  private static final Pattern RANGE =
      Pattern.compile("\\[\\s*(\\d{1,9})\\s*\\.\\.\\s*(\\d{1,9})\\s*\\]");
  private static final Pattern INDEX = Pattern.compile("\\[([^\\[\\]]*)\\]");
  private static final Pattern DONE = Pattern.compile("(?i)d(o(ne?)?)?(\\s+[^=\\s].*)?");

  private final List<Text> statements = new ArrayList<>();
  private long characters;

  private XppLines() {}

  static List<Text> of(Source source, Consumer<String> notes) {
    XppLines lines = new XppLines();
    Iterator<Text> joined = joined(source, notes).iterator();
    while (joined.hasNext()) {
      Text line = joined.next();
      if (line.text.startsWith("%")) {
        List<Text> block = new ArrayList<>();
        for (Text next = next(joined, line); !next.text.equals("%"); next = next(joined, line)) {
          block.add(next);
        }
        lines.repeat(line, block);
      } else if (RANGE.matcher(line.text).find() && !isComment(line.text)) {
        lines.repeat(
            line, List.of(new Text(RANGE.matcher(line.text).replaceFirst("[j]"), line.span)));
      } else {
        lines.statements.add(
            isComment(line.text)
                ? line
                : new Text(line.text.replaceAll("\\[(\\d+)]", "$1"), line.span));
      }
    }
    return lines.statements;
  }

  static boolean isComment(String text) {
    return text.startsWith("#") || text.startsWith("\"");
  }

  private static Text next(Iterator<Text> lines, Text opening) {
    if (!lines.hasNext()) {
      throw Importer.malformed(opening.span, "this block has no closing %");
    }
    return lines.next();
  }

  /** From the second line on, a backslash anywhere puts the next line in place of the rest. */
  private static List<Text> joined(Source source, Consumer<String> notes) {
    List<Text> lines = new ArrayList<>();
    int last = source.lineOf(source.text().length());
    for (int line = 0; line <= last; line++) {
      int start = source.lineStart(line);
      String part = lineOf(source, line);
      boolean isComment = isComment(part.strip());
      StringBuilder text = new StringBuilder();
      while (part.contains("\\") && line < last && !(isComment && line == 0)) {
        int backslash = part.indexOf('\\');
        // A comment keeps its formulas.
        text.append(isComment ? part + " " : part.substring(0, backslash));
        part = lineOf(source, ++line);
        if (isComment && !part.isBlank() && !isComment(part.strip())) {
          notes.accept(
              "Line %d, %s, is left out: as in XPPAUT, the backslash in the comment above makes it part of that comment."
                  .formatted(line + 1, part.strip()));
        }
      }
      String whole = text.append(part).toString().strip();
      if (DONE.matcher(whole).matches()) {
        break;
      }
      if (!whole.isEmpty()) {
        lines.add(new Text(whole, new Span(source, start, source.lineEnd(line))));
      }
    }
    return lines;
  }

  private static String lineOf(Source source, int line) {
    return source
        .text()
        .substring(source.lineStart(line), source.lineEnd(line))
        .replace('\u00A0', ' ');
  }

  private void repeat(Text head, List<Text> block) {
    Matcher range = RANGE.matcher(head.text);
    if (!range.find()) {
      throw Importer.malformed(head.span, "a block starts with a range, such as %[1..10]");
    }
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    if (first > last) {
      throw Importer.malformed(head.span, "this range is empty");
    }
    if (statements.size() + (last - first + 1L) * Math.max(1, block.size()) > MAX_STATEMENTS
        || (characters +=
                (last - first + 1L) * block.stream().mapToLong(line -> line.text.length()).sum())
            > 20_000_000) {
      throw new DiagnosticException(
          Code.LIMIT_EXCEEDED,
          head.span,
          "arrays may be written out to 200,000 statements, and 20 MB");
    }
    for (int j = first; j <= last; j++) {
      int index = j;
      block.stream()
          .filter(line -> !isComment(line.text))
          .forEach(
              line ->
                  statements.add(
                      new Text(
                          INDEX
                              .matcher(line.text)
                              .replaceAll(match -> indexOf(match.group(1), index, line.span)),
                          line.span)));
    }
  }

  private static String indexOf(String formula, int j, Span span) {
    Matcher parts =
        Pattern.compile("j(?:([-+*])(\\d{1,9}))?|(\\d{1,9})").matcher(formula.replace(" ", ""));
    if (formula.matches("(\\s*J|\\s+j).*")) {
      throw Importer.unsupported(
          span,
          "the index [" + formula + "], which XPPAUT reads as 0; it must start with a small j");
    }
    if (!parts.matches()) {
      throw Importer.unsupported(
          span, "the index [" + formula + "], only [n], [j], [j+n], [j-n] and [j*n]");
    }
    if (parts.group(1) == null) {
      return parts.group(3) == null ? Integer.toString(j) : parts.group(3);
    }
    long n = Long.parseLong(parts.group(2));
    long value = parts.group(1).equals("*") ? j * n : parts.group(1).equals("+") ? j + n : j - n;
    if (value < 0) {
      throw Importer.unsupported(
          span, "the index [" + formula + "], which is negative for j = " + j);
    }
    return Long.toString(value);
  }
}
