package org.hilger.report;

import java.util.List;

/**
 * A document being written. Only {@link Cell}s and formulas are markup: every other string is text.
 */
interface Page {
  /** {@code length} is roughly how many characters it shows. */
  record Cell(String markup, int length) {}

  Notation notation();

  Cell text(String text);

  Cell inline(String formula, int length);

  /** Level 1 is a section, and 2 a part of one. */
  void heading(int level, String text);

  void paragraph(String text);

  /** A line of the model's own text. */
  void source(String text);

  /** A long formula may break between its pieces. */
  void formula(List<String> pieces, String remark);

  void table(List<String> header, List<List<Cell>> rows);

  void figure(Drawing drawing);

  String finish(String title);
}
