package org.hilger.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
enum Decimals {
  POINT('.', ","),
  COMMA(',', ".");

  private static final String SPACES = " '’\u00A0\u202F\u2009";

  private final char mark;
  private final String groupers;
  private final Pattern form;

  Decimals(char mark, String grouper) {
    this.mark = mark;
    groupers = grouper + SPACES;
    form =
        Pattern.compile(
            "[-+−–]?(?:(?:\\d++|[1-9]\\d{0,2}(?:[%2$s]\\d{3})++)(?:[%1$s]\\d*+)?|[%1$s]\\d++)(?:[eE][-+−]?\\d{1,4})?[%3$s]?%%?"
                .formatted(mark, groupers, SPACES));
  }

  /** NaN if the cell is no such number. */
  double parse(String cell) {
    if (isPlain(cell)) {
      return Double.parseDouble(cell);
    }
    if (!form.matcher(cell).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c != '%' && groupers.indexOf(c) < 0) {
        plain.append(c == mark ? '.' : c == '−' || c == '–' ? '-' : c);
      }
    }
    // Adding 0 turns −0 into 0.
    return 0.0
        + (cell.endsWith("%")
            ? new BigDecimal(plain.toString()).movePointLeft(2).doubleValue()
            : Double.parseDouble(plain.toString()));
  }

  /**
   * A column whose cells fit both ways follows the other column, or else the separator's custom.
   */
  static double[] read(Cells cells, Cells other, char separator) {
    Reading point = Reading.of(cells, POINT::parse);
    Reading comma = cells.hasAny(".,") ? Reading.of(cells, COMMA::parse) : point;

    if (point.isWhole() && comma.isWhole() && !Arrays.equals(point.values(), comma.values())) {
      boolean fitsPoint = Reading.of(other, POINT::parse).isWhole();
      if (fitsPoint != Reading.of(other, COMMA::parse).isWhole()) {
        return (fitsPoint ? point : comma).values();
      }
      boolean hasCommas = cells.hasAny(",");
      // 950 beside 1,200 speaks against the custom of decimal commas with semicolons.
      boolean looksGrouped =
          IntStream.range(0, cells.size()).anyMatch(i -> cells.get(i).matches(".*\\..*|-?\\d{3}"));
      if ((separator == ';' && !looksGrouped) || (separator == ',' && !hasCommas)) {
        return (separator == ';' ? comma : point).values();
      }
    }
    return Reading.agreed(
        cells,
        List.of(point, comma),
        "is no number"
            + (Math.max(point.fitting(), comma.fitting()) > 0 ? " like those above it" : ""),
        "may have a decimal mark or a thousands separator; save the numbers without thousands separators, or with another count of decimals");
  }

  /** The usual case, which is worth sparing the pattern in a table of millions. */
  private boolean isPlain(String cell) {
    int point = this == POINT ? cell.indexOf('.', 1) : -1;
    for (int i = 0; i < cell.length(); i++) {
      if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return !cell.isEmpty();
  }
}
