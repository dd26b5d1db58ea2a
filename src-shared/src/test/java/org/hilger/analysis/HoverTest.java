package org.hilger.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hilger.Models;
import org.hilger.report.Markup;
import org.hilger.report.RunFigure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoverTest {
  private static final String MODEL =
      """
      timescale P(1, 0.5)
      param a = 2 in [1, 4] "inflow <b>*"
      param b = 0.5
      let top = a/b "limit of x"
      let wave = 2 + sin(t)
      let twice = 2*x
      state x = 0 "level"
      x^Δ = a - b*x^σ
      check top < 9 and wave > 0 and twice <= 8*t
      simulate to 1
      """;

  private static String hover(String text, String at, Markup markup) {
    Analysis analysis = Models.analyse(text);
    Explanation explanation =
        Explanation.at(analysis, Optional.of(analysis.verify()), text.indexOf(at)).orElseThrow();
    return markup.render(explanation.heading(), explanation.lines());
  }

  /** x(1) = 4(1 − e^−0.5) = 1.573877. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          top =     | top = a/b = 2/0.5 = 4
          top =     | it lies in [2, 8]
          top =     | Declared on line 4
          wave >    | At every time it lies in [1, 3]
          twice =   | between 0 and 3.14775
          x^σ       | state x: level
          x^σ       | between 0 and 1.57388
          x^σ       | limit of x
          x^σ       | Eventual bounds [2, 8], from every positive initial state
          x^σ       | production a ≤ 4
          x^σ       | x^Δ ≤ 4 − 0.5·x^σ
          x^σ       | limsup x ≤ 4/0.5 = 8
          x^σ       | liminf x ≥ 1/0.5 = 2
          timescale | [0, 1], [1.5, 2.5], [3, 4]
          timescale | least 0, greatest 0.5
          check     | top < 9 holds for the whole range of a
          check     | not a proof
          """)
  void aHoverSaysWhereAValueComesFrom(String at, String words) {
    assertThat(hover(MODEL, at, Markup.PLAIN)).contains(words);
  }

  @Test
  void aTemplateShowsItsConstantsAndABoundItsSource() throws IOException {
    String text = Files.readString(Path.of("../test-models/sica-morocco.hilger"));
    assertThat(hover(text, "sica\n", Markup.PLAIN))
        .containsPattern("b4 +0.8859776983")
        .contains("(H2) ✗ refuted");
    assertThat(hover(text, "m1 ≈", Markup.PLAIN))
        .contains(
            "Λ/(β·λU + ν)",
            "2190/(2.9e-7·0.755 + 0.39)",
            "5615.381463",
            "the template sica",
            "(7)");
    assertThat(hover(text, "S = 1", Markup.PLAIN))
        .containsPattern("M1 +5615.384615")
        .contains("(H1) is refuted");
  }

  @Test
  void aDescriptionStaysText() {
    assertThat(hover(MODEL, "a = 2", Markup.MARKDOWN)).startsWith("**param a: inflow \\<b\\>\\***");
  }

  @Test
  void beforeTheFindingsNoVerdictIsShown() {
    assertThat(Lens.of(Models.analyse(MODEL), Optional.empty()))
        .extracting(Lens::title)
        .containsExactly("Simulate", "checking…");
  }

  @Test
  void thinningKeepsALonePeak() {
    String model =
        "model m \"<img onerror=x>\"\ntimescale Z\nstate x = 0\nx^Δ = if(t == 12344, 7, 0) - x\nsimulate to 50000";
    Plot plot = Plot.of(new RunJob(Models.analyse(model), RunRequest.inEditor(0)));
    assertThat(plot.totalRows()).isEqualTo(50_001);
    assertThat(plot.rows())
        .hasSizeLessThanOrEqualTo(4_000)
        .contains(new double[] {0, 0}, new double[] {12_345, 7}, new double[] {50_000, 0});
    assertThat(plot.joined()).containsOnly(false);
    assertThat(RunFigure.html(plot)).contains("&lt;img onerror=x&gt;").doesNotContain("<img");
  }
}
