package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.messageOf;

import org.hilger.Models;
import org.hilger.analysis.Findings;
import org.junit.jupiter.api.Test;

class CheckTest {
  @Test
  void constantsAreExactOrOutwardRounded() {
    assertVerdicts(
        """
        check 0.1 + 0.2 == 0.3                  # proved
        check 1 + 1e-30 > 1                     # proved
        check 1e-400 > 0                        # proved
        check 9^9^9 > 1e300                     # proved
        check sqrt(0.09) == 0.3                 # proved
        check sqrt(2)^2 > 2                     # unknown
        check sqrt(2)^2 >= 2                    # unknown
        check pi - pi == 0                      # proved
        check 3.141592653 < pi < 3.141592654    # proved
        check pi == 3.141592653589793           # refuted
        check abs(Gamma(0.5)^2 - pi) < 1e-11    # proved
        check 1/0 > 0                           # unknown
        check not sqrt(-1) > 0                  # unknown
        check 0*log(0) == 0                     # unknown
        check 1 > 0 or 1/0 > 0                  # proved
        """);
  }

  @Test
  void aCheckSpeaksOfAllTime() {
    assertVerdicts(
        """
        let λ = 0.5 + 0.2*sin(t) + 0.1*cos(sqrt(2)*t)
        assume λ in [0.2, 0.8]                  # proved
        check λ < 0.79                          # refuted
        check t < 1e12                          # refuted
        check exp(-t) > 0                       # proved
        check t/(1 + t) < 1                     # proved
        check t^2 - t + 1 > 0                   # proved
        check sin(t) + cos(t) < 1.42            # proved
        check sin(t) + cos(t) < 1.41            # refuted
        check mod(t, 7) <= 7                    # proved
        check abs(t - 123.456) > 1e-6           # refuted
        check 1/(t - 5)^2 > 0                   # unknown
        check sqrt(5 - t) >= 0                  # unknown
        check t/t == 1                          # unknown
        check if(t > 3, 0, 1) + t/100 > 0.5     # refuted
        check t - floor(t) < 0.999              # refuted
        """);
  }

  @Test
  void onlyThePointsOfTheScaleCount() {
    assertVerdicts(
        """
        timescale Z
        check (t - 0.5)^2 >= 0.25               # proved
        check abs(cos(pi*t)) > 0.99             # proved
        check sin(t) + cos(t) < 1.42            # proved
        check sigma(t) > t                      # proved
        check mu(t) == 1                        # proved
        check t != 1000                         # refuted
        """);
  }

  @Test
  void aVerdictHoldsForTheWholeRange() {
    assertVerdicts(
        """
        param Λ = 10 in [8, 12]
        param ν = 0.5 in [0.4, 0.6]
        param r = 1.5 in [sqrt(2), 2]
        param twice = 2*ν
        check Λ/ν <= 30                         # proved
        check Λ/ν < 30                          # refuted
        check ν*(1 - ν) <= 0.25                 # proved
        check twice - ν == ν                    # proved
        check twice < 1.1                       # refuted
        check r*r >= 2                          # unknown
        check sup(ν*sin(t)) <= 0.6              # proved
        check sup(ν*sin(t)) <= 0.55             # refuted
        claim ν ≈ 0.5                           # refuted
        claim ν ≈ 0.5 within 0.2                # proved
        """);
  }

  @Test
  void aRangeInTheTimeScaleCounts() {
    assertVerdicts(
        """
        param h = 0.1 in [0.05, 0.5]
        timescale h*Z
        check -1.9 in R+                        # proved
        check -2.1 in R+                        # refuted
        check sup(mu(t)) < 0.2                  # refuted
        check t < 5                             # refuted
        """);
  }

  @Test
  void regressivityIsAPropertyOfTheWholeFunction() {
    assertVerdicts(
        """
        timescale [0, 1] | {2, 5} | [9, infinity)
        check -0.24 in R+                       # proved
        check -0.25 in R+                       # refuted
        check -0.5 in R                         # proved
        check -1/3 in R                         # refuted
        check not -0.25 in R+                   # proved
        check -if(t < 3, 2, 0) in R+ or -if(t < 3, 0, 2) in R+   # refuted
        """);
  }

  @Test
  void aStateIsProvedOnlyThroughABox() {
    assertVerdicts(
        """
        state x = 1
        state y = 0
        x' = -x
        y' = x
        check x > 0                             # proved
        check x + y == 1                        # proved
        check x <= exp(-t/2)                    # observed
        check y < 1                             # unknown
        check y > 0                             # refuted
        check x > 1e-30                         # refuted
        check x^2 + 1 > 0                       # proved
        check x(1) < 0.37                       # observed
        check x(t0) == 1                        # proved
        check x^σ == x                          # proved
        assume y in [0, 0.5]                    # refuted
        """);
  }

  @Test
  void anUnderflowRefutesNothing() {
    assertVerdicts(
        "timescale Z\nstate x = 1\nx^Δ = -1e5*x^σ\ncheck x > 1e-999*x^σ # unknown\ncheck x^σ <= x # observed");
  }

  @Test
  void theEndsOfARangeAreSimulatedToo() {
    Findings findings =
        assertVerdicts(
            "param a = 1 in [1, 3]\nstate x = 0\nx' = a - x\ncheck x < 2 # refuted\ncheck x < 4 # proved\ncheck x <= 3*t # observed");
    assertThat(findings.diagnostics().get(0).message()).contains("with a = 3");
  }

  @Test
  void aRunThatFailsObservesNothing() {
    assertVerdicts(
        "state x = 1\nx' = x^2\ncheck x > t/2 # unknown\ncheck x < 5 # refuted\nclaim x(0.5) ≈ 2.0 within 1e-6 # observed\nclaim x(2) ≈ 1 # unknown");
  }

  @Test
  void aChaoticRunConfirmsAndRefutesNothing() {
    assertVerdicts(
        "timescale Z\nstate x = 0.3\nx^Δ = 3.9*x*(1 - x) - x\nclaim x(200) ≈ 0.123456 # unknown");
  }

  @Test
  void aPrintedNumberIsRoundedOrCut() {
    assertVerdicts(
        """
        claim 2/3 ≈ 0.667                       # proved
        claim 2/3 ≈ 0.666                       # proved
        claim 2/3 ≈ 0.668                       # refuted
        claim 2/3 ≈ 0.6660                      # refuted
        claim -2/3 ≈ -0.666                     # proved
        claim -2/3 ≈ 0.666                      # refuted
        claim 2/3e7 ≈ 6.7×10⁻⁸                  # proved
        claim 0.667 ≈ 0.666                     # refuted
        claim pi ≈ 355/113                      # proved
        claim pi ≈ 22/7                         # refuted
        """);
  }

  @Test
  void aClosedFormIsComparedAlongTheRun() {
    assertVerdicts(
        """
        state x = 0
        state v = 1
        x' = v
        v' = -x
        claim x ≈ sin(t)                        # observed
        claim x ≈ sin(1.00001*t)                # refuted
        claim x ≈ sin(t) within 1e-15           # unknown
        claim x(pi) ≈ 0.000                     # observed
        claim sin(2*t) ≈ 2*sin(t)*cos(t)        # observed
        """);
  }

  @Test
  void aBrokenLineHidesNothingOnTheOthers() {
    assertVerdicts(
        "param a = 1 +* 2\nparam b = 2\nparam c = 1\nparam c = 3\ncheck a > 0 # unknown\ncheck b > 3 # refuted\ncheck c < 2 # unknown");
  }

  @Test
  void aFailureIsOpenedUpToTheTermThatDecides() {
    String model =
        "let b1 = 0.3\nlet b2 = 0.886\nlet Γ2 = max(b1, b2)\nlet Γ1 = 0.39\ncheck \"(H2)\" Γ1 > 0 and «check-failed: Γ2 < Γ1»";
    assertThat(messageOf(model)).isEqualTo("(H2) Γ2 < Γ1 fails: Γ2 = b2 = 0.886, Γ1 = 0.39");
  }

  @Test
  void closeSidesGetEnoughDigits() {
    assertThat(messageOf("let a = 0.3000001\nlet b = 0.3\ncheck «check-failed: a < b»"))
        .contains("a = 0.3000001, b = 0.3");
  }

  @Test
  void anExtremumMayBeALimitOrInfinite() {
    assertVerdicts(
        """
        check inf(exp(-t)) > 0                  # unknown
        check inf(1/(1 + t)) >= 0               # proved
        check inf(exp(-t)) == 0                 # unknown
        check sup(t) - sup(t) == 0              # unknown
        check 1/sup(t + 1) > 0                  # unknown
        """);
  }

  @Test
  void theStartMayHaveARange() {
    assertVerdicts(
        "param a = 1 in [-2, 1]\ntimescale R from a\ncheck t0 >= 0 # refuted\ncheck t0 >= -2 # proved");
  }

  @Test
  void aRangeHidesNoShortFailure() {
    assertVerdicts(
        "timescale Z\nparam k = 0.5 in [0.4, 0.6]\ncheck -(k + if(mod(t, 365) == 200, 0.7, 0)) in R+ # refuted");
  }

  @Test
  void roundingRefutesNothing() {
    assertThat(
            Models.analyse("timescale 0.1*Z\nstate x = 0\nx^Δ = if(x < 1, 1, 0)\ncheck x <= 1")
                .verify()
                .judgements()
                .get(0)
                .verdict())
        .isNotEqualTo(Verdict.REFUTED);
    assertVerdicts(
        "timescale Z\nstate I = 1\nI^Δ = 8e9*(1 - exp(-0.3*I/8e9)) - 0.1*I\nsimulate to 1\nclaim I(1) ≈ 1.200000000 # observed");
  }

  /** The peak of an SIR epidemic is N − (γ/β)(1 + ln(β·S0/γ)). */
  @Test
  void aPeakBetweenRoundTimesIsSeen() {
    assertVerdicts(
        "state S = 990\nstate I = 10\nS' = -0.0004*S*I\nI' = 0.0004*S*I - 0.1*I\nlet peak = 1000 - 250*(1 + ln(3.96))\ncheck I < peak - 1e-4 # refuted\ncheck I < peak + 1e-4 # observed");
  }

  @Test
  void aRefusedRunObservesNothing() {
    assertVerdicts(
        "timescale Z\nstate x = 1\nx^Δ = 0\ncheck x > t/1e20 # unknown\nclaim x(1) ≈ 1 # unknown\nsimulate to 1e11");
  }
}
