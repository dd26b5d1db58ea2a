package org.hilger.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A document for pdflatex that needs only LaTeX's required packages. */
final class LatexPage implements Page {
  private static final String FRAME =
      """
      %% Written by Hilger, for pdflatex. For an appendix, copy the packages, \\hilgerformula and the body.
      \\documentclass[a4paper]{article}
      \\usepackage{amsmath,amssymb,array,longtable}
      \\newcommand{\\hilgerformula}[2]{{\\par\\raggedright\\leftskip4em\\parindent-2em\\lineskip5pt\\lineskiplimit4pt
        \\leavevmode$\\displaystyle#1$\\hspace{2em}{\\small#2}\\par}}
      \\setlength{\\textwidth}{16cm}\\setlength{\\oddsidemargin}{0pt}\\setlength{\\textheight}{24cm}\\setlength{\\topmargin}{-1.2cm}
      \\setlength{\\parindent}{0pt}\\setlength{\\parskip}{5pt}\\sloppy
      \\begin{document}
      {\\LARGE\\bfseries\\raggedright %s\\par}

      %s\\end{document}
      """;

  /** About so many characters fill a line of a table. */
  private static final double LINE = 88;

  private final StringBuilder body = new StringBuilder();

  @Override
  public Notation notation() {
    return new LatexMath();
  }

  @Override
  public Cell text(String text) {
    return new Cell(LatexText.escape(text), text.length());
  }

  @Override
  public Cell inline(String formula, int length) {
    return new Cell("$" + formula + "$", length);
  }

  @Override
  public void heading(int level, String text) {
    add((level == 1 ? "\\section*{" : "\\subsubsection*{") + LatexText.escape(text) + "}");
  }

  @Override
  public void paragraph(String text) {
    add(LatexText.escape(text));
  }

  @Override
  public void source(String text) {
    add("{\\raggedright\\small\\ttfamily " + LatexText.escape(text) + "\\par}\\nopagebreak");
  }

  @Override
  public void formula(List<String> pieces, String remark) {
    add("\\hilgerformula{" + String.join("", pieces) + "}{" + LatexText.escape(remark) + "}");
  }

  @Override
  public void table(List<String> header, List<List<Cell>> rows) {
    double[] widths =
        IntStream.range(0, header.size())
            .mapToDouble(
                i ->
                    3
                        + Math.max(
                            header.get(i).length() * 1.1,
                            rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0)))
            .toArray();
    // The widest columns give way first.
    double most =
        IntStream.iterate((int) LINE, cap -> cap > 4, cap -> cap - 1)
            .filter(cap -> capped(widths, cap).sum() <= LINE)
            .findFirst()
            .orElse(4);
    String columns =
        capped(widths, most)
            .mapToObj(
                width ->
                    ">{\\raggedright\\arraybackslash}p{\\dimexpr "
                        + Drawing.pixels(Math.floor(100 * width / LINE) / 100)
                        + "\\linewidth-2\\tabcolsep}")
            .collect(Collectors.joining());
    add(
        "{\\renewcommand{\\arraystretch}{1.15}\\setlength{\\LTleft}{0pt}\\begin{longtable}{"
            + columns
            + "}\n\\hline\n"
            + header.stream().map(LatexText::escape).collect(Collectors.joining(" & "))
            + " \\\\\n\\hline\\endhead\n\\hline\\endfoot\n"
            + rows.stream()
                .map(
                    row ->
                        row.stream().map(Cell::markup).collect(Collectors.joining(" & "))
                            + " \\\\\n")
                .collect(Collectors.joining())
            + "\\end{longtable}}");
  }

  private static DoubleStream capped(double[] widths, double most) {
    return Arrays.stream(widths).map(width -> Math.min(width, most));
  }

  @Override
  public void figure(Drawing drawing) {
    add(LatexPicture.of(drawing));
  }

  @Override
  public String finish(String title) {
    return FRAME.formatted(LatexText.escape(title), body);
  }

  /** TeX reads lines of a limited length. */
  private void add(String markup) {
    body.append(markup.replaceAll("([^\\n]{150,}?) (?=[^ \\n])", "$1\n")).append("\n\n");
  }
}
