package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.simulate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hilger.Models;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every expected value is a closed form, or a published reference value. */
class DenseSolverTest {
  private static Outcome assertSolves(
      String model, int column, DoubleUnaryOperator exact, double floor) {
    Models.Rows rows = simulate(model);
    assertThat(rows.outcome().failure()).isEmpty();
    assertThat(rows.outcome().notes()).isEmpty();
    assertThat(rows.times()).isSorted().doesNotHaveDuplicates();
    for (double[] row : rows.all()) {
      double expected = exact.applyAsDouble(row[0]);
      assertThat(row[column])
          .as("at t = %s", row[0])
          .isCloseTo(expected, within(1e-7 * Math.abs(expected) + floor));
    }
    return rows.outcome();
  }

  private static void assertEndsAt(String model, double expected) {
    Models.Rows rows = simulate(model);
    assertThat(rows.outcome().failure()).isEmpty();
    assertThat(rows.last(1)).isCloseTo(expected, withinPercentage(1e-5));
  }

  @Test
  void logisticGrowthFromATinySeed() {
    assertSolves(
        "state x = 1e-12\nx' = x*(1 - x)\nsimulate to 60",
        1,
        t -> 1 / (1 + (1e12 - 1) * Math.exp(-t)),
        0);
  }

  @Test
  void decayKeepsItsRelativeErrorBesideAHugeState() {
    assertSolves(
        "state x = 1\nstate y = 1e9\nx' = -5*x\ny' = 1\nsimulate to 100",
        1,
        t -> Math.exp(-5 * t),
        0);
  }

  @Test
  void oscillatorKeepsItsPhaseAndGetsEnoughRowsToDraw() {
    String model = "state x = 0\nstate v = 1\nx' = v\nv' = -x\nsimulate to 2000";
    assertSolves(model, 1, Math::sin, 1e-8);
    assertThat(simulate(model).all().size()).isGreaterThan(10 * (int) (2000 / (2 * Math.PI)));
  }

  @Test
  void longChainThatStartsEmptyIsPoisson() {
    StringBuilder model = new StringBuilder("state x0 = 1\nx0' = -x0\nsimulate to 40\n");
    for (int i = 1; i <= 30; i++) {
      model.append("state x%d = 0\nx%d' = x%d - x%d\n".formatted(i, i, i - 1, i));
    }
    double factorial = IntStream.rangeClosed(1, 30).mapToDouble(i -> i).reduce(1, (a, b) -> a * b);
    assertSolves(model.toString(), 31, t -> Math.pow(t, 30) * Math.exp(-t) / factorial, 1e-280);
  }

  @Test
  void stiffForcingIsRightBetweenStepsToo() {
    double k = 1e6;
    Outcome outcome =
        assertSolves(
            "state x = 0\nx' = -1e6*(x - cos(t))\nsimulate to 100",
            1,
            t -> k * (k * Math.cos(t) + Math.sin(t) - k * Math.exp(-k * t)) / (k * k + 1),
            1e-8);
    assertThat(outcome.steps()).as("an explicit method needs 1.6e7").isLessThan(50_000);
  }

  /** Reference values from the IVP test set of the University of Bari. */
  @Test
  void robertsonsReactions() {
    Models.Rows rows =
        simulate(
            """
            state a = 1
            state b = 0
            state c = 0
            a' = -0.04*a + 1e4*b*c
            b' = 0.04*a - 1e4*b*c - 3e7*b^2
            c' = 3e7*b^2
            simulate to 1e11
            """);
    assertThat(rows.last(1)).isCloseTo(0.2083340149701255e-7, withinPercentage(1e-5));
    assertThat(rows.last(2)).isCloseTo(0.8333360770334713e-13, withinPercentage(1e-5));
    assertThat(rows.last(3)).isCloseTo(0.9999999791665050, withinPercentage(1e-5));
  }

  /** Reference values from the IVP test set of the University of Bari. */
  @Test
  void vanDerPolsRelaxationOscillator() {
    assertEndsAt(
        "state x = 2\nstate y = 0\nx' = y\ny' = ((1 - x^2)*y - x)/1e-6\nsimulate to 2",
        1.706167732170483);
  }

  @Test
  void anUnstableFirstStepIsNotTakenForRoundingNoise() {
    double k = Math.sqrt(3e7);
    assertSolves("state x = 0\nx' = 1 - 3e7*x^2\nsimulate to 1e9", 1, t -> Math.tanh(k * t) / k, 0);
  }

  @Test
  void aRateThatCancelsToRoundingNoiseDoesNotStall() {
    Models.Rows rows =
        simulate(
            "state x = 1\nstate z = 0\nx' = cos(t)\nz' = 0.1*x + 0.2*x - 0.3*x\nsimulate to 50");
    assertThat(rows.outcome().complete()).isTrue();
    assertThat(rows.last(2)).isCloseTo(0, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if(50 <= t < 50.001, 1, 0)           | 0.001
          if(abs(t - 500) < 0.005, 1, 0)       | 0.01
          if(mod(t, 10) < 0.01, 1, 0)          | 1
          mod(t, 1)                            | 500
          floor(t/100)                         | 4500
          floor(exp(-(t - 300)^2) + 0.01)      | 0.20050272699967817
          max(0, 1 - 100*abs(t - 777))         | 0.01
          max(0, 0, 1 - 1e4*(t - 777)^2)       | 0.013333333333333333
          if(sin(pi*t/100) > 0.999999, 1, 0)   | 0.45015819559174
          exp(-1e4*(t - 333.3)^2)              | 0.017724538509055160
          tanh(t - 200) - tanh(t - 207)        | 14
          1/(1 + exp(9*(600 - t)))/(1 + exp(9*(t - 610))) | 10
          exp(-100*(t - 50)^2 + 0*x)           | 0.17724538509055160
          max(1e-9, 1e-9 + exp(-400*(t - 57)^2)) | 0.088623692545275801
          1/(1 + 1e6*(t - 500)^2)              | 0.0031415886535897932
          exp(-1e4*(mod(t, 100) - 50)^2)       | 0.17724538509055160
          if(t < 1, sqrt(1 - t), 0)            | 0.66666666666666667
          if(t > 50, (t - 50)^9, 0)/950^10     | 0.1
          if(t == 5, 1e9, 0.001)               | 1
          """)
  void noPulseIsSteppedOver(String rate, double integral) {
    assertEndsAt("state x = 0\nx' = " + rate + "\nsimulate to 1000", integral);
  }

  @Test
  void aPulseInAStateIsFound() {
    assertEndsAt(
        "state y = 0\nstate x = 0\nx' = 1\ny' = if(abs(x - 500) < 0.005, 1, 0)\nsimulate to 1000",
        0.01);
  }

  @Test
  void aKinkInAStateStartsAnEmptyCompartment() {
    assertEndsAt("state y = 0\nstate x = 0\nx' = 1\ny' = max(0, x - 70)\nsimulate to 100", 450);
  }

  @Test
  void aPulseThroughAKinkInAStateIsFound() {
    assertEndsAt(
        "state y = 0\nstate x = 0\nx' = 1\ny' = max(0, 1 - 100*abs(x - 777))\nsimulate to 1000",
        0.01);
  }

  @Test
  void aThresholdChangesTheRate() {
    assertSolves(
        "state x = 1\nx' = if(x < 10, x, 2*x)\nsimulate to 5",
        1,
        t -> t < Math.log(10) ? Math.exp(t) : Math.exp(2 * t) / 10,
        0);
  }

  @Test
  void aStiffSystemWithPulsesRestartsAtEach() {
    assertEndsAt(
        "state y = 0\nstate x = 0\nx' = 1e5*(if(mod(t, 2) < 1, 1, 0) - x)\ny' = x\nsimulate to 20",
        10);
  }

  @Test
  void aSwitchWhoseSidesStayEqualIsNoObstacle() {
    assertEndsAt(
        "state x = 1\nstate y = 1\nx' = -x + if(x > y, 1, 0)\ny' = -y\nsimulate to 10",
        Math.exp(-10));
  }

  @Test
  void aLateStartLosesNoDigits() {
    assertSolves(
        "timescale R from 2020\nstate x = 1\nx' = -x\nsimulate to 2030",
        1,
        t -> Math.exp(2020 - t),
        0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2               | non-finite    | without bound near t = 1
          1000*x            | non-finite    | t = 0.69
          -1 + 0*sqrt(x)    | non-finite    | no finite value at t = 1
          log(x - 1)        | non-finite    | no finite value at t = 0
          1/(1.5 - t)       | non-finite    | t = 1.5
          -1/x              | non-finite    | t = 0.5
          tan(t)            | non-finite    | t = 1.570796
          if(x > 0, -1, 1)  | singular-step | t = 1
          """)
  void aSolutionThatEndsSaysWhereAndWhy(String rate, String code, String words) {
    Models.Rows rows = simulate("state x = 1\nx' = " + rate + "\nsimulate to 3");
    Diagnostic failure = rows.outcome().failure().orElseThrow();
    assertThat(failure.code().id()).isEqualTo(code);
    assertThat(failure.message()).contains(words).contains("x");
    assertThat(rows.all()).isNotEmpty().allMatch(row -> Double.isFinite(row[1]));
  }

  @Test
  void chaosIsNotPassedOffAsAccurate() {
    String lorenz =
        "state x = 1\nstate y = 1\nstate z = 1\nx' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\n";
    assertThat(simulate(lorenz + "simulate to 60").outcome().notes())
        .singleElement()
        .asString()
        .contains("1e-7");
    assertThat(simulate(lorenz + "simulate to 2").outcome().notes()).isEmpty();
  }

  @Test
  void anEndlessOscillationIsRefusedEarly() {
    Outcome outcome = simulate("state x = 0\nx' = cos(1000*t)\nsimulate to 1e9").outcome();
    assertThat(outcome.failure().orElseThrow().code()).isEqualTo(Code.LIMIT_EXCEEDED);
    assertThat(outcome.steps()).isLessThan(1_000_000);
  }

  @Test
  void aVeryStiffStateAtRestStaysThereBetweenTheSteps() {
    Models.Rows rows =
        Models.simulate(
            """
    timescale P(3, 1)
    state x = 0.143
    state y = 0.898
    state z = 4.008
    x^Δ = 0.76 - 0.093*x^σ - 0.083*y*x^σ + 0.339*y
    y^Δ = -0.093*y^σ + 0.083*y*x - 0.261*y^σ + 0.076*z
    z^Δ = -0.071*z^σ + 0.261*y^σ - 0.076*z^σ
    simulate to 2000
    """);
    assertThat(rows.all())
        .filteredOn(row -> row[0] > 500)
        .allMatch(row -> Math.abs(row[1] - 0.339 / 0.083) < 1e-6);
  }
}
