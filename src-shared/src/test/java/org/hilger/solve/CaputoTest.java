package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;
import static org.hilger.Models.simulate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.hilger.Models;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Valuation;
import org.hilger.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms, and the series of the Mittag-Leffler function. */
class CaputoTest {
  private static double mittagLeffler(double order, double z) {
    return IntStream.range(0, 4_000)
        .mapToDouble(
            k ->
                Math.pow(Math.signum(z), k)
                    * Math.exp(
                        (k == 0 ? 0 : k * Math.log(Math.abs(z))) - Gamma.logGamma(order * k + 1)))
        .sum();
  }

  /** e^(z²)·erfc z, which is E_½(−z). */
  private static double scaledErfc(double z) {
    double w = 1 / (2 * z * z);
    return z < 20
        ? Math.exp(z * z) * Erf.erfc(z)
        : (1 - w * (1 - 3 * w * (1 - 5 * w * (1 - 7 * w)))) / (z * Math.sqrt(Math.PI));
  }

  private static Models.Rows assertFollows(String model, int column, DoubleUnaryOperator exact) {
    Models.Rows rows = simulate(model);
    assertThat(rows.outcome().failure()).isEmpty();
    assertThat(rows.outcome().notes()).isEmpty();
    for (double[] row : rows.all()) {
      double expected = exact.applyAsDouble(row[0]);
      assertThat(row[column])
          .as("t = %s", row[0])
          .isCloseTo(expected, within(1e-7 * Math.abs(expected) + 1e-300));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1, 0.3, 0.5, 0.85, 0.999, 0.999999999})
  void relaxationAndGrowth(double order) {
    for (double rate : new double[] {-0.8, 0.8}) {
      assertFollows(
          "state x = 1\nD^%s x = %s*x\nsimulate to 3".formatted(order, rate),
          1,
          t -> mittagLeffler(order, rate * Math.pow(t, order)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e3, 1e6, 1e12})
  void aStiffSystemOverALongTimeTakesFewSteps(double rate) {
    Models.Rows rows =
        assertFollows(
            "state x = 1\nD^0.5 x = -%s*x\nsimulate to 1e6".formatted(rate),
            1,
            t -> scaledErfc(rate * Math.sqrt(t)));
    assertThat(rows.outcome().steps()).isLessThan(2_000);
  }

  @Test
  void mixedOrdersAndAnOrdinaryEquation() {
    String model =
        "state x = 0\nstate y = 0\nstate z = 1\nD^0.3 x = 1\nD^0.6 y = x\nz' = -9*z\nsimulate to 20";
    assertFollows(model, 2, t -> Math.pow(t, 0.9) / Gamma.gamma(1.9));
    assertFollows(model, 3, t -> Math.exp(-9 * t));
  }

  @Test
  void aNonlinearEquationFromALaterStart() {
    assertFollows(
        "timescale R from 5\nstate x = 1\nD^0.4 x = Gamma(1.7)/Gamma(1.3)*(t - 5)^0.3 + (1 + (t - 5)^0.7)^3 - x^3\nsimulate to 50",
        1,
        t -> 1 + Math.pow(t - 5, 0.7));
  }

  @Test
  void aRateThatRisesOutOfRoundingIsNoBlowUp() {
    // The half integral of 1 − cos t, term by term.
    double expected =
        IntStream.range(1, 15)
            .mapToDouble(
                k -> Math.pow(-1, k + 1) * Math.pow(2, 2 * k + 0.5) / Gamma.gamma(2 * k + 1.5))
            .sum();
    assertThat(eval("state x = 0\nD^0.5 x = 1 - cos(t)", "x(2)"))
        .isCloseTo(expected, withinPercentage(1e-5));
    assertThat(
            simulate(
                    "state S = 1\nstate V = 0\nlet v = 0.05*(1 + tanh(t - 50))\nD^0.9 S = -v*S\nD^0.9 V = v*S")
                .outcome()
                .failure())
        .isEmpty();
  }

  @Test
  void lostDigitsAreWarnedOf() {
    assertThat(
            simulate("state x = 1\nD^0.999999999999 x = -x\nsimulate to 75 every 25")
                .outcome()
                .notes())
        .isNotEmpty();
  }

  @Test
  void aShortPulseIsRemembered() {
    assertFollows(
        "state x = 0\nD^0.4 x = if(t in [30.05, 30.06], 1, 0)\nsimulate to 60 every 0.5",
        1,
        t ->
            (Math.pow(Math.max(0, t - 30.05), 0.4) - Math.pow(Math.max(0, t - 30.06), 0.4))
                / Gamma.gamma(1.4));
  }

  @Test
  void aSwitchOfTheState() {
    double crossing = Math.PI / 4;
    assertFollows(
        "state x = 0\nD^0.5 x = if(x < 1, 1, 3)\nsimulate to 5 every 0.1",
        1,
        t -> (Math.sqrt(t) + 2 * Math.sqrt(Math.max(0, t - crossing))) / Gamma.gamma(1.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"x^2; NON_FINITE", "if(x < 2, 1, -1); SINGULAR_STEP", "sqrt(3 - t); NON_FINITE"})
  void aSolutionThatEndsSaysWhy(String rate, Code code) {
    assertThat(
            simulate("state x = 1\nD^0.7 x = " + rate + "\nsimulate to 9")
                .outcome()
                .failure()
                .map(Diagnostic::code))
        .contains(code);
  }

  /** The error at t = 1 of D^α x = −2x, after steps to the times (k/steps)^grading. */
  private static double errorOnMesh(double order, int steps, double grading) {
    Model model = Models.analyse("state x = 1\nD^%s x = -2*x".formatted(order)).model();
    Field field =
        new Field(
            new Dynamics(model, Valuation.STATED, model.clock().orElseThrow().timeline()), false);
    double[] x = {1};
    CaputoStep step = new CaputoStep(field, new double[] {order}, x);
    step.remember(Math.pow(steps, -grading), 1, 1e-15);
    field.begin(0, new double[0]);
    step.restart();
    for (int k = 0; k < steps; k++) {
      double from = Math.pow((double) k / steps, grading);
      step.attempt(from, Math.pow((k + 1.0) / steps, grading) - from, 1e-14);
      step.accept(x);
    }
    return Math.abs(x[0] - mittagLeffler(order, -2));
  }

  /** Collocation at six points converges with the order 6 + α, once the mesh is graded enough. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7})
  void theOrderOfConvergence(double order) {
    double graded = Math.log(errorOnMesh(order, 12, 6) / errorOnMesh(order, 24, 6)) / Math.log(2);
    double uniform =
        Math.log(errorOnMesh(order, 100, 1) / errorOnMesh(order, 200, 1)) / Math.log(2);
    assertThat(graded).isBetween(5.5 + order, 7 + order);
    assertThat(uniform).isCloseTo(1 + order, within(0.2));
  }

  @Test
  void anOrderOrAScaleThatDoesNotFitIsNamed() {
    assertThat(messageOf("state x = 1\n«unsupported: D^1.5» x = -x")).contains("(0, 1]", "1.5");
    assertThat(messageOf("state x = 1\n«unsupported: D^0» x = -x")).contains("(0, 1]");
    assertThat(messageOf("param α = 0.9 in [0.5, 1.1]\nstate x = 1\n«unsupported: D^α»(x) = -x"))
        .contains("1.1");
    assertThat(messageOf("timescale P(1, 1)\nstate x = 1\n«unsupported: D^(1/2)» x(t) = -x"))
        .contains("time scale R");
    assertFindings("state x = 1\nD^«not-constant: t» x = -x");
  }
}
