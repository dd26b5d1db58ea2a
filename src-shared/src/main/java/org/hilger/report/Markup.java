package org.hilger.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;

/** Renders derivations for people. */
public enum Markup {
  PLAIN,
  MARKDOWN;

  /** A chain of equalities longer than this gets a line for each. */
  private static final int WIDTH = 70;

  public String render(String heading, List<Line> lines) {
    String title = this == PLAIN ? heading : "**" + escape(heading.strip()) + "**";
    return Stream.concat(Stream.of(title), lines.stream().map(this::render))
        .collect(Collectors.joining(this == PLAIN ? "\n" : "\n\n"));
  }

  public String render(Line line) {
    if (line instanceof Line.Equality equality) {
      // Names and numbers hold no backtick, so nothing can end this block early.
      return this == PLAIN ? aligned(equality) : "```text\n" + aligned(equality) + "\n```";
    }
    if (line instanceof Line.Inequality inequality) {
      return this == PLAIN ? inequality.text() : "```text\n" + inequality.text() + "\n```";
    }
    if (line instanceof Line.Table table) {
      return this == PLAIN ? plainTable(table) : markdownTable(table);
    }
    String text = ((Line.Remark) line).text();
    return this == PLAIN ? text : escape(text);
  }

  private static String aligned(Line.Equality equality) {
    List<String> forms = equality.forms().stream().map(Printer::print).distinct().toList();
    if (equality.text().length() <= WIDTH || forms.size() < 3) {
      return equality.text();
    }
    String indent = " ".repeat(Math.min(width(forms.get(0)), 12));
    return forms.get(0)
        + " = "
        + String.join("\n" + indent + " = ", forms.subList(1, forms.size()));
  }

  private static String plainTable(Line.Table table) {
    List<List<String>> rows = new ArrayList<>(table.rows());
    rows.add(0, table.header());
    int[] widths = new int[table.header().size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i)))));
    StringJoiner text = new StringJoiner("\n");
    for (List<String> row : rows) {
      text.add(
          IntStream.range(0, widths.length)
              .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - width(row.get(i))))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    return text.toString();
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String markdownTable(Line.Table table) {
    StringJoiner text = new StringJoiner("\n");
    text.add(markdownRow(table.header())).add("|" + " :-- |".repeat(table.header().size()));
    table.rows().forEach(row -> text.add(markdownRow(row)));
    return text.toString();
  }

  private static String markdownRow(List<String> cells) {
    return cells.stream().map(Markup::escape).collect(Collectors.joining(" | ", "| ", " |"));
  }

  /** Keeps text from becoming emphasis, HTML, a link, a list or an icon. */
  private static String escape(String text) {
    return text.replaceAll(
        "[\\\\`*_\\[\\]<>#|~&!$@]|:(?=//)|(?<=www)\\.|^[-+=]|(?<=^\\d{1,9})[.)](?= )", "\\\\$0");
  }
}
