package org.hilger.report;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays out small plots in rows of two. Each row is a drawing, so that a page can break between
 * them.
 */
final class Panels {
  static final double WIDTH = 360;
  static final int TITLE_LENGTH = 44;

  @FunctionalInterface
  interface Panel {
    List<Drawing.Shape> draw(int index, double left);
  }

  private Panels() {}

  static List<Drawing> of(int count, double height, Panel panel) {
    return IntStream.range(0, (count + 1) / 2)
        .mapToObj(
            row ->
                new Drawing(
                    2 * WIDTH,
                    height,
                    IntStream.range(2 * row, Math.min(count, 2 * row + 2))
                        .mapToObj(i -> panel.draw(i, i % 2 * WIDTH))
                        .flatMap(List::stream)
                        .toList()))
        .toList();
  }

  static Drawing caption(String text) {
    return new Drawing(2 * WIDTH, 22, List.of(Drawing.label(8, 16, text, 110)));
  }
}
