package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.simulate;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** States that decay below what a double can follow. A semicolon stands for a new line. */
class UnderflowTest {
  private static Models.Rows finish(String model, int steps) {
    Models.Rows rows = simulate(model.replace("; ", "\n"));
    assertThat(rows.outcome().complete()).isTrue();
    assertThat(rows.outcome().notes()).isEmpty();
    assertThat(rows.outcome().steps()).isLessThan(steps);
    return rows;
  }

  /** An explicit method needs more than a million steps for each. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 1; x' = -1e6*x",
        "state x = 1; x' = -1e15*x",
        "state x = 1e-300; x' = -1e9*x",
        "state x = 1; x' = -1e6*x*(2 + sin(t))",
        "state x = 0; state y = 1; y' = -1e6*y; x' = 1e6*y - 1e5*x",
        "state x = 1; state v = 0; x' = 1e4*v; v' = -1e4*x - 1e4*v",
        "state x = 0; x' = if(mod(t, 400) < 1, 1, 0) - 1e6*x",
        "timescale P(1, 1); state x = 1; x^Δ = -1e6*x^σ"
      })
  void aStateThatHasUnderflowedIsStillStiff(String model) {
    assertThat(finish(model + "; simulate to 1000", 20_000).last(1)).isBetween(0.0, 1e-290);
  }

  @Test
  void theOtherStatesKeepTheirAccuracy() {
    Models.Rows rows =
        finish("state x = 1; state y = 0; x' = -1e9*x; y' = cos(t); simulate to 100", 10_000);
    assertThat(rows.last(2)).isCloseTo(Math.sin(100), within(1e-8));
  }

  /** All are infected within ln(N)/(bN) on average, and then recover at the rate g. */
  @Test
  void anEpidemicAmongBillionsTakesFewSteps() {
    Models.Rows rows =
        finish(
            """
            state S = 1399999999
            state I = 1
            S' = -0.001*S*I
            I' = 0.001*S*I - 0.4*I
            simulate to 11 every 1
            """,
            10_000);
    double infected = Math.log(1.4e9) / 1.4e6;
    assertThat(rows.last(2))
        .isCloseTo(1.4e9 * Math.exp(-0.4 * (11 - infected)), withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R | (t - 1000)*x/10          | 2000
          R | -1000*sin(t)*x           | 2*pi
          R | if(t < 1, -1e5, 1e5)*x   | 2
          Z | if(t < 2000, -0.5, 1)*x  | 4000
          """)
  void aStateThatComesBackToOneIsNotPassedOffAsKnown(String scale, String rate, String end) {
    String model =
        "timescale %s\nstate x = 1\nx^Δ = %s\nsimulate to %s\n".formatted(scale, rate, end);
    assertThat(simulate(model).outcome().notes()).hasSize(1);
    assertVerdicts(model + "check 0.5 < x(" + end + ") < 2 # unknown");
  }

  @Test
  void growthThroughAnotherLostStateIsNoticed() {
    Models.Rows rows =
        simulate(
            """
            state E = 1
            state I = 1
            E' = 1e4*(if(t < 1, 0, 4)*I - E)
            I' = 1e4*(E - I)
            simulate to 2
            """);
    assertThat(rows.outcome().notes()).singleElement().asString().contains("can grow again");
  }

  @Test
  void aSwitchOnALostStateIsNotTrusted() {
    assertVerdicts(
        """
        state x = 1
        state y = 0
        x' = -x
        y' = if(x > 0, 1, 0)
        check y(1000) > 999 # unknown
        check y(600) < 599 # refuted""");
  }
}
