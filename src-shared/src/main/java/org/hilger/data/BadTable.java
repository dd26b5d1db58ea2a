package org.hilger.data;

/** Why a file gives no table, in words for the user. */
public final class BadTable extends RuntimeException {
  private static final int MAX_QUOTED = 40;

  BadTable(String reason) {
    super(reason, null, false, false);
  }

  BadTable(long row, String reason) {
    this("row " + row + ": " + reason);
  }

  static String quote(String cell) {
    String line = cell.replaceAll("\\s+", " ");
    return "\""
        + (line.length() > MAX_QUOTED
            ? line.substring(0, line.offsetByCodePoints(MAX_QUOTED, -1)) + "…"
            : line)
        + "\"";
  }
}
