package org.hilger.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hilger.diagnostic.XmlText;

/** Writes drawings as SVG. */
final class Svg {
  private Svg() {}

  /** The drawings one below the other, on white. */
  static String document(String title, List<Drawing> parts) {
    double width = parts.stream().mapToDouble(Drawing::width).max().orElse(1);
    StringBuilder body = new StringBuilder();
    double height = 0;
    for (Drawing part : parts) {
      body.append("<g transform=\"translate(0 ").append(Drawing.pixels(height)).append(")\">\n");
      part.shapes().forEach(shape -> body.append(shape(shape)).append('\n'));
      body.append("</g>\n");
      height += part.height();
    }
    return """
        <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        font-family="Helvetica, Arial, sans-serif" font-size="%3$s" fill="%4$s">
        <title>%5$s</title>
        <rect width="%1$s" height="%2$s" fill="#fff"/>
        %6$s</svg>
        """
        .formatted(
            Drawing.pixels(width),
            Drawing.pixels(height),
            Drawing.pixels(Drawing.FONT),
            colour(Drawing.INK),
            XmlText.escape(title),
            body);
  }

  private static String shape(Drawing.Shape shape) {
    if (shape instanceof Drawing.Box box) {
      return "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" shape-rendering=\"crispEdges\"/>"
          .formatted(
              Drawing.pixels(box.x()),
              Drawing.pixels(box.y()),
              Drawing.pixels(box.width()),
              Drawing.pixels(box.height()),
              colour(box.colour()));
    }
    if (shape instanceof Drawing.Label label) {
      return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>"
          .formatted(
              Drawing.pixels(label.x()),
              Drawing.pixels(label.y()),
              label.anchor().name().toLowerCase(Locale.ROOT),
              XmlText.escape(label.text()));
    }
    Drawing.Lines lines = (Drawing.Lines) shape;
    String path =
        lines.lines().stream()
            .map(
                line ->
                    "M"
                        + Arrays.stream(line)
                            .mapToObj(Drawing::pixels)
                            .collect(Collectors.joining(" "))
                        + (line.length == 2 ? "h0" : ""))
            .collect(Collectors.joining());
    return "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>"
        .formatted(path, colour(lines.colour()), Drawing.pixels(lines.width()));
  }

  private static String colour(int rgb) {
    return "#%06x".formatted(rgb);
  }
}
