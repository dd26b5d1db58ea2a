package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.analyse;
import static org.hilger.Models.assertVerdicts;

import org.hilger.analysis.Analysis;
import org.hilger.analysis.Calculator;
import org.hilger.diagnostic.Source;
import org.junit.jupiter.api.Test;

/** A check on lower or upper speaks of the true limit, which a bound only encloses. */
class LimitsTest {
  @Test
  void aBoundThatIsNotAttainedDecidesNothingInsideIt() {
    // y tends to 1 + sin(t − π/4)/√2, between 0.293 and 1.707; its bounds are 0 and 2.
    assertVerdicts(
        """
        state y = 1
        y' = 1 + sin(t) - y
        check upper(y) <= 1.8 # true
        check upper(y) >= 1.9 # false
        check lower(y) > 0 # true
        check lower(y) < 0.1 # false
        check upper(y) - lower(y) < 1.5 # true
        check y(50) >= lower(y) + 0.01 # true
        claim upper(y) ≈ 1.707 # true
        check upper(y) < 2.1 # proved
        check upper(y) > 2.1 # refuted
        claim upper(y) ≈ 3.00 # refuted""");
  }

  @Test
  void eachValueOfARangeHasItsOwnLimit() {
    var findings =
        assertVerdicts(
            """
            param L = 1 in [1, 2]
            state x = 1
            x' = L - x
            check upper(x) <= 1.01*L # true
            check upper(x) <= 1.1*L # proved
            check upper(x) <= 1.5 # refuted""");
    assertThat(findings.diagnostics())
        .anyMatch(d -> d.message().contains("with L = 2: upper(x) = 2"));
  }

  @Test
  void noBoundIsNoRefutation() {
    assertVerdicts(
        """
        state x = 1
        state y = 2
        x' = x - x*y
        y' = x*y - y
        check upper(x) < 1000 # true
        check lower(x) > 0 # true""");
  }

  @Test
  void aValueThatRestsOnAnAssumptionNamesIt() {
    // x rises to π, so the assumption is false, though the short run does not show it.
    Analysis slow =
        analyse("state x = 1\nx' = 0.001*x*sin(x)^2\nassume \"low\" x in [0, 2]\nsimulate to 10");
    assertThat(new Calculator(slow).evaluate(Source.ofText("value", "upper(x)")).notes())
        .containsExactly("upper(x) has this value only if low, which is not proved");
    Analysis bistable =
        analyse("state x = 0.1\nx' = 0.1 + 4*x^2/(1 + x^2) - 1.5*x\nassume \"low\" x in [0, 0.12]");
    assertThat(bistable.verify().outlook().contraction().orElseThrow().assumptions())
        .containsExactly("low");
  }
}
