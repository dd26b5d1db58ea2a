package org.hilger.cli;

import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/**
 * Writes a diagnostic as a compiler does: the message, the place, and the line with its underline.
 */
final class QuotedDiagnostic {
  /** Of a longer line, only the part around the finding is quoted. */
  private static final int CONTEXT = 100;

  private final boolean colour;
  private final StringBuilder text = new StringBuilder();

  QuotedDiagnostic(boolean colour) {
    this.colour = colour;
  }

  String render(Diagnostic diagnostic) {
    String style =
        switch (diagnostic.severity()) {
          case ERROR -> "1;31";
          case WARNING -> "1;33";
          case INFORMATION -> "1;36";
        };
    text.append(paint(style, diagnostic.severity().id() + "[" + diagnostic.code().id() + "]"));
    text.append(paint("1", ": " + diagnostic.message())).append('\n');
    int widest =
        diagnostic.related().stream()
            .mapToInt(r -> r.span().line())
            .reduce(diagnostic.span().line(), Math::max);
    String gutter = " ".repeat(Integer.toString(widest).length());
    boolean shortNote = diagnostic.note().length() <= 60;
    quote(diagnostic.span(), gutter, "-->", style, "^", shortNote ? diagnostic.note() : "");
    diagnostic
        .related()
        .forEach(related -> quote(related.span(), gutter, ":::", "34", "-", related.message()));
    if (!shortNote) {
      text.append(gutter)
          .append(" = note: ")
          .append(Terminal.printable(diagnostic.note()))
          .append('\n');
    }
    if (!diagnostic.help().isEmpty()) {
      text.append(gutter)
          .append(" = help: ")
          .append(Terminal.printable(diagnostic.help()))
          .append('\n');
    }
    return text.toString();
  }

  private void quote(
      Span span, String gutter, String arrow, String style, String mark, String note) {
    Source source = span.source();
    if (source.text().isEmpty()) {
      return;
    }
    int line = source.lineOf(span.start());
    int from = Math.max(source.lineStart(line), span.start() - CONTEXT);
    int to = Math.max(span.start(), Math.min(source.lineEnd(line), span.start() + 2 * CONTEXT));
    String before = shown(source, from, span.start());
    String marked = shown(source, span.start(), Math.min(span.end(), to));
    String number = (gutter + span.line()).substring(Integer.toString(span.line()).length());
    text.append(gutter)
        .append(paint("34", arrow))
        .append(' ')
        .append(Terminal.printable(source.name()));
    text.append(':')
        .append(span.line())
        .append(':')
        .append(source.columnOf(span.start()))
        .append('\n');
    text.append(gutter).append(paint("34", " |")).append('\n');
    text.append(paint("34", number + " |"))
        .append(' ')
        .append(shown(source, from, to))
        .append('\n');
    text.append(gutter).append(paint("34", " |")).append(' ').append(" ".repeat(width(before)));
    text.append(
            paint(
                style,
                mark.repeat(Math.max(1, width(marked))) + (note.isEmpty() ? "" : " " + note)))
        .append('\n');
  }

  private static String shown(Source source, int from, int to) {
    return Terminal.printable(source.text().substring(from, to).replace("\t", "    "));
  }

  private static int width(String text) {
    return (int)
        text.codePoints()
            .map(Character::getType)
            .filter(type -> type != Character.NON_SPACING_MARK && type != Character.FORMAT)
            .count();
  }

  private String paint(String style, String part) {
    return colour
        ? "\u001b[" + style + "m" + Terminal.printable(part) + "\u001b[0m"
        : Terminal.printable(part);
  }
}
