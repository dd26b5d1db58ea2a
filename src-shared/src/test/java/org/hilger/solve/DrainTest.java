package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.simulate;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A drain that a switch guards stops exactly at its threshold. */
class DrainTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R     | if(B > 0, 0.02, 0)          | 0   | 50
          R     | if(B >= 0, 0.02, 0)         | 0   | 50
          R     | if(B/7 <= 0, 0, 0.02)       | 0   | 50
          R     | if(B > 0.3, 0.07, 0)        | 0.3 | 10
          R     | if(B > 0, 1 + B, 0)         | 0   | 0.6931472
          R     | if(B > 0, sqrt(B), 0)       | 0   | 2
          R     | sqrt(max(B, 0))             | 0   | 2
          R     | B^0.75                      | 0   | 4
          Z     | if(B > 0, 0.1, 0)           | 0   | 10
          0.1*Z | if(B > 0, 0.01, 0)          | 0   | 100
          Z     | if(B - 0.3 > 0, 0.1, 0)     | 0.3 | 7
          """)
  void itStaysThere(String scale, String drain, double threshold, double empty) {
    Models.Rows rows =
        simulate("timescale " + scale + "\nstate B = 1\nB^Δ = -" + drain + "\nsimulate to 300");
    assertThat(rows.outcome().complete()).isTrue();
    assertThat(rows.outcome().notes()).isEmpty();
    assertThat(rows.all())
        .allMatch(row -> row[1] >= threshold)
        .allMatch(row -> row[0] <= empty || row[1] == threshold)
        .allMatch(row -> row[0] > 0.999 * empty || row[1] > threshold);
  }

  @Test
  void twoDrainsRunOutAtOnce() {
    Models.Rows rows =
        simulate("state A = 1\nstate B = 1\nA' = -if(A > 0, 0.02, 0)\nB' = -if(B > 0, 0.02, 0)");
    assertThat(rows.outcome().notes()).isEmpty();
    assertThat(rows.last(1)).isZero();
    assertThat(rows.last(2)).isZero();
  }

  @Test
  void whatIsDrainedArrivesAndTheStoreCanFillAgain() {
    Models.Rows rows =
        simulate(
            """
            state B = 0
            state C = 0
            let out = if(mod(t, 10) >= 1 and B > 0, 0.7, 0)
            B' = if(mod(t, 10) < 1, 1, 0) - out
            C' = out
            simulate to 99
            """);
    assertThat(rows.last(1)).isZero();
    assertThat(rows.last(2)).isCloseTo(10, within(1e-9));
  }

  @Test
  void aStateThatStopsAtAThresholdIsNotBeyondIt() {
    Models.Rows rows =
        simulate("state x = 0\nstate y = 0\nx' = if(x < 1, 0.3, 0)\ny' = if(x > 1, 1, 0)");
    assertThat(rows.last(1)).isEqualTo(1);
    assertThat(rows.last(2)).isZero();
  }
}
