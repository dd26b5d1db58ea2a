package org.hilger.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.eval;

import java.util.List;
import java.util.Map;
import org.hilger.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
  private static RunJob job(String text) {
    return new RunJob(Models.analyse(text), RunRequest.inEditor(0));
  }

  @Test
  void arrowsFollowTheNames() {
    String model =
        """
        param Λ = 1
        param β = 1
        param σ = 1
        param p = 0.3
        param ν = 1
        param k = 0.1
        state S = 1
        state E = 1
        state I = 1
        state W = 1
        state C = 0
        let λ = β*I
        S' = Λ - λ*S^σ - ν*S
        E' = λ*S - (σ + ν)*E
        I' = p*σ*E - ν*I
        W' = (1 - p)*σ*E + k*I
        C' = λ*S
        """;
    assertThat(
            Flows.of(job(model)).stream()
                .map(arrow -> arrow.from() + ">" + arrow.to() + " " + arrow.label()))
        .containsExactlyInAnyOrder(
            "-1>0 Λ",
            "0>1 λ·S",
            "0>-1 ν·S",
            "1>2 p·σ·E",
            "1>3 (1 − p)·σ·E",
            "1>-1 ν·E",
            "2>-1 ν·I",
            "-1>3 k·I",
            "-1>4 λ·S");
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "Z", "0.5*Z", "P(1, 2)", "{0, 1, 3} | [4, 12]"})
  void theEnvelopeHoldsTheSolutionFromTheStart(String scale) {
    String text =
        "timescale "
            + scale
            + "\nstate x = 1\nx^Δ = 3 + sin(t) - 0.2*x - 0.3*x^σ\nsimulate to 12 every 1";
    Analysis analysis = Models.analyse(text);
    List<double[]> envelope = Band.of(analysis.model(), analysis.verify()).get(0).envelope();
    for (double[] row : envelope) {
      assertThat(eval(text, "x(" + row[0] + ")")).isBetween(row[1] - 1e-9, row[2] + 1e-9);
    }
    double kept =
        Map.of(
                "R",
                Math.exp(-6),
                "Z",
                Math.pow(0.8 / 1.3, 12),
                "0.5*Z",
                Math.pow(0.9 / 1.15, 24),
                "{0, 1, 3} | [4, 12]",
                Math.pow(0.8 / 1.3, 2) * 0.6 / 1.6 * Math.exp(-4),
                "P(1, 2)",
                Math.pow(Math.exp(-0.5) * 0.6 / 1.6, 4))
            .get(scale);
    assertThat(envelope.get(envelope.size() - 1))
        .containsExactly(new double[] {12, 4 - 3 * kept, 8 - 7 * kept}, within(1e-9));
  }

  @Test
  void twoSolutionsCloseInAsPsiPromises() {
    // The difference halves in each step, and Ψ = 1/2.
    Approach approach = Approach.of(job("timescale Z\nstate x = 4\nx^Δ = 1 - x^σ\nsimulate to 20"));
    assertThat(approach.distance().get(0)[1]).isCloseTo(2.4, within(1e-12));
    assertThat(approach.distance().get(20))
        .containsExactly(new double[] {20, 2.4 / (1 << 20), 2.4 / (1 << 20)}, within(1e-13));
    assertThat(approach.notes().toString()).contains("Ψ = 0.5", "from t = 10");
  }
}
