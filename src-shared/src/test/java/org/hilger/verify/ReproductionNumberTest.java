package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;

import java.util.stream.Collectors;
import org.hilger.expr.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each expected value is F/V, worked out from the terms as a paper would sort them. */
class ReproductionNumberTest {
  private static final String OPEN = "state S = 50\nstate I = 1\nstate M = 3\n";
  private static final String CLOSED =
      "state S = 900\nstate I = 10\nstate R = 40\nstate D = 50\ninfected I\n";

  private static void assertValue(String model, double expected) {
    assertThat(eval(model.replace(" ¶ ", "\n"), "reproduction_number()"))
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  /** Without infection S = 100 and M = 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (0.04 - 0.02*M/(1 + M))*S*I;      - I/2;                          6
          0.04*S*I - 0.02*M/(1 + M)*S*I;    - I/2;                          6
          0.04*S*I - 0.25*0.04*S*I;         - I/2;                          6
          0.06*S*I/(1 + M);                 - I/2;                          6
          0.03*S*I*exp(1 - M);              - I/2;                          6
          0.03*S*I;                         - I/2 - 0.01*I*(S + I);         2
          0.03*S*I;                         - I/2 - M*I;                    2
          0.03*S*I;                         - (1 - M/(1 + M))*I;            6
          3*S*I/(S + I);                    - I/2 - I/(1 + I);              2
          """)
  void newInfectionsAreTheTermsAsWritten(String incidence, String losses, double expected) {
    assertValue(
        OPEN
            + "infected I\nM' = 1 - M + I\nS' = 10 - 0.1*S - (%s)\nI' = %s %s"
                .formatted(incidence, incidence, losses),
        expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          I' = (0.03*S - 0.5)*I;                              6
          I' = I*(0.03*S - 0.5 - 0.01*(S + I));               2
          I' = g*I ¶ let g = 0.03*S - 0.5;                    6
          I' = change ¶ let change = 0.03*S*I - I/2;          6
          I' = 0.5*I*(0.06*S - 1);                            6
          """)
  void aRatePerHeadIsOpened(String equation, double expected) {
    assertValue(OPEN + "infected I\nM' = 1 - M\nS' = 10 - 0.1*S - 0.03*S*I\n" + equation, expected);
  }

  /** Without infection S = 100 and M = 9, so q = 0.9. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          E' = 0.02*S*I - E ¶ I' = (1 - q)*E - I ¶ Q' = q*E - Q;                      0.2
          E' = 0.02*S*I - E ¶ I' = E - q*E - I ¶ Q' = q*E - Q;                        0.2
          E' = 0.02*S*I - E ¶ I' = E - q*I - I/10 ¶ Q' = q*I - Q;                     2
          E' = (1 - q)*0.02*S*I - E ¶ I' = E - I ¶ Q' = q*0.02*S*I - Q;               0.2
          E' = 2*S*I/(S + E + I + Q) - E ¶ I' = (1 - q)*E - I ¶ Q' = q*E - Q;         0.2
          """)
  void aShareThatDependsOnAStateIsKeptWhole(String equations, double expected) {
    assertValue(
        OPEN
            + "state E = 1\nstate Q = 0\ninfected E, I, Q\nlet q = M/(1 + M)\nM' = 9 - M\n"
            + "S' = 10 - 0.1*S - 0.02*S*I\n"
            + equations,
        expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          infected I ¶ I' = 3*(1 - I - R)*I - I/2 ¶ R' = I/4 - R;                                            6
          infected I ¶ I' = 3*(1 - I)*I - I/2 ¶ R' = I/4 - R;                                                6
          infected I ¶ I' = 0.1*(30*(1 - I - R) - 1)*I - 0.4*I ¶ R' = I/4 - R;                               6
          infected I ¶ state N = 5 ¶ N' = 4 - N ¶ I' = (N - I - R)*I - I/2 ¶ R' = 1 + I/4 - R;               6
          infected I, R ¶ I' = 9*(1 - I)*R - I ¶ R' = 4*(1 - R)*I - R;                                       6
          infected I, R ¶ state S = 1 ¶ S' = 1 - S - 9*S*R ¶ I' = 9*S*R - I ¶ R' = 4*(1 - R)*I - R;          6
          """)
  void theSusceptibleMayBeThoseWhoAreLeft(String equations, double expected) {
    assertValue("state I = 0.1 ¶ state R = 0.1 ¶ " + equations, expected);
  }

  /** Without infection S = 100 and M = 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          W' = 6*I - W;                          6
          W' = 6*exp(1 - M)*I - W;               6
          W' = 12*M/(1 + M)*I - W;               6
          W' = 6*I - W - 0.01*S*W;               3
          W' = 6*I + 0.5*W*(1 - W) - W;          12
          """)
  void whatHappensToAPathogenIsATransition(String equation, double expected) {
    assertValue(
        OPEN
            + "state W = 1\ninfected I, W\nM' = 1 - M\nS' = 10 - 0.1*S - 0.01*S*W\nI' = 0.01*S*W - I\n"
            + equation,
        expected);
  }

  @Test
  void thoseWhoAreSentElsewhereAreNotInfected() {
    assertValue(
        OPEN
            + "infected I ¶ S' = 10 - 0.1*S - 0.04*S*I ¶ I' = 0.04*S*I - 0.01*S*I - I/2 ¶ M' = 0.01*S*I - M",
        6);
  }

  @ParameterizedTest
  @CsvSource({"2*S*I/(S + E + I + R), 4", "S*I/500, 3.64"})
  void aCounterOfCasesIsNoPartOfThePopulation(String incidence, double expected) {
    assertValue(
        CLOSED.replace("infected I", "infected E, I")
            + "state E = 0 ¶ state C = 500 ¶ let new = "
            + incidence
            + " ¶ S' = -new ¶ E' = new - E ¶ I' = E - I/2 ¶ D' = I/10 ¶ R' = 0.4*I ¶ C' = E",
        expected);
  }

  @Test
  void thoseWhoSurviveAStepAreNoNewInfections() {
    assertValue(
        "timescale Z ¶ state S = 50 ¶ state I = 1 ¶ infected I ¶ S^Δ = 10 + 0.9*S*exp(-I/100) - S ¶ "
            + "I^Δ = 0.9*(S*(1 - exp(-I/100)) + 0.5*I) - I",
        0.9 / (1 - 0.45));
  }

  @Test
  void theRecoveredStartAmongTheFullySusceptible() {
    assertValue(
        CLOSED
            + "S' = -S*I/500 ¶ I' = S*I/500 + R*I/5000 - I/2 ¶ R' = 0.4*I - R*I/5000 ¶ D' = I/10",
        3.8);
  }

  /** M tends to K, so R₀ = 3/(1 + K); that M starts at its other equilibrium changes nothing. */
  @Test
  void aRangeHasTheEquilibriumOfItsPoints() {
    assertVerdicts(
        """
        param K = 4 in [3, 5]
        state S = 0.99
        state I = 0.01
        state M = 0
        infected I
        S' = -0.3*S*I/(1 + M)
        I' = 0.3*S*I/(1 + M) - 0.1*I
        M' = I + M*(1 - M/K)
        check reproduction_number() > 2 # refuted
        check reproduction_number() in [0.49, 0.76] # proved""");
  }

  /** In each, I grows from any small start, though F/V at I = 0 is 0.5. */
  @ParameterizedTest
  @ValueSource(strings = {"if(I > 0, 3*S*W, 0)", "3*W*sign(I)", "if(I > 0, 1e-101, 0)"})
  void aGainThatAJumpSwitchesOnIsNotOverlooked(String gain) {
    assertVerdicts(
        "state S = 1\nstate I = 0.1\nstate W = 0\ninfected I\nS' = 1 - S\nW' = 2*I - W\nI' = 0.5*S*I - I + "
            + gain
            + "\ncheck reproduction_number() < 1 # false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"if(S + I > 0, 3*S*I/(S + I), 0)", "if(I > 0, 0.03*S*tanh(I), 0)"})
  void aGuardThatChangesNothingKeepsTheValue(String incidence) {
    assertValue(
        OPEN + "infected I ¶ M' = 1 - M ¶ S' = 10 - 0.1*S ¶ I' = " + incidence + " - I/2", 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k*if(S < 1.2, 1, 0)\nparam k = 0 in [0, 1]",
        "k*0^max(0, S - 1.2)\nparam k = 0 in [0, 1]",
        "if(S < 1.2, 1, 0)\nstate H = 1e9\nH' = 1e9 - H"
      })
  void aSystemThatJumpsMayHaveNoEquilibrium(String inflow) {
    assertVerdicts(
        "state S = 1\nstate I = 0.1\ninfected I\nI' = 0.1*S*I - I\nS' = 1 - S + "
            + inflow
            + "\ncheck reproduction_number() < 1 # meaningless");
  }

  @Test
  void aNegativeEntryIsNotDropped() {
    assertVerdicts(
        """
        state S = 1
        state A = 1
        state B = 1
        infected A, B
        S' = 1 - S
        A' = S*(A - 2*B) - A
        B' = S*A - B
        check reproduction_number() > 1 # meaningless""");
  }

  /** F/V is 0.004·S. D holds the dead, and R may. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          S' = -S*I/500 ¶ I' = S*I/500 - I/2 ¶ R' = 0.4*I ¶ D' = I/10;                            3.64
          S' = R - S*I/500 ¶ I' = S*I/500 - I/2 ¶ R' = 0.4*I - R ¶ D' = I/10;                     3.8
          S' = 0.4*I - S*I/500 ¶ I' = S*I/500 - I/2 ¶ R' = -R ¶ D' = I/10;                        3.64
          S' = -2*S*I/(S + I + R) ¶ I' = 2*S*I/(S + I + R) - I/2 ¶ R' = 0.4*I ¶ D' = I/10;        4
          """)
  void theDeadAreNotSusceptible(String equations, double expected) {
    assertValue(CLOSED + equations, expected);
  }

  @Test
  void theTextSaysWhatWasCounted() {
    String model = CLOSED + "S' = -S*I/500\nI' = S*I/500 - I/2\nR' = 0.4*I\nD' = I/10";
    assertThat(
            analyse(model).verify().outlook().reproductionLines().stream()
                .map(line -> ((Line.Remark) line).text())
                .collect(Collectors.joining(" ")))
        .contains("S = 910", "start in R and D stay there", "those in S*I/500.");
    assertThat(messageOf(model + "\nclaim «claim-failed: reproduction_number() ≈ 4.00»"))
        .contains("those in S*I/500;");
  }
}
