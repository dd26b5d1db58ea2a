package org.hilger.report;

import java.util.List;
import java.util.stream.Collectors;
import org.hilger.diagnostic.XmlText;

/** A self-contained page, which loads nothing and runs nothing. */
final class HtmlPage implements Page {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      body { font: 16px/1.45 "Latin Modern Roman", Georgia, serif; color: #222; background: #fff; max-width: 48em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.6em } h2 { font-size: 1.25em; margin-top: 1.6em } h3 { font-size: 1em; margin: 1.4em 0 0.3em }
      h2, h3 { break-after: avoid } p { margin: 0.4em 0 } code { font-size: 0.85em }
      .formula { margin: 0.5em 0 0.5em 4em; text-indent: -2em; line-height: 1.9 } .formula > * { text-indent: 0 }
      .formula small { margin-left: 2em; color: #555 }
      math { font-family: "Latin Modern Math", "Cambria Math", "STIX Two Math", "DejaVu Math TeX Gyre", math }
      .word { font: italic 1em "Latin Modern Roman", Georgia, serif } mtd { text-align: left }
      table { border-collapse: collapse; margin: 0.8em 0; border-block: 1.5px solid; overflow-wrap: break-word }
      th { border-bottom: 1px solid } th, td { text-align: left; vertical-align: baseline; padding: 0.15em 1.2em 0.15em 0 }
      svg { display: block; max-width: 100%%; height: auto }
      </style></head><body>
      <h1>%1$s</h1>
      %2$s</body></html>
      """;

  private final StringBuilder body = new StringBuilder();

  @Override
  public Notation notation() {
    return new MathMl();
  }

  @Override
  public Cell text(String text) {
    return new Cell(XmlText.escape(text), text.length());
  }

  @Override
  public Cell inline(String formula, int length) {
    return new Cell("<math>" + formula + "</math>", length);
  }

  @Override
  public void heading(int level, String text) {
    element("h" + (level + 1), XmlText.escape(text));
  }

  @Override
  public void paragraph(String text) {
    element("p", XmlText.escape(text));
  }

  @Override
  public void source(String text) {
    element("p", "<code>" + XmlText.escape(text) + "</code>");
  }

  @Override
  public void formula(List<String> pieces, String remark) {
    body.append("<div class=\"formula\">");
    // The empty row keeps a leading minus from being spaced as a sign.
    pieces.forEach(
        piece ->
            body.append("<math displaystyle=\"true\"><mrow></mrow>")
                .append(piece)
                .append("</math><wbr>"));
    body.append(remark.isEmpty() ? "" : "<small>" + XmlText.escape(remark) + "</small>")
        .append("</div>\n");
  }

  @Override
  public void table(List<String> header, List<List<Cell>> rows) {
    body.append("<table>\n");
    element(
        "tr",
        header.stream()
            .map(name -> "<th>" + XmlText.escape(name) + "</th>")
            .collect(Collectors.joining()));
    rows.forEach(
        row ->
            element(
                "tr",
                row.stream()
                    .map(cell -> "<td>" + cell.markup() + "</td>")
                    .collect(Collectors.joining())));
    body.append("</table>\n");
  }

  @Override
  public void figure(Drawing drawing) {
    body.append(Svg.document("Plots", List.of(drawing)));
  }

  @Override
  public String finish(String title) {
    return FRAME.formatted(XmlText.escape(title), body);
  }

  private void element(String name, String markup) {
    body.append("<%1$s>%2$s</%1$s>\n".formatted(name, markup));
  }
}
