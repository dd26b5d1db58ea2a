package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.assertVerdicts;

import org.hilger.analysis.Calculator;
import org.hilger.diagnostic.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zeros, ties, kinks and far times, where a nearly right enclosure proves something false. */
class EdgeCasesTest {
  private static void assertLines(String model) {
    assertVerdicts(model.replace(" ¶ ", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check tanh(0) > 0 # refuted ¶ check tanh(0) < 0 # refuted ¶ check tanh(0) == 0 # proved",
        "check sin(t)^2 > 0 # refuted ¶ check abs(cos(t)) > 0 # false ¶ check 1/sin(t)^2 >= 1 # meaningless",
        "check atan(t - 1) != 0 # refuted ¶ check abs(asinh(t - 1)) > 0 # refuted",
        "check if(t < 1, -1, 1)^2 > 0 # true ¶ check exp(-t) > 0 # proved",
        "check integral(if(t < 1, -1, 1), 0, t + 1) != 0 # false",
        "state x = 0.1 ¶ x' = -sin(x) ¶ verify lyapunov 1 - cos(x) within 4 # false",
        "timescale Z ¶ state I = 1 ¶ infected I ¶ I^Δ = 0.75*if(sin(pi*t/2)^2 > 0, 1, 0)*I - 0.5*I - I*I^σ ¶ verify permanence # false"
      })
  void aFunctionThatChangesSignHasAZero(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "claim integral(max(0, t), 0, 1) ≈ 0.500000 # proved",
        "claim integral(max(t, 0), -1, 1) ≈ 0.500000 # proved",
        "claim integral(abs(-t), 0, 1) ≈ 0.500000 # proved",
        "claim integral(min(t, 1), 1, 2) ≈ 1.00000 # proved",
        "claim integral(min(1, t, 2*t - 1), 0, 1) + 1 ≈ 1.00000 # proved",
        "claim integral(if(t <= 0, 0, t), 0, 1) ≈ 0.500000 # proved",
        "claim exp_ts(-max(0, 0.1*t), 10, 0) ≈ 0.006738 # proved"
      })
  void anIntegralTakesTheBranchThatHoldsBesideATie(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale P(pi, pi) ¶ check mu(t)*t/(1 + t) < 4 # true",
        "timescale P(pi, pi) ¶ check -sqrt(t)/(2 + 2*t) in R+ # true",
        "timescale P(pi, pi) ¶ check not (-sqrt(t)/(2 + 2*t) in R+) # false",
        "timescale pi*Z ¶ check mu(t)*t/(1 + t) < 3.2 # true",
        "timescale repeat({0, 1}, sqrt(5)) ¶ check mu(t)*t/(1 + t) < 1.3 # true"
      })
  void aTimeThatRoundingCannotPlaceIsNoWitness(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check exp((1 + 1e-400)*(1 + 1e-400)*t) == exp((1 + 2e-400)*(1 + 1e-400)*t) # false",
        "param p = 1 in [0, 5] ¶ check integral(1, 1e13, 1e13 + p) == 0 # false",
        "check integral(1, pi, pi + 1e-20) == 0 # false",
        "check derivative(Gamma(t), 2)/Gamma(2) == derivative(Gamma(t), 3)/Gamma(3) # false",
        "timescale Z ¶ state x = 1 ¶ let h = Gamma(x + 3)/Gamma(x + 1) ¶ x^Δ = 10*h^2/(2000 + h^2) - x ¶ verify stability # false"
      })
  void numbersThatAreOnlyCloseDoNotCancel(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 1 ¶ state y = 0 ¶ x' = -x/(x + y) ¶ y' = -y ¶ check x > 0 # false",
        "state x = 1 ¶ state y = 1 ¶ x' = -x/(x + y) ¶ y' = -y ¶ simulate to 1 ¶ verify positivity # proved",
        "timescale P(1, 1) ¶ state x = 9 ¶ state y = 1 ¶ x^Δ = -x^σ/(x + y) ¶ y^Δ = -y ¶ simulate to 1 ¶ verify positivity # false"
      })
  void aDivisorLastsOnlyIfPartOfItStaysPositive(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale P(1, 1) ¶ claim derivative(rho(t), 2) ≈ 1.000 # meaningless",
        "timescale P(1, 1) ¶ check derivative(integral(rho(t), 0, t), 2) == 1 # false",
        "timescale P(1, 1) ¶ check derivative(rho(t), 2.5) == 1 # proved"
      })
  void theBackwardJumpJumpsWhereAnIntervalBegins(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 0 ¶ x' = -sqrt(max(0, -x)) ¶ verify uniqueness to 1 # false",
        "state x = 1 ¶ x' = sqrt(max(0, x - 1)) ¶ verify uniqueness to 1 # false",
        "state x = 1 ¶ x' = -x^2 ¶ verify uniqueness to 1 # proved"
      })
  void aSecondSolutionMayLeaveTheBoxOfTheFirst(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"if(x < 1, 5, 10)", "if(x > 1, 10, 5)", "5 + if(x <= 1, 0, 1)"})
  void aComparisonInsideAnAssumedBoundIsNoBound(String bound) {
    assertLines(
        "state x = 1 ¶ state y = 1 ¶ infected y ¶ x' = 0 ¶ y' = 0.5*x*y - y - y^2 ¶ assume x in [0, "
            + bound
            + "] # observed ¶ verify extinction # false");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check mu(1 - exp(-t)) == 0 # true ¶ check mu(tanh(t)) == 0 # true",
        "check derivative(t^2, 1 - exp(-40)) > 2.5 # false",
        "check sigma(2 + exp(-40)) > 2 # true ¶ check rho(2 + exp(-40)) < 1.5 # false",
        "check mu(sqrt(0.5)) == 0 # proved ¶ check mu(1) == 1 # proved"
      })
  void aPointCloseToTheEndOfAnIntervalIsNotTheEnd(String lines) {
    assertLines("timescale P(1, 1) ¶ " + lines);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale P(pi, 1) ¶ check mu(pi) > 0.9 # proved ¶ check mu(pi*tanh(t)) == 0 # true",
        "timescale {1e13 + sqrt(2), 1e13 + 2, 1e13 + 3, 1e13 + 4, 1e13 + 5, 1e13 + 6} ¶ check integral(1, t0, t) == 0 # false ¶ check sigma(t + 0) <= 1e13 + 2 # false",
        "timescale Z ¶ param p = 1 in [1, 1 + 1e-13*pi] ¶ check mu(p) == 1 # meaningless ¶ check mu(1 + 1e-13*sin(t)) == 1 # meaningless",
        "param a = 1 in [1, 1.000000000000001] ¶ timescale [0, 1] | [a, 2] ¶ check mu(t) == 0 # false",
        "timescale [1, infinity) ¶ check sin(1e17*(t - 1)) == 0 # false",
        "timescale [1e17, infinity) ¶ check cos(t - 1e17) == 1 # false",
        "timescale R from pi ¶ check integral(1, t0, 3.1415926535897933) > 0 # true",
        "timescale {floor(n*sqrt(2)) for n in N} ¶ check t != 768398400 # false ¶ check t != 768398401 # true"
      })
  void aThinSetIsNotOnePoint(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check integral(derivative(log(t - 5), t), 0, 1) < 0 # meaningless",
        "check integral(derivative(abs(t), max(0, t - 1)), 0, 1) == 1 # meaningless",
        "check integral(sin(t*log(-1)), 1e15, 1e15 + 1) < 2 # meaningless",
        "check integral(sqrt(1e15 - t), 1e15 - 1, 1e15 + 1) >= 0 # meaningless",
        "timescale {1} ¶ check derivative(t^2, 1) == 2 # meaningless",
        "timescale P(1, 1) ¶ check derivative(0^abs(1 - t), 1) == -1 # meaningless",
        "claim integral(derivative(abs(t - 1), t), 0, 3) ≈ 1.000 # proved"
      })
  void whatHasNoValueIsNotProved(String model) {
    assertLines(model);
  }

  @Test
  void aScaleThatRestsOnATieSaysSo() {
    assertFindings("timescale {«invalid-timescale: 2*n + floor(tanh(n))» for n in N}");
    assertFindings("timescale «invalid-timescale: ceil(1 + exp(-40))»*Z");
    assertFindings("timescale {«invalid-timescale: 1e10 + sqrt(2)*floor(tanh(20))», 1e10 + 1}");
  }

  @Test
  void aValueThatGivesNoScaleIsNoWitness() {
    assertLines(
        "param h = 0.5 in [0, 1] ¶ timescale h*Z ¶ state x = 1 ¶ x^Δ = h - x^σ ¶ verify permanence # true ¶ check lower(x) > 0 # true ¶ check inf(h + 0*t) > 0 # true");
    assertLines(
        "param h = 0.5 in [0, 1] ¶ timescale h*Z ¶ state x = 1 ¶ x^Δ = -x^σ ¶ verify lyapunov h*x^2 within 1 # true");
  }

  @Test
  void aShiftBesideTheModelsOwnSigmaSaysWhichItIs() {
    assertFindings("timescale Z\nlet sigma = 2*t\nlet f = t\ncheck f(«syntax: sigma(t)») > t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "floor(543339720*sqrt(2))",
        "mod(543339720*sqrt(2), 1)",
        "floor(tanh(20))",
        "exp(-740)",
        "1e-400"
      })
  void aValueWhoseDigitsAreNotSureComesWithANote(String expression) {
    assertThat(new Calculator(analyse("")).evaluate(Source.ofText("value", expression)).notes())
        .hasSize(1);
  }

  @Test
  void aFactAboutASolutionThatMayEndSaysSo() {
    String lines = "\nsimulate to 0.5\ncheck x > 0 # proved\nverify positivity # proved";
    assertThat(assertVerdicts("state x = 1\nx' = x^2" + lines).judgements())
        .allMatch(judgement -> judgement.summary().endsWith("as long as the solution exists"));
    assertThat(assertVerdicts("state x = 1\nx' = x" + lines).judgements())
        .noneMatch(judgement -> judgement.summary().contains("exists"));
  }

  @Test
  void nothingIsProvedPastTheEndOfTheScale() {
    assertLines("timescale [0, 1] ¶ state x = 1 ¶ x' = -x ¶ verify uniqueness to 5 # meaningless");
    assertLines(
        "timescale {0, 1} from 1 ¶ state x = 1 ¶ x^Δ = x ¶ verify lyapunov x^2 within 1 # meaningless");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timescale [0, sqrt(2)] | {3} ¶ check integral(if(t^2 < 2, 1, 0), 0, t) < 2 # true ¶ check integral(sign(t^2 - 2), sqrt(2), 3) < -1 # false",
        "timescale repeat([0, sqrt(2)], 3) ¶ check integral(if(t^2 < 2, 1, 0), sqrt(2), 3) > 1 # false",
        "timescale [0, pi] | [4, 5] ¶ check integral(sin(t), pi, 4) > 0 # false ¶ check exp_ts(1e16*sin(t), 4, pi) > 2 # false",
        "timescale [0, pi] | [4, 5] ¶ claim integral(t, 0, 5) ≈ 12.13157 # proved",
        "timescale repeat({0, sqrt(2)}, 3) ¶ check mu(3e17) == 0 # false ¶ check integral(1, 3e17, 3e17 + 3) == 0 # false",
        "timescale repeat({0, sqrt(2)}, 3) from 3e17 ¶ check t < 0 # false ¶ check mu(t) > 1 # true",
        "timescale P(pi, 1) ¶ check mu(rho(pi - exp(-t))) == 0 # true",
        "timescale R from 1 ¶ state x = 0 ¶ x' = 1 ¶ check x(t0 + exp(-50)) > 0 # true",
        "timescale [1, infinity) from 1 + exp(-50) ¶ check t > 1 # true ¶ check t0 == 1 # false",
        "timescale [0, 1] | [0, 1 + exp(-50)] ¶ check t <= 1 # false",
        "timescale [0, 1] | {2} from 1 - exp(-40) ¶ check sigma(t) > 1.5 # false ¶ check inf(sigma(t)) < 1.5 # true",
        "timescale [1e13, 1e13 + pi] | {2e13} ¶ check sigma(sigma(t)) == 2e13 # false",
        "timescale P(pi, 1) ¶ param p = pi in [pi - 1e-12, pi] ¶ check integral(mu(p + floor(t)), 0, 0.5) > 0.4 # false",
        "timescale [0, 5] | {pi} ¶ check integral(1e16, 3.1415926535897932, 3.1415926535897933) > 0.5 # true",
        "timescale {0} | [1 + 1e6*(3.141592653589793 - pi), 5] ¶ check integral(if(t > 1 - 3e-10, 1, 0), 0, 2) > 1 + 2.6e-10 # false",
        "timescale {2*n + floor(tanh(n/20)) for n in N} ¶ check integral(1, 0, 800) == 0 # false"
      })
  void anIrrationalPointIsNotTheFractionBesideIt(String model) {
    assertLines(model);
  }

  @Test
  void aLossAcrossGapsMayBeADrainInsideIntervals() {
    assertLines(
        "timescale P(1, 1) ¶ state x = 0.5 ¶ x^Δ = -x^σ/x - x^σ ¶ simulate to 0.2 ¶ verify positivity # false");
  }

  /** The first three are bistable, and the others have the solution 0 and one that leaves it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 0.4 ¶ x' = 0.1 + min(5, exp(x)/5 + sqrt(max(0, x - 100))) - x ¶ verify stability # false",
        "state x = 0.4 ¶ x' = 0.1 + min(5, exp(x)/5 + sqrt(max(0, 50 - t)*x)) - x ¶ verify stability # false",
        "state x = 1 ¶ x' = 4 - 3*max(0^max(0, x - 2), 0.1) - x ¶ verify stability # false",
        "param k = 0 ¶ state x = 0 ¶ x' = min(1, sqrt(abs(x)) + sqrt(k*abs(x))) ¶ verify uniqueness to 1 # false",
        "state x = 0 ¶ x' = min(1 - 0^abs(x), 0.5) ¶ verify uniqueness to 1 # false"
      })
  void aSlopeWhoseFormulaHasNoValueStillCounts(String model) {
    assertLines(model);
  }

  @ParameterizedTest
  @CsvSource({"sin(t)^2, true", "0^abs(sin(t)), false"})
  void onlyAContinuousForcingGivesAnAlmostPeriodicSolution(String forcing, boolean claimed) {
    String model = "timescale Z\nstate x = 1\nx^Δ = 2 - x/2 + %s\nverify stability # proved";
    String proof =
        assertVerdicts(model.formatted(forcing)).judgements().get(0).derivation().toString();
    assertThat(proof.contains("almost periodic")).isEqualTo(claimed);
  }
}
