package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.assertVerdicts;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedDigitsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"0.99 ≈ 0", "1.9 ≈ 1", "-1.9 ≈ -1", "0.019 ≈ 0.01", "0.009 ≈ 0.00", "1900 ≈ 1e3"})
  void oneDigitCannotBeCut(String claim) {
    assertVerdicts("claim " + claim + " # refuted");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          claim 2/3 ≈ 0.67 # proved;                                  rounded to 0.67
          claim 2/3 ≈ 0.7 # proved;                                   rounded to 0.7
          claim 0.4 ≈ 0 # proved;                                     rounded to 0
          claim 2/3 ≈ 0.66 # proved;                                  cut to 0.66, not rounded
          claim -1.99 ≈ -1.9 # proved;                                cut to -1.9, not rounded
          param a = 1 in [1, 1.09] ¶ claim a ≈ 1.0 # proved;          rounded or cut to 1.0
          state x = 1 ¶ x' = x ¶ simulate to 1 ¶ claim x(1) ≈ 2.71 # observed;   cut to 2.71, not rounded
          """)
  void theVerdictSaysWhichItWas(String model, String words) {
    assertThat(assertVerdicts(model.replace(" ¶ ", "\n")).judgements().get(0).summary())
        .endsWith(words);
  }
}
