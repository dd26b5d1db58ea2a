package org.hilger.report;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a drawing with pdfTeX's own operators, so that it needs no package and no other file. */
final class LatexPicture {
  /** Big points for each pixel: two panels then fill the line. */
  private static final double UNIT = 0.62;

  private final Drawing drawing;

  private LatexPicture(Drawing drawing) {
    this.drawing = drawing;
  }

  static String of(Drawing drawing) {
    LatexPicture picture = new LatexPicture(drawing);
    return drawing.shapes().stream()
        .map(picture::shape)
        .collect(
            Collectors.joining(
                "\n",
                "{\\setlength{\\unitlength}{%sbp}\\scriptsize\\begin{picture}(%s,%s)\n"
                    .formatted(
                        UNIT, Drawing.pixels(drawing.width()), Drawing.pixels(drawing.height())),
                "\n\\end{picture}}"));
  }

  private String shape(Drawing.Shape shape) {
    if (shape instanceof Drawing.Label label) {
      String side =
          label.anchor() == Drawing.Anchor.START
              ? "l"
              : label.anchor() == Drawing.Anchor.END ? "r" : "";
      return "\\put(%s){\\makebox(0,0)[%sb]{\\smash{%s}}}"
          .formatted(
              point(label.x(), label.y()).replace(' ', ','), side, LatexText.escape(label.text()));
    }
    if (shape instanceof Drawing.Box box) {
      return literal(
          colour(box.colour())
              + " rg "
              + point(box.x(), box.y() + box.height())
              + " "
              + Drawing.pixels(box.width())
              + " "
              + Drawing.pixels(box.height())
              + " re f");
    }
    Drawing.Lines lines = (Drawing.Lines) shape;
    StringBuilder path =
        new StringBuilder(
            colour(lines.colour()) + " RG " + Drawing.pixels(lines.width()) + " w 1 J 1 j");
    int points = 0;
    for (double[] line : lines.lines()) {
      path.append(' ').append(point(line[0], line[1])).append(" m");
      for (int i = line.length > 2 ? 2 : 0; i < line.length; i += 2) {
        path.append(++points % 6 == 0 ? '\n' : ' ')
            .append(point(line[i], line[i + 1]))
            .append(" l");
      }
    }
    return points == 0 ? "%" : literal(path + " S");
  }

  private static String literal(String operators) {
    return "\\put(0,0){\\pdfliteral{q %1$s 0 0 %1$s 0 0 cm %2$s Q}}".formatted(UNIT, operators);
  }

  private String point(double x, double y) {
    return Drawing.pixels(x) + " " + Drawing.pixels(drawing.height() - y);
  }

  private static String colour(int rgb) {
    return IntStream.of(16, 8, 0)
        .mapToObj(shift -> Drawing.pixels(((rgb >> shift) & 0xFF) / 255.0))
        .collect(Collectors.joining(" "));
  }
}
