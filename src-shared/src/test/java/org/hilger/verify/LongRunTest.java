package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.eval;

import java.util.List;
import org.hilger.Models;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.expr.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are equilibria and thresholds in closed form. Each trap defeats a nearly right
 * rule. A line that gets no verdict is marked with its truth; see {@link Models#assertVerdicts}.
 */
class LongRunTest {
  private static String lines(String model) {
    return model.replace(" ¶ ", "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          timescale 2^N ¶ state x = 5 ¶ x^Δ = 1 - 0.5*x^σ;                                      2;    2
          state x = 1 ¶ x' = 2 + sin(t) - x;                                                    1;    3
          state x = 1 ¶ x' = if(t < 50, 100, 3) - x;                                            3;    3
          param a = 1 in [0.5, 2] ¶ state x = 1 ¶ x' = 4 - a*x;                                 2;    8
          timescale Z ¶ state x = 1 ¶ x^Δ = 3*x - (1 + 4*x)*x^σ;                                0.5;  0.5
          state x = 1 ¶ state y = 1 ¶ x' = y*(1 - x) - x ¶ y' = 3 - y;                          0.75; 0.75
          state x = 1 ¶ x' = 2 + x - x^2;                                                       2;    2
          state x = 1 ¶ state y = 1 ¶ x' = 1 + 0.999*y - x ¶ y' = x - y;                        1000; 1000
          state x = 1 ¶ state y = 1 ¶ x' = 6 - 2*x - x*y ¶ y' = 1 - y;          2;    2
          """)
  void boundsAreTheKnownLimits(String model, double lower, double upper) {
    assertThat(eval(lines(model), "lower(x)")).isCloseTo(lower, withinPercentage(1e-5));
    assertThat(eval(lines(model), "upper(x)")).isCloseTo(upper, withinPercentage(1e-5));
  }

  @Test
  void aPredatorIsBoundedThroughAWeightedTotal() {
    String model = "state x = 1\nstate y = 1\nx' = x*(1 - x) - x*y\ny' = 3*x*y - y";
    assertThat(eval(model, "upper(y)")).isBetween(2.0 / 3, 6.0001);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          a large z(0) blows x up before z settles; state z = 1 ¶ state x = 1 ¶ z' = 1 - z ¶ x' = 1 + max(0, z - 2)*x^2 - x ¶ verify permanence # false
          a limit on a switch is approached from its off side; timescale Z ¶ state y = 0.5 ¶ state x = 1 ¶ y^Δ = 1 - y^σ ¶ x^Δ = if(y >= 1, 1, 0) - x^σ ¶ verify permanence # false
          a closed population above the threshold stays infected; state S = 0.05 ¶ state I = 0.05 ¶ S' = -S*I + 0.5*I ¶ I' = S*I - 0.5*I ¶ infected I ¶ verify extinction # false
          a loss rate without bound carries x = 1 − t/20 through 0; state x = 1 ¶ state y = 1 ¶ x' = -0.1*x/(x + y) ¶ y' = -0.1*y/(x + y) ¶ simulate to 9 ¶ verify positivity # false
          a quotient that grows like y blows the solution up; state x = 1 ¶ state y = 1 ¶ x' = x^2*y/(x^2 + y) ¶ y' = x*y ¶ state z = 1 ¶ z' = 1 - z ¶ simulate to 0.1 ¶ check upper(z) < 2 # meaningless
          the solution ends where its inflow has no value; state x = 1 ¶ x' = 1 + sqrt(500 - t) - x ¶ verify permanence # false
          a bounded scale has no long run; timescale [0, 5] ¶ state x = 1 ¶ x' = 1 - x ¶ verify permanence # meaningless
          a Hill function gives two attractors; state x = 0.1 ¶ x' = 0.1 + 3*x^4/(1 + x^4) - x ¶ verify permanence # proved ¶ verify stability # false
          a switch with slope 0 gives the attractors 1 and 2; state x = 1 ¶ x' = 1 + if(x > 1.5, 1, 0) - x ¶ verify stability # false
          a loop gain of exactly 1 conserves x + y; state x = 1 ¶ state y = 2 ¶ x' = (0.1 + 0.2)*y - 0.3*x ¶ y' = 0.3*x - 0.3*y ¶ verify stability # false
          an explicit loss overshoots by the factor −1.5; timescale Z ¶ state x = 1 ¶ x^Δ = 1 - 2.5*x ¶ verify positivity # refuted ¶ verify stability # false
          a cycle of shifted inflows turns the step's sign; timescale Z ¶ state x = 1 ¶ state y = 1 ¶ x^Δ = 3*y^σ - x^σ ¶ y^Δ = 3*x^σ - y^σ ¶ verify positivity # refuted
          one step empties the state for good; timescale Z ¶ state x = 1 ¶ x^Δ = if(t < 1, -x, x - x*x^σ) ¶ verify permanence # false
          an epidemic's final size depends on its start; timescale Z ¶ state S = 0.5 ¶ state I = 0.4 ¶ S^Δ = -S*I ¶ I^Δ = S*I - I/2 ¶ verify positivity # proved ¶ verify stability # false
          a pole of the loss rate carries x = cos t through 0; state x = 1 ¶ x' = -tan(t)*x ¶ simulate to 1 ¶ verify positivity # false
          a pole behind a switch empties the state at t = 1; state x = 1 ¶ x' = -x*if(t < 1, 1/(1 - t), 0) ¶ simulate to 0.5 ¶ check x > 0 # observed
          a pole that a switch hides does no harm; state x = 1 ¶ x' = -x*if(t > 2, 1/t, 0) ¶ verify positivity # proved
          an assumption fails after the run, as y falls to 0.1; state x = 1 ¶ state y = 1 ¶ x' = 1 + 0.9*sin(t/100) - x ¶ y' = x - y ¶ assume x in [0.5, 2] # observed ¶ check lower(y) < 0.3 # true
          a reservoir outside the infected line gives 8 cases for one; state S = 9 ¶ state W = 0 ¶ state I = 1 ¶ S' = 1 - S*W - S ¶ I' = S*W - I ¶ W' = 8*I - W ¶ infected I ¶ check reproduction_number() < 1 # false
          an incidence that jumps at I = 0 always invades; state S = 9 ¶ state I = 1 ¶ S' = 1 - S ¶ I' = if(I > 0, S, 0) - I ¶ infected I ¶ check reproduction_number() < 1 # false
          a transfer leaves shifted and arrives unshifted; timescale Z ¶ state S = 1 ¶ state I = 1 ¶ S^Δ = 1 - (1 + 3*sin(pi*t/2)^2*9)*S^σ - S^σ/9 ¶ I^Δ = (1 + 3*sin(pi*t/2)^2*9)*S - I^σ/9 ¶ check upper(I) <= 9 # false
          two states persist only through each other; state x = 0.1 ¶ state y = 0.1 ¶ x' = y*(1 - x)/2 - x/10 ¶ y' = x*(1 - y) - y/5 ¶ infected x, y ¶ verify permanence # proved
          the stated solution is not among the positive ones; state x = 0 ¶ x' = x*(1 - x) ¶ verify permanence # proved ¶ check x < 0.5 # observed ¶ check lower(x) == 0 # true
          """)
  void aNearlyRightRuleProvesNothingFalse(String trap, String model) {
    assertVerdicts("# " + trap + "\n" + lines(model));
  }

  private static String sir(String beta) {
    return "param β = "
        + beta
        + "\nstate S = 9\nstate I = 1\nstate R = 0\nlet N = S + I + R\nS' = 1 - β*S*I/N - 0.1*S\nI' = β*S*I/N - 0.5*I\nR' = 0.4*I - 0.1*R\ninfected I\n";
  }

  @Test
  void theThresholdIsSharp() {
    assertVerdicts(
        sir("0.4999")
            + "verify extinction # proved\nverify permanence # refuted\nverify stability # proved");
    assertVerdicts(
        sir("0.5001")
            + "verify extinction # refuted\nverify permanence # proved\nverify stability # proved");
    assertVerdicts(
        sir("0.5")
            + "verify extinction # true\nverify permanence # false\ncheck reproduction_number() < 1 # false");
  }

  /** With waning, seasons or gaps, "true" rests on Runge–Kutta runs and steps from 40 starts. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SEIR; proved; S' = 1 - S*I - S/9 ¶ E' = S*I - E ¶ I' = E/2 - I/5 ¶ R' = I/10 - R
          two stages share the new infections; proved; S' = 1 - S*(I + E/3) - S/9 ¶ E' = 0.7*S*(I + E/3) - E ¶ I' = 0.3*S*(I + E/3) + E - I ¶ R' = I - R
          E + I is an SIR model, and E − I decays; true; S' = 1 - S*(I + E) - S/9 ¶ E' = S*I - E ¶ I' = S*E - I ¶ R' = I - R
          immunity wanes; true; S' = 1 - S*I - S/9 + R ¶ E' = S*I - E ¶ I' = E/2 - I ¶ R' = I/2 - 1.1*R
          R has two attractors; false; S' = 1 - S*I - S/9 ¶ E' = S*I - E ¶ I' = E/2 - I/5 ¶ R' = I/99 + 3*R^4/(1 + R^4) - R
          quadratic incidence has two endemic equilibria; false; S' = 1 - S*I^2 - S/9 ¶ E' = S*I^2 - E ¶ I' = E - I ¶ R' = I - R
          transmission is seasonal; true; S' = 1 - (2 + sin(t))*S*I - S/9 ¶ E' = (2 + sin(t))*S*I - E ¶ I' = E - I ¶ R' = I - R
          logistic hosts make the equilibrium unstable; false; S' = S - S^2/99 - S*I ¶ E' = S*I - E ¶ I' = E - I ¶ R' = I - R
          the scale has gaps; true; timescale Z ¶ S^Δ = 1 - S^σ*I - S^σ/9 ¶ E^Δ = S^σ*I - E^σ ¶ I^Δ = E - I^σ ¶ R^Δ = I - R^σ
          """)
  void aVolterraFunctionNeedsItsExactShape(String trap, String mark, String equations) {
    Findings findings =
        assertVerdicts(
            "state S = 1\nstate E = 1\nstate I = 1\nstate R = 1\ninfected E, I\n"
                + lines(equations)
                + "\nverify stability # "
                + mark);
    assertThat(findings.judgements().get(0).summary().contains("by a Volterra function"))
        .as(trap)
        .isEqualTo(mark.equals("proved"));
  }

  @Test
  void aLongChainOfInfectedStatesHasASharpReproductionNumber() {
    String model =
        """
        state S = 1 ¶ state A = 1 ¶ state I = 1 ¶ state H = 1 ¶ state C = 1 ¶ infected A, I, H, C
        S' = 1 - S*(A + I + H/10) - S ¶ A' = S*(A + I + H/10) - 5*A ¶ I' = A/99 - 6*I
        H' = I/99 + C/999 - 7*H ¶ C' = H/99 - 8*C
        """;
    double timeInI = 1.0 / 5 / 99 / 6;
    double timeInH = timeInI / 99 / (7 - 1.0 / 999 / 99 / 8);
    assertThat(eval(lines(model), "reproduction_number()"))
        .isCloseTo(1.0 / 5 + timeInI + timeInH / 10, withinPercentage(1e-6));
  }

  @Test
  void aRangeIsRefutedWithValuesToPasteIn() {
    Findings findings =
        assertVerdicts(
            sir("0.3 in [0.2, 0.6]")
                + "verify extinction # refuted\ncheck reproduction_number() < 1 # refuted\ncheck reproduction_number() < 1.3 # proved");
    assertThat(findings.diagnostics())
        .hasSize(2)
        .allMatch(d -> d.message().contains("with β = 0.6"));
  }

  @Test
  void aRangeThatIsTooWideAsAWholeIsProvedInParts() {
    Findings findings =
        assertVerdicts(
            "param k = 1 in [1, 3]\nstate x = 1\nstate y = 1\nx' = 0.8*k*y - k*x\ny' = x - y\ninfected x, y\nverify extinction # proved");
    assertThat(findings.judgements().get(0).summary()).contains("parts of the ranges");
  }

  @Test
  void aProofNamesTheAssumptionsThatItNeedsAndNoFalseOne() {
    String model =
        "state S = 9\nstate I = 1\nlet λ = 0.9*I/(S + I)\nS' = 1 - λ*S - 0.1*S\nI' = λ*S - 0.5*I\n";
    Findings findings =
        assertVerdicts(
            model
                + "assume \"(A)\" λ in [0.01, 1] # observed\nassume \"(B)\" S in [0, 99] # proved\nverify permanence # conditional\ncheck lower(I) > 0 # conditional");
    assertThat(findings.judgements().get(2).summary()).startsWith("if (A) holds");
    assertVerdicts(model + "assume λ in [0.2, 1] # refuted\nverify permanence # true");
  }

  @Test
  void anAssumptionThatFailsOnlyLaterIsRefuted() {
    assertVerdicts(
        "state x = 1\nx' = -x/1000\nassume x in [0.5, 1] # refuted\nverify permanence # refuted");
  }

  @Test
  void theGammaTestShowsBothSidesAndItsTable() {
    String model =
        "timescale Z\nstate x = 1\nstate y = 1\nx^Δ = 1 + 0.1*y - 0.5*x^σ\ny^Δ = 2*x - 0.8*y^σ\n«gamma-inequality: verify stability»";
    Diagnostic finding = Models.assertFindings(model).get(0);
    assertThat(finding.severity()).isEqualTo(Severity.INFORMATION);
    assertThat(finding.fullMessage())
        .contains("Γ₂ = b(x) = 2, Γ₁ = a(x) = 0.5", "loop gain 0.7071");
    Findings open =
        assertVerdicts(
            "state x = 1\nstate y = 1\nx' = 1 + y - x\ny' = 4*x - y\nverify stability # false");
    assertThat(open.diagnostics())
        .singleElement()
        .matches(
            d -> d.code() == Code.GAMMA_INEQUALITY && d.fullMessage().contains("loop gain 2,"));
    assertThat(open.judgements().get(0).derivation())
        .contains(
            new Line.Table(
                List.of("State", "Least loss rate a", "Effect b"),
                List.of(List.of("x", "1", "4"), List.of("y", "1", "1"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Z; sin(t); true",
        "2^N; sin(t); false",
        "R; sin(t^2); false",
        "R; mod(t, 1); false"
      })
  void almostPeriodicityIsClaimedOnlyWhereItsTheoremApplies(
      String scale, String forcing, boolean claimed) {
    Findings findings =
        assertVerdicts(
            "timescale "
                + scale
                + "\nstate x = 1\nx^Δ = 2 + "
                + forcing
                + " - 0.5*x^σ\nsimulate to 4\nverify stability # proved");
    assertThat(findings.judgements().get(0).derivation().toString().contains("almost periodic"))
        .isEqualTo(claimed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          S' = -0.002*S*I ¶ I' = 0.002*S*I - I/2 ¶ R' = I/2;                                     4
          S' = R - S - 0.002*S*I ¶ I' = 0.002*S*I - I/2 ¶ R' = I/2 + S - R;                      2
          S' = -S*I/500 ¶ I' = S*I/500 - I/2 ¶ R' = I/2 ¶ state C = 500 ¶ C' = S*I/500;          4
          S' = -S*I/500 ¶ I' = S*I/500 - I/2 ¶ R' = I/2 ¶ state W = 500 ¶ W' = 5*I - W;          4
          S' = 2 - S*if(I > 0, I, 0) - S ¶ I' = S*if(I > 0, I, 0) - I ¶ R' = I - R;              2
          S' = 2 - S*max(0, I) - S ¶ I' = S*max(0, I) - I ¶ R' = I - R;                          2
          S' = S*(1 - S/50) - S*I ¶ I' = S*I - 10*I ¶ R' = I - R;                                5
          S' = 2 - S*(1 - exp(-I/4)) - S ¶ I' = S*(1 - exp(-I/4)) - I ¶ R' = I - R;              0.5
          """)
  void reproductionNumbers(String equations, double expected) {
    assertThat(
            eval(
                "state S = 900\nstate I = 10\nstate R = 90\ninfected I\n" + lines(equations),
                "reproduction_number()"))
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          R;        -2*x - x*y;     -2*y + x^2;     x^2 + y^2;          proved
          0.5*Z;    -2*x - x*y;     -2*y + x^2;     x^2 + y^2;          proved
          Z;        -2*x - x*y;     -2*y + x^2;     x^2 + y^2;          refuted
          2^N;      -x/10;          -y/10;          x^2 + y^2;          refuted
          2^N;      -x^σ;           -y^σ;           x^2 + y^2;          proved
          R;        -sin(x) + y/9;  -y;             x^2 + y^2;          proved
          R;        -x^3;           -y;             x^2 + y^2;          proved
          R;        y;              -x;             x^2 + y^2;          refuted
          R;        -x;             -y;             x^2;                refuted
          R;        1 - x;          -y;             x^2 + y^2;          refuted
          R;        -x;             -y;             exp(3*t)*x^2 + y^2; false
          R;        1e-12*x - x^3;  -y;             x^2 + y^2;          false
          """)
  void lyapunovFunctions(String scale, String dx, String dy, String v, String verdict) {
    assertVerdicts(
        "timescale %s\nstate x = 0.1\nstate y = 0.1\nx^Δ = %s\ny^Δ = %s\nverify lyapunov %s within 1 # %s"
            .formatted(scale, dx, dy, v, verdict));
  }
}
