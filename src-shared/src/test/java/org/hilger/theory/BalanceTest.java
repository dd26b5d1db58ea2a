package org.hilger.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilger.Models.analyse;

import org.junit.jupiter.api.Test;

class BalanceTest {
  @Test
  void anEquationTooLargeToExpandIsNotTakenForZero() {
    String text =
        """
        state x = 1
        state y = 1
        state z = 1
        state u = 1
        state v = 1
        x' = -(x + y + z + u + v + t + 1)^20*x
        y' = 0
        z' = 0
        u' = 0
        v' = 0
        """;
    Balance balance = new Theory(analyse(text).completeModel()).form().balances().get(0);
    assertThatThrownBy(balance::rate)
        .isInstanceOfSatisfying(
            Obstruction.class, e -> assertThat(e.reason()).contains("too large"));
  }
}
