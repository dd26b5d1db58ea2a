package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.messageOf;

import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

/** x' = k·x² from 1 blows up at t = 1/k. */
class RunsTest {
  private static final String MODEL = "param k = 1\nstate x = 1\nx' = k*x^2\n";
  private static final String CALM = "simulate to 0.5\n";
  private static final String BLOWS_UP = "simulate to 0.5 with k = 9";

  @Test
  void theTwelfthRunIsChecked() {
    assertThat(analyse(MODEL + CALM.repeat(11) + BLOWS_UP).verify().diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.NON_FINITE);
  }

  @Test
  void theThirteenthSaysThatItIsNot() {
    assertThat(messageOf(MODEL + CALM.repeat(12) + "«limit-exceeded: " + BLOWS_UP + "»\n" + CALM))
        .contains("only the first 12 runs");
  }

  @Test
  void aRunThatNoLineAsksForIsNotReported() {
    assertFindings(MODEL + "simulate to 2 with k = 0.1");
  }
}
