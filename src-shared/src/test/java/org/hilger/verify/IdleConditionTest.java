package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.messageOf;

import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdleConditionTest {
  private static String model(String scale, String rate) {
    return "timescale %s\nstate v = 0\nv^Δ = %s\nsimulate to 20\n".formatted(scale, rate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "R; t == 10",
        "R; t == 0",
        "R; 10 == t",
        "R; not t != 10",
        "R; 2*t - 20 == 0",
        "R; t*t == 100",
        "R; 2^t == 8",
        "R; mod(t, 7) == 0",
        "R; mod(t - 3, 7) <= 0",
        "R; mod(t, 7) in [0, 0]",
        "R; mod(t, 7) == 0 and t > 5",
        "R; floor(t) == t",
        "R; t/7 == ceil(t/7)",
        "R; sin(pi*t) == 0",
        "R; abs(t - 10) <= 0",
        "R; (t - 10)^2 <= 0",
        "R; not mod(t, 7) > 0",
        "R; v == 5",
        "R; t + v == 10",
        "R; sigma(t) == 10",
        "R; t in [10, 10]",
        "R; t >= 10 and v < 1 and t <= 10",
        "R; t == 10 and v < 1",
        "R; t == 10 or t > 50",
        "Z; t == 10.5",
        "Z; t == -1",
        "Z; mod(t, 7) == 0.5",
        "Z; t in [10.2, 10.8]",
        "Z; 10 < t < 11",
        "2*Z; mod(t, 2) == 1",
        "0.3*Z; t == 10",
        "P(1, 1); t == 10",
        "P(1, 1); t == 11.5",
        "P(1, 1); mod(t, 2) == 0",
        "P(1, 1); t in [1.5, 2]",
        "{0, 1, 10}; t == 10",
        "[0, 20] | {30}; t == 10"
      })
  void aConditionThatTheRunNeverFeelsIsFlagged(String scale, String condition) {
    String rate = "if(" + condition + ", 80, 0)";
    assertThat(messageOf(model(scale, "«idle-condition: " + rate + "»"))).contains("never acts");
    assertThat(Models.simulate(model(scale, rate)).last(1)).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t != 10", "t < 10 or t > 10", "not t in [10, 10]"})
  void aConditionThatFailsOnlyAtAnInstantIsFlagged(String condition) {
    assertThat(messageOf(model("R", "«idle-condition: if(" + condition + ", 0, 80)»")))
        .contains("it fails only at t = 10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Z; t == 10",
        "Z; t != 10",
        "Z; mod(t, 7) == 0",
        "Z; t in [10, 10]",
        "Z; t in [9.5, 10.5]",
        "Z; t^2 == 100",
        "0.1*Z; t == 0.3",
        "2^N; t == 8",
        "P(1, 1); t == 11",
        "P(1, 1); sigma(t) == 10",
        "P(1, 1); mod(t, 7) == 0",
        "P(1, 1); mu(t) == 0",
        "P(1, 1); t == sigma(t)",
        "P(1, 1); t in [0.2, 0.4]",
        "[0, 10] | [11, 20]; t == 10",
        "R; floor(t) == 10",
        "R; mod(floor(t), 7) == 0",
        "R; max(t, 10) == 10",
        "R; abs(t - 10) == 10 - t",
        "R; t - mod(t, 7) == 7",
        "R; sin(t)^2 + cos(t)^2 >= 0",
        "R; 0*t == 0",
        "R; 1^t == 1",
        "R; t <= 10",
        "R; t < 10 or t == 10",
        "R; t in [10, 10.001]",
        "R; t > 0",
        "R; cos(t) <= 1",
        "R; exp(t) > 0",
        "R; v == 2 or v > 1",
        "R; floor(v + t) == 5",
        "R; min(v + t, 5) == 5",
        "Z; v + t == 5",
        "R; v != 0"
      })
  void aConditionThatActsIsNot(String scale, String condition) {
    String text = model(scale, "if(" + condition + ", 80, 0)").replace("v = 0", "v = 2");
    assertFindings(text);
    assertThat(Models.simulate(text).last(1)).isGreaterThan(2.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "R; if(t == 0, 1, sin(t)/t)",
        "R; if(t != 3, sin(t - 3)/(t - 3), 1)",
        "R; if(sin(t) == 0, 1, sin(t)/sin(t))",
        "R; if(v == 1, 1, (exp(v - 1) - 1)/(v - 1)/exp(v))",
        "R; if(10 <= t < 10, 80, 0)",
        "R; sign(t - 10)^2 + abs(derivative(abs(t - 10), t))",
        "Z; if(t == 500, 80, 0)",
        "Z from 5; if(t in [1, 3], 80, 0)"
      })
  void aGuardOrAPeriodThatIsSwitchedOffIsNot(String scale, String rate) {
    assertFindings(model(scale, rate));
  }

  @ParameterizedTest
  @ValueSource(strings = {"if(cos(2*pi*t) >= 1, 80, 0)", "if(mod(t, 7) > 0, 0, 80)"})
  void aComparisonWithAnExtremeValueIsFlagged(String rate) {
    assertThat(messageOf(model("R", "«idle-condition: " + rate + "»"))).contains("single instants");
  }

  @Test
  void aStateRunsThroughAnExactLevel() {
    String rate = "if(v == 5, 0, 1)";
    assertThat(messageOf(model("R", "«idle-condition: " + rate + "»")))
        .contains("v = 5 never acts while the states move");
    assertThat(Models.simulate(model("R", rate)).last(1)).isCloseTo(20, within(1e-9));
  }

  @Test
  void aStateThatOnlyServesAsASwitchIsNot() {
    assertFindings("state mode = 1\nmode' = 0\n" + model("R", "if(mode == 2, 0, 1)"));
  }

  @Test
  void theWarningStandsWhereTheConditionIsWritten() {
    assertThat(
            messageOf(
                """
                param T = 10
                let late = t - T
                let «idle-condition: dose» = if(late == 0, 80, 0)
                let shown = if(t == 3, 1, 0)
                allow unused-name
                state v = 0
                v' = dose - v
                """))
        .contains("late = 0 never acts: it holds only at t = 10");
  }

  @Test
  void anIntegralCannotSeeAnInstantEither() {
    assertFindings(model("R", "«idle-condition: integral(if(t == 10, 80, 0), 0, t)»"));
  }

  @Test
  void eachRunHasItsOwnTimes() {
    assertThat(
            messageOf(
                """
                timescale Z
                param T = 10
                state v = 0
                v^Δ = «idle-condition: if(t == T, 80, 0)»
                simulate to 20
                simulate to 20 with T = 10.5
                """))
        .contains("at no point of the time scale", "in the run on line 6");
  }
}
