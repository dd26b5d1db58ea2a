package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.messageOf;
import static org.hilger.Models.simulate;

import java.math.BigDecimal;
import java.util.Random;
import org.hilger.Models;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What rounding does to a run refutes nothing. A semicolon stands for a new line. */
class RoundingTest {
  private static void assertNotRefuted(String model) {
    Findings findings = analyse(model.replace("; ", "\n")).verify();
    assertThat(findings.diagnostics()).as(model).noneMatch(finding -> finding.isError());
    assertThat(findings.diagnostics()).as(model).noneMatch(d -> d.code() == Code.NEGATIVE_STATE);
    assertThat(findings.judgements()).isNotEmpty().noneMatch(j -> j.verdict() == Verdict.REFUTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale Z; state x = 1; x^Δ = if(x > 0, -0.1, 0); verify positivity; check x >= 0",
        "timescale Z; state x = pi; x^Δ = if(x > 0, -pi/10, 0); verify positivity",
        "timescale Z; state x = pi; x^Δ = if(x > 0, -pi/7, 0); check x^σ >= 0; simulate to 7",
        "timescale Z; state x = pi; x^Δ = if(x > 0, -pi/13, 0); check x^σ >= 0; simulate to 13",
        "timescale P(1, 1); state x = 1; x^Δ = if(x > 0, -0.1, 0); check x >= 0",
        "timescale Z; state x = 30; x^Δ = if(x > 0, -0.001, 0); check x(30010) >= 0",
        "timescale Z; state x = 0; state n = 0; x^Δ = 0.1; n^Δ = floor(10*x) - t; check n >= 0",
        "state x = 0.1; state w = 0; x' = 0; w' = if(x + 0.2 > 0.3, 1, 0); check w <= 0",
        "state x = 0; state y = 0; x' = 1 - x; y' = if(x >= 1, 1, 0); check y(1000) <= 0",
        "timescale Z; state x = 0; state y = 0; x^Δ = (1 - x)/2; y^Δ = if(x >= 1, 1, 0); check y(1000) <= 0"
      })
  void aSwitchThatRoundingDecides(String model) {
    assertNotRefuted(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 0.1; x' = 3*x - 0.3; check 0 < x < 1; simulate to 30",
        "timescale Z; state x = 0.1; x^Δ = 3*x - 0.3; check 0 < x < 1",
        "state x = 1 + 1e-20; x' = x - 1; check x(100) > 2",
        "timescale Z; state x = 1 + 1e-20; x^Δ = x - 1; check x(100) > 2",
        "timescale Z; state x = 0.1; x^Δ = 2*min(x, 1 - x) - x; check x > 0.05; check x(3000) > 0.05",
        "timescale Z; state x = sin(pi/7)^2; x^Δ = 4*x*(1 - x) - x; check x > 0.1; simulate to 5000"
      })
  void anUnstableRestOrCycleThatRoundingLeaves(String model) {
    assertNotRefuted(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 1; x' = -1; check x(1) == 0; simulate to 1",
        "timescale Z; state x = 1; x^Δ = -0.1; check x(10) == 0; simulate to 10",
        "timescale Z; state x = 0; x^Δ = 0.1; check x(100000) == 10000",
        "timescale Z; state x = 0; x^Δ = sin(pi*t); check x == 0",
        "timescale Z; state x = 1e16; state y = 0; x^Δ = 1; y^Δ = x - 1e16; check y(10) == 45",
        "state x = 1e16; state y = 0; x' = 0.001; y' = x - 1e16; check y(10) == 0.05",
        "state x = 1; state y = 1; state z = 1; y' = 0; z' = 0; x' = -x - 1e20*y + 1e20*z; check x(5) < 0.1"
      })
  void digitsThatCancelOrAreAbsorbed(String model) {
    assertNotRefuted(model);
  }

  @Test
  void decimalsThatAddUpExactly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      BigDecimal a = BigDecimal.valueOf(1 + random.nextInt(999), 1 + random.nextInt(3));
      BigDecimal b = BigDecimal.valueOf(1 + random.nextInt(999), 1 + random.nextInt(3));
      String scale = trial % 2 == 0 ? "timescale R; " : "timescale Z; ";
      assertNotRefuted(
          scale
              + "state x = %s*pi; state w = 0; x^Δ = 0; w^Δ = if(x + %s*pi > %s*pi, 1, 0); check w <= 0"
                  .formatted(a, b, a.add(b)));
      assertNotRefuted(
          scale
              + "state x = %s; x^Δ = 3*x - %s; check x(40) == %s; simulate to 1"
                  .formatted(a, a.multiply(BigDecimal.valueOf(3)), a));
    }
  }

  @Test
  void whatIsFalseIsStillRefuted() {
    assertVerdicts(
        """
        timescale Z
        state x = 1
        state n = 5
        x^Δ = if(x > 0, -0.3, 0)
        n^Δ = if(n > 0, -1, 0)
        verify positivity # refuted
        check n(20) > 0.5 # refuted
        check n >= 0 # observed""");
    assertVerdicts(
        """
        timescale Z
        state x = 0.3
        state y = 1
        x^Δ = 3.9*x*(1 - x) - x
        y^Δ = -y/2
        check x(10) > 0.99 # refuted
        check y(200) > 1e-60 # refuted
        check x(200) > 0.6 # unknown""");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-x - 1e20 + 1e20", "-x - made + 1e20*y", "-x - made/2 - made/2 + made"})
  void equalTermsCancelBeforeTheyCanRoundASmallOneAway(String rate) {
    Models.Rows rows =
        simulate(
            "state x = 1\nstate y = 1\ny' = 0\nlet made = y*1e20\nsimulate to 5\nx' = " + rate);
    assertThat(rows.last(1)).isCloseTo(Math.exp(-5), withinPercentage(1e-5));
  }

  @Test
  void aRunThatIsCutShortSaysSo() {
    assertThat(
            messageOf("timescale Z\nstate x = 1\nx^Δ = 1 - x/2\n«limit-exceeded: simulate to 1e6»"))
        .contains("the run to t = 1000000 is too long to follow while checking")
        .contains("cut short at t = ");
  }
}
