package org.hilger.data;

import org.hilger.diagnostic.Shortened;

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
    return "\"" + Shortened.to(MAX_QUOTED, line) + "\"";
  }
}
