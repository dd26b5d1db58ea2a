package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.messageOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableOutsideRunTest {
  private static final String MARKED = "«table-outside-run: f»";

  @TempDir Path folder;

  /** The table has rows at t = 50 and 60. ¶ ends a line. */
  private String model(String name, String lines) throws IOException {
    Path table = Files.writeString(folder.resolve("f.csv"), "t,f\n50,3\n60,4\n");
    return "data %s = \"%s\" column \"f\"\nstate x = 0\n%s\n"
        .formatted(name, table, lines.replace('¶', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "x' = f¶simulate to 3; the run from t = 0 to 3 misses it: f keeps its first value, 3,",
        "timescale Z from 70¶x' = f; f keeps its last value, 4,",
        "timescale 30*Z¶x' = f¶simulate to 59; the run from t = 0 to 30 misses it",
        "x' = f(t + 100)¶simulate to 55; which reads it in [100, 155]",
        "let g = 2*f¶x' = g/f(50)¶simulate to 3; from t = 50 to 60",
        "x' = integral(f, 0, t)¶simulate to 3; from t = 50 to 60",
        "x' = 1¶let gap = x - f¶allow unused-name¶simulate to 3; from t = 50 to 60",
        "x' = f¶simulate to 55¶simulate to 3; in the run on line 5"
      })
  void aTableThatTheRunMissesIsFlagged(String lines, String message) throws IOException {
    assertThat(messageOf(model(MARKED, lines))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "x' = f¶simulate to 51",
        "timescale R from 52¶x' = f¶simulate to 53",
        "timescale R from 60¶x' = f",
        "x' = f(t + 50)¶simulate to 3",
        "let g = 2*f¶x' = g(t + 50)¶simulate to 3",
        "x' = f(55)¶simulate to 3",
        "x' = sup(f)¶simulate to 3",
        "x' = integral(f, t, t + 55)¶simulate to 3",
        "x' = 1¶check f > 0¶simulate to 3"
      })
  void aTableThatIsReadAtItsOwnTimesIsNot(String lines) throws IOException {
    assertFindings(model("f", lines));
  }

  @Test
  void oneRowIsAConstant() throws IOException {
    String text = model("f", "x' = f¶simulate to 3");
    Files.writeString(folder.resolve("f.csv"), "t,f\n50,3\n");
    assertFindings(text);
  }
}
