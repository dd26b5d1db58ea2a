package org.hilger.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.hilger.expr.Table;
import org.hilger.math.Truth;

/** Jazzer's way into the table reader: see scripts/fuzz. */
public final class TableFuzz {
  private TableFuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Table table;
    try {
      table = TableReader.read(new String(bytes, StandardCharsets.UTF_8), "beta", true);
    } catch (BadTable refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    for (int row = 0; row < table.size(); row++) {
      assertThat(table.value(row).isDefined()).isTrue();
      assertThat(row == 0 || table.time(row - 1).lessThan(table.time(row)) == Truth.TRUE).isTrue();
    }
  }
}
