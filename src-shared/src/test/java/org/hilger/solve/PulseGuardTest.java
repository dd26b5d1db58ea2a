package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.simulate;

import java.util.stream.Stream;
import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PulseGuardTest {
  /** Pulses in u, with their areas. */
  static Stream<Arguments> pulses() {
    return Stream.of(
        Arguments.of("1/(1 + (u/3)^20)", 6 * (Math.PI / 20) / Math.sin(Math.PI / 20)),
        Arguments.of("2^(-u^2)", Math.sqrt(Math.PI / Math.log(2))),
        Arguments.of("1/(1 + u^4)^4", 77 * Math.PI / (128 * Math.sqrt(2))),
        Arguments.of("sqrt((1 - u^2)^2) + (1 - u^2)", 8.0 / 3),
        Arguments.of("((u + 3)^2)^0.5 + ((u - 3)^2)^0.5 - 2*(u^2)^0.5", 18.0),
        Arguments.of("atan(1e12*u) - atan(1e12*(u - 7))", 7 * Math.PI));
  }

  @ParameterizedTest
  @MethodSource("pulses")
  void aPulseIsFoundInTimeAndInAnAge(String pulse, double area) {
    for (String clock : new String[] {"t", "age", "(t + age)/2"}) {
      Models.Rows rows =
          simulate(
              "state x = 0\nstate age = 0\nage' = 1\nlet u = %s - 200\nx' = 1 + %s\nsimulate to 365"
                  .formatted(clock, pulse));
      assertThat(rows.last(1)).as(clock).isCloseTo(365 + area, withinPercentage(1e-5));
    }
  }

  @Test
  void statesThatMoveTogetherDoNotHoldTheStepsBack() {
    Models.Rows rows =
        simulate(
            "state z = 0\nstate x = 1\nstate y = 0\nx' = 1\ny' = 1\nz' = 1/(x - y)\nsimulate to 1e5");
    assertThat(rows.last(1)).isCloseTo(1e5, withinPercentage(1e-5));
    assertThat(rows.outcome().steps()).isLessThan(1_000);
  }
}
