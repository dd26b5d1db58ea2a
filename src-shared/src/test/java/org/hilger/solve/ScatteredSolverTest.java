package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.simulate;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.Models;
import org.hilger.diagnostic.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScatteredSolverTest {
  private static double last(String model) {
    Models.Rows rows = simulate(model);
    assertThat(rows.outcome().failure()).isEmpty();
    return rows.last(1);
  }

  /** x^Δ = p·x gives the product of 1 + μp over the gaps, times e^(p·length) over the intervals. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Z;                          3;   0;   1 1 1
          0.5*N from 1;               2.2; 0;   0.5 0.5
          Z from -2;                  0;   0;   1 1
          2^N;                        10;  0;   1 2 4
          {n^2 for n in N};           9;   0;   1 3 5
          P(1, 2);                    6.5; 2.5; 2 2
          [0, 1] | {2, 5} | [6, 9];   100; 4;   1 3 1
          repeat({0, 0.25}, 1);       2;   0;   0.25 0.75 0.25 0.75
          repeat([0, 2], 1);          7;   7;   0
          Z | [0.5, 2.5];             4;   2;   0.5 0.5 1
          """)
  void linearGrowthFollowsTheExponentialOfTheScale(
      String scale, String end, double length, String gaps) {
    double explicit = Math.exp(0.3 * length);
    double implicit = Math.exp(-0.3 * length);
    for (String gap : List.of(gaps.split(" "))) {
      explicit *= 1 + 0.3 * Double.parseDouble(gap);
      implicit /= 1 + 0.3 * Double.parseDouble(gap);
    }
    String start = "timescale " + scale + "\nsimulate to " + end + "\nstate x = 1\n";
    assertThat(last(start + "x^Δ = 0.3*x")).isCloseTo(explicit, withinPercentage(1e-7));
    assertThat(last(start + "x^Δ = -0.3*x^σ")).isCloseTo(implicit, withinPercentage(1e-7));
  }

  @Test
  void coupledShiftsRotateByTheImplicitEulerAngle() {
    double x = last("timescale Z\nstate x = 1\nstate y = 0\nx^Δ = -y^σ\ny^Δ = x^σ\nsimulate to 8");
    assertThat(x).isCloseTo(1.0 / 16, within(1e-15));
  }

  @Test
  void newtonTakesTheRootThatContinuesTheSolution() {
    // y = x + 3y(1 − y) has a negative root nearer to x = 0.01.
    double y = last("timescale Z\nstate x = 0.01\nx^Δ = 3*x^σ*(1 - x^σ)\nsimulate to 1");
    assertThat(y).isCloseTo((2 + Math.sqrt(4 + 0.12)) / 6, withinPercentage(1e-11));
  }

  @Test
  void newtonKeepsTheDigitsOfATinyState() {
    double y = last("timescale Z\nstate x = 1e-30\nx^Δ = -2e30*(x^σ)^2\nsimulate to 1");
    assertThat(y).isCloseTo(0.5e-30, withinPercentage(1e-11));
  }

  @Test
  void aShiftedLetIsItsValueAtTheNextPoint() {
    assertThat(last("timescale Z\nstate x = 0\nlet u = t + x/2\nx^Δ = u^σ\nsimulate to 1"))
        .isEqualTo(2);
  }

  @Test
  void aSquaredShiftIsNotAPowerOfSigma() {
    assertThat(last("timescale Z\nparam σ = 3\nstate x = 2\nx^Δ = -x^σ^2\nsimulate to σ/3"))
        .isCloseTo(1, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"10*x^σ", "(1/0.3)*3*x^σ", "y^σ*100", "10 + 10*(x^σ)^2", "if(x^σ > 1.5, -10, 10)"})
  void aStepWithoutASolutionIsSingular(String rate) {
    Outcome outcome =
        simulate("timescale 0.1*Z\nstate x = 1\nstate y = 1\nx^Δ = " + rate + "\ny^Δ = x^σ")
            .outcome();
    assertThat(outcome.failure().orElseThrow().code()).isEqualTo(Code.SINGULAR_STEP);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          if(mod(t, 1) < 0.3, 1, 0);     3
          if(mod(t, 1) == 0.3, 1, 0);    1
          if(3*t <= 0.9, 1, 0);          0.4
          floor(t/0.1) - 10*t + 1;       10
          if(sin(10*pi*t) >= 0, 1, 0);   10
          sqrt(mod(t, 0.1)) + 1;         10
          (sigma(t) - rho(t))/mu(t);     20
          """)
  void switchesOnGridPointsAreExact(String rate, double sum) {
    assertThat(last("timescale 0.1*Z\nstate x = 0\nx^Δ = " + rate + "\nsimulate to 10"))
        .isCloseTo(sum, within(1e-11));
  }

  @Test
  void pointsAreRoundedOnce() {
    List<Double> times =
        simulate("timescale 0.1*Z\nstate x = 0\nx^Δ = 1\nsimulate to 1000").times();
    assertThat(times).hasSize(10_001);
    for (int k = 0; k < times.size(); k++) {
      assertThat(times.get(k)).isEqualTo(BigDecimal.valueOf(k, 1).doubleValue());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          R;              1 every 0.3;   0 0.3 0.6 0.9 1
          Z;              7.5 every 1.5; 0 3 6 7
          Z from 1;       7 every 2;     1 3 5 7
          P(1, 1);        4.5 every 0.75; 0 0.75 2.25 3 4.5
          {0, 1, 4};      9;             0 1 4
          2^N;            1;             1
          """)
  void rowsFallWhereTheyAreAskedFor(String scale, String run, String times) {
    assertThat(
            simulate("timescale " + scale + "\nstate x = 1\nx^Δ = 1\nsimulate to " + run).times())
        .containsExactlyElementsOf(Stream.of(times.split(" ")).map(Double::valueOf).toList());
  }

  @Test
  void bothEndsOfEveryIntervalGetARow() {
    assertThat(simulate("timescale cantor(2)\nstate x = 1\nx^Δ = x").times())
        .contains(0.0, 1.0 / 9, 2.0 / 9, 1.0 / 3, 2.0 / 3, 7.0 / 9, 8.0 / 9, 1.0)
        .noneMatch(t -> t > 1.0 / 3 && t < 2.0 / 3);
  }

  @Test
  void aChaoticMapIsNotPassedOffAsAccurate() {
    assertThat(simulate("timescale Z\nstate x = 0.3\nx^Δ = 3.9*x*(1 - x) - x").outcome().notes())
        .hasSize(1);
  }

  @Test
  void tooManyStepsAreRefusedBeforeTheFirst() {
    Outcome outcome = simulate("timescale Z\nstate x = 1\nx^Δ = 0\nsimulate to 1e8").outcome();
    assertThat(outcome.failure().orElseThrow().code()).isEqualTo(Code.LIMIT_EXCEEDED);
    assertThat(outcome.steps()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 1e-6})
  void newtonDoesNotJumpAcrossAPole(double k) {
    double y = last("timescale Z\nstate x = 10\nx^Δ = -20*x^σ/(" + k + " + x^σ)\nsimulate to 1");
    assertThat(y)
        .isCloseTo(
            20 * k / (10 + k + Math.sqrt((10 + k) * (10 + k) + 40 * k)), withinPercentage(1e-9));
  }

  @Test
  void newtonStillCrossesZero() {
    assertThat(last("timescale Z\nstate x = 1\nx^Δ = -3 - (x^σ)^3\nsimulate to 1"))
        .isCloseTo(-1, within(1e-13));
  }

  @Test
  void tenStepsOfATenthReachAThreshold() {
    assertThat(last("timescale 0.1*Z\nstate x = 0\nx^Δ = if(x < 1, 1, 0)\nsimulate to 2"))
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void cancellationInARateIsAvoidedOrReported() {
    String start = "timescale Z\nsimulate to 1\nstate x = 1e-3\n";
    assertThat(last(start + "x^Δ = 1e9*(1 - exp(-x/1e9))")).isCloseTo(2e-3, withinPercentage(1e-9));
    assertThat(simulate(start + "x^Δ = 1e9*(1 - 0.5^(x/1e9))").outcome().notes()).hasSize(1);
  }
}
