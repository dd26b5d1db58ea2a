package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertVerdicts;

import org.hilger.analysis.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An error that a run and a finer one would share refutes nothing. A semicolon is a new line. */
class UnseenErrorTest {
  private static void assertNotRefuted(String model) {
    Findings findings = analyse(model.replace("; ", "\n")).verify();
    assertThat(findings.diagnostics()).as(model).noneMatch(finding -> finding.isError());
    assertThat(findings.judgements()).isNotEmpty().noneMatch(j -> j.verdict() == Verdict.REFUTED);
  }

  private static void assertMarked(String model) {
    assertVerdicts(model.replace("; ", "\n"));
  }

  @Test
  void aTimeThatARangeMovesOffTheScaleHasNoValue() {
    assertMarked(
        "param h = 1 in [1, 2]; timescale h*Z; state x = 0; x^Δ = 1; simulate to 10; "
            + "check x(7) == 7 # unknown; check x(8) == 8 # observed; check x(8) == 7 # refuted");
    assertMarked(
        "param a = 0 in [0, 5]; timescale R from a; state x = a; x' = 1; check x(2) == 2 # true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale R from 2020; state x = 0; x' = 1; check x <= t - t0; simulate to 2020.01",
        "timescale R from 1e9; state x = 0; x' = 1; check x == t - 1e9; simulate to 1e9 + 1",
        "timescale [738000, 738000.001]; state x = 0.001; x' = -1; verify positivity",
        "timescale [738000.1, 738000.101]; state x = 0.001; x' = -1; verify positivity",
        "timescale R from 1.7e9; state x = 0; x' = 1; claim x(1700000000.1) ≈ 0.1000000; simulate to 1.7e9 + 10",
        "timescale R from 1.7e9; state x = 0; x' = 1; check x(1.7e9 + 1e-8) > 0; simulate to 1.7e9 + 1",
        "timescale P(0.1, 0.1) from 1e9; state x = 0; x^Δ = 1; check x == t - 1e9; simulate to 1e9 + 1",
        "timescale 0.1*Z from 1e9; state x = 0; x^Δ = t - 1e9; check x(1e9 + 0.2) == 0.01; simulate to 1e9 + 1",
        "timescale [0, 1] | [1e6 + 0.1, 1e6 + 0.101] | {2e6}; state x = 0; x^Δ = if(t > 5 and mu(t) == 0, 1, 0); check x(2e6) == 0.001; simulate to 2e6"
      })
  void theRoundingOfTime(String model) {
    assertNotRefuted(model);
  }

  @Test
  void aLateClockStillDecidesWhatItCanTell() {
    assertMarked(
        "timescale R from 2020; state x = 0; x' = 1; simulate to 2020.01; "
            + "check x == t - t0 # observed; check x <= 0.9999*(t - t0) # refuted");
  }

  /** x = 3^t is odd, so y and z stay as they start. */
  @ParameterizedTest
  @ValueSource(strings = {"verify positivity", "check y(50) == 0", "check z == 1e5"})
  void noiseFromAHugeSource(String statement) {
    assertNotRefuted(
        "timescale Z; state x = 1; state y = 0; state z = 1e5; x^Δ = 2*x; "
            + "y^Δ = sin(pi*x/2)^2 - 1; z^Δ = y; simulate to 60; "
            + statement);
  }

  /** What flows in at the start is no double, but grows to more than 1. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 0; x' = exp(-(t - 40)^2) + 100*x; check x(17) > 1; simulate to 17",
        "state x = 0; x' = exp(-(t - 40)^2) + if(t < 1, 2000*x, 0); check x(2) > 1; simulate to 2",
        "state x = 0; state y = 0; x' = exp(-(t - 40)^2); y' = x + 100*y; check y(17) > 1; simulate to 17",
        "timescale Z; state x = 0; x^Δ = exp(-1000 - t) + x; check x(1500) > 1; simulate to 1500",
        "timescale Z; state x = 0; x^Δ = exp(-(t - 40)^2) + 1e100*x; check x(9) > 1; simulate to 9"
      })
  void anInflowThatUnderflowsAndThenGrows(String model) {
    assertNotRefuted(model);
  }

  /** x(210) = √π·e^(10 + 1/4) = 50,129.5, of which the early inflow is no part. */
  @Test
  void anInflowThatUnderflowsHarmlesslyCostsNoVerdict() {
    assertMarked(
        "state x = 0; x' = exp(-(t - 200)^2) + x; simulate to 210; "
            + "check 50100 < x(210) < 50200 # observed; check x(210) < 50000 # refuted");
    // On Z, x(210) is the sum of 2^(9 − k)·e^(−k²), which is 1,023.3.
    assertMarked(
        "timescale Z; state x = 0; x^Δ = exp(-(t - 200)^2) + x; simulate to 210; "
            + "check x < 1030 # observed; check x(210) < 1020 # refuted");
  }
}
