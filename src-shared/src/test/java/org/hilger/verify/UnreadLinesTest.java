package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.analyse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilger.analysis.Findings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadLinesTest {
  private static final String MODEL =
      """
      state S = 1
      state I = 1
      S' = 1 - S - S*I
      I' = S*I - 2*I
      infected I
      check 2 > 1
      verify extinction
      check I >= 0
      check upper(S) < 2
      check reproduction_number() < 1
      """;

  private static Findings with(String line) {
    return analyse(MODEL + line.replace(" ¶ ", "\n")).verify();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "each year I jumps to 9*I",
        "at 1*N: I = I*)",
        "I(0) = 5",
        "I(t + 1) = 9*I",
        "dJ/dt = I",
        "i' = 9*I",
        "param k = 1 ¶ k' = k",
        "infected I J",
        "infected J",
        "parm k = 1",
        "param \"k\" = 1",
        "model m k = 1",
        "param k = 1, m = 2",
        "k = 3",
        "param t = 1",
        "allow (regressivity ¶ each year I jumps to 9*I",
        "allow regressivity timescale Z",
        "§"
      })
  void aLineThatMayBePartOfTheSystemLeavesItsSolutionsUnknown(String line) {
    Findings findings = with(line);
    assertThat(findings.judgements().get(0).verdict()).isEqualTo(Verdict.PROVED);
    assertThat(findings.judgements().subList(1, 5))
        .allSatisfy(
            judgement -> {
              assertThat(judgement.verdict()).isEqualTo(Verdict.UNKNOWN);
              assertThat(judgement.summary())
                  .containsPattern("line 1[12] has an error, and may be part of the system");
            });
    assertThat(findings.outlook().reproductionNumber()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check S = 1",
        "check (S > ",
        "claim S(1) 2",
        "verify stabilty",
        "let unused = (S +",
        "param unused = ",
        "model two words"
      })
  void aBrokenQuestionOrUnusedNameSpoilsNothingElse(String line) {
    Findings findings = with(line);
    assertThat(findings.diagnostics()).anyMatch(finding -> finding.isError());
    assertThat(findings.judgements().subList(0, 5))
        .allMatch(judgement -> judgement.verdict() == Verdict.PROVED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time scale Z\ncheck mu(t) == 0",
        "Timescale = Z\ncheck mu(t) == 0",
        "extends \"BASE\"\nparameter b = 0.9\ncheck b < 0.5",
        "extends \"BASE\"\nparam a = 1, b = 0.9\ncheck b < 0.5"
      })
  void whatALineMeantToReplaceIsNotUsed(String text, @TempDir Path folder) throws IOException {
    Path base = Files.writeString(folder.resolve("base.hilger"), "param b = 0.1");
    assertThat(
            analyse(text.replace("BASE", base.toString())).verify().judgements().get(0).verdict())
        .isEqualTo(Verdict.UNKNOWN);
  }
}
