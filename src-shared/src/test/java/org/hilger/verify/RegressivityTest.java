package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.messageOf;

import java.util.List;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressivityTest {
  @Test
  void explicitLossAboveOnePerStepIsAWarningWithItsNumbers() {
    List<Diagnostic> found =
        assertFindings("timescale Z\nstate x = 1\nx^Δ = 2 - «regressivity: 1.6*x»");
    assertThat(found.get(0).severity()).isEqualTo(Severity.WARNING);
    assertThat(found.get(0).fullMessage())
        .contains("1 − 1·1.6 = −0.6 at t = 0", "160%", "x^σ", "below 0.625");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 - «regressivity: 0.7*x - 0.8*x»",
        "-(«regressivity: x*1.5» - 2)",
        "«regressivity: 1.5*(4/3 - x)»",
        "«regressivity: (4 - 3*x)/2»",
        "2 + 0.5*x - «regressivity: 2*x»",
        "2 - «regressivity: loss»",
        "2 - «regressivity: if(t < 50, 1.5*x, 0)»",
        "2 - «regressivity: x^2*1.5/x»"
      })
  void groupingDoesNotMatter(String rate) {
    String model = "allow unused-name\ntimescale Z\nlet loss = 3*x/2\nstate x = 1\nx^Δ = " + rate;
    assertThat(messageOf(model)).contains("1 − 1·1.5 = −0.5 at t = 0");
  }

  @Test
  void aShiftedLossIsInformationThatSaysBothThings() {
    List<Diagnostic> found =
        assertFindings("timescale P(1, 2)\nstate x = 1\nx^Δ = 1 - «regressivity: 0.3*x^σ - 0.3*x»");
    assertThat(found.get(0).severity()).isEqualTo(Severity.INFORMATION);
    assertThat(found.get(0).fullMessage())
        .contains("1 − 2·0.6 = −0.2 at t = 1", "does not apply", "positivity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2^N;                 0.1*x;                    t = 16
          {n^2 for n in N};    0.01*x;                   t = 2500
          Z;                   t/1000*x;                 t = 1000
          Z;                   (0.5 - 0.6*cos(t))*x;     t = 3
          2^N;                 (0.1 + x/1000)*x;         t = 16
          0.1*Z;               10*x;                     = 0 at t = 0
          """)
  void theFirstViolationIsFoundEvenBeyondTheRun(String scale, String loss, String words) {
    assertThat(
            messageOf(
                "timescale "
                    + scale
                    + "\nsimulate to 2\nstate x = 1\nx^Δ = 1 - «regressivity: "
                    + loss
                    + "»"))
        .contains(words);
  }

  @Test
  void aRangeIsRefutedWithAValueToPasteIn() {
    assertThat(
            messageOf(
                "timescale Z\nparam a = 0.5 in [0.1, 1.25]\nstate x = 1\nx^Δ = 1 - «regressivity: a*x»"))
        .contains("with a = 1.25");
  }

  @Test
  void aRunWithOtherValuesIsCheckedToo() {
    String model =
        "param h = 0.1\ntimescale h*Z\nstate x = 1\nx^Δ = 3 - «regressivity: 2*x»\nsimulate to 1\nsimulate to 1 with h = 0.6";
    assertThat(messageOf(model)).contains("line 6");
  }

  @Test
  void aLossThatDependsOnTheStatesIsFollowedAlongTheRun() {
    assertFindings(
        """
        timescale Z
        state S = 0.9
        state I = 0.1
        «negative-state: S^Δ = -3*S*I»
        I^Δ = 3*S*I - 0.1*I
        allow regressivity
        simulate to 3
        """);
    assertThat(
            messageOf(
                "timescale Z\nstate S = 0.9\nstate I = 0.1\nS^Δ = «regressivity: -3*S*I»\nI^Δ = 3*S*I - 0.1*I\nsimulate to 1"))
        .contains("t = 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale R\nstate x = 1\nx' = 1 - 1000*x",
        "timescale 0.1*Z\nstate x = 1\nx^Δ = 1 - 9.99*x",
        "timescale Z\nstate x = 1\nx^Δ = 2*x - 2.5*x",
        "timescale Z\nstate S = 9\nstate I = 1\nS^Δ = -(1 - exp(-0.1*I))*S\nI^Δ = (1 - exp(-0.1*I))*S - 0.5*I",
        "state x = 1\nstate v = 0\nx' = v\nv' = -x"
      })
  void soundModelsGetNoFinding(String model) {
    assertFindings(model);
  }
}
