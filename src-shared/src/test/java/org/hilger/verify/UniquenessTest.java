package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.assertVerdicts;
import static org.hilger.Models.eval;
import static org.hilger.Models.messageOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UniquenessTest {
  private static final String SIR =
      "extends fractional_sir\nparam α = 0.85\nparam β = 0.5\nparam γ = 0.2\nstate S = 0.99\nstate I = 0.01\nstate R = 0\n";

  @Test
  void thePublishedTestGivesItsLargestTime() {
    // L = 1, and Γ(1.85)^(1/0.85) = 0.93632.
    assertThat(messageOf(SIR + "«contraction: verify uniqueness to 40»"))
        .contains("L = 1;", "up to t = 0.9363", "holds all the same");
    assertFindings(SIR + "verify uniqueness to 0.9363");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state x = 1 ¶ state y = 0 ¶ D^0.9 x = y ¶ D^0.5 y = -sin(x) ¶ verify uniqueness to 9 # proved",
        "state x = 1 ¶ D^0.9 x = -t*x ¶ verify uniqueness to 9 # proved",
        "state x = 0 ¶ D^0.9 x = sqrt(x) ¶ verify uniqueness to 1 # unknown",
        "state x = 0 ¶ D^0.9 x = if(x > 0, 1, 0) ¶ verify uniqueness to 1 # unknown",
        "state x = 1 ¶ D^0.9 x = 1/(2 - t) ¶ simulate to 1 ¶ verify uniqueness to 1 # proved ¶ verify uniqueness to 3 # unknown",
        "state x = 1 ¶ D^0.9 x = x^2 ¶ simulate to 0.1 ¶ verify uniqueness to 9 # unknown",
        "state x = 0.5 ¶ D^0.9 x = x - x^2 - 0.1 ¶ assume x in [0, 1] # observed ¶ verify uniqueness to 9 # conditional",
        "state S = 9 ¶ state I = 1 ¶ D^0.9 S = -S*I/(S + I) ¶ D^0.9 I = S*I/(S + I) - I ¶ verify uniqueness to 9 # proved",
        "timescale Z ¶ state x = 1 ¶ x^Δ = -x^σ ¶ verify uniqueness to 9 # unknown",
        "state x = 1 ¶ state y = 0 ¶ D^0.3 x = -x ¶ D^0.9 y = x ¶ check x + y <= 1.5 # refuted ¶ verify positivity # proved",
        "state x = 1 ¶ state y = 0 ¶ D^0.3 x = -x ¶ D^0.3 y = x ¶ check x + y <= 1.5 # proved",
        "state x = 1 ¶ D^0.5 x = 1 - x ¶ verify permanence # unknown ¶ verify stability # unknown",
        "state x = 1 ¶ D^0.5 x = -x ¶ verify lyapunov x^2 within 1 # unknown"
      })
  void onlyWhatCarriesOverToCaputoSystemsIsProved(String model) {
    assertVerdicts(model.replace(" ¶ ", "\n"));
  }

  @Test
  void theReproductionNumberCarriesOver() {
    assertThat(eval(SIR, "reproduction_number()")).isCloseTo(2.5, within(1e-9));
  }
}
