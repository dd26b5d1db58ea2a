package org.hilger.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.Models.assertFindings;
import static org.hilger.Models.eval;

import java.nio.file.Path;
import java.util.List;
import org.hilger.Models;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.model.Symbol;
import org.hilger.syntax.SourceFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest {
  private static Draft draft(String text) {
    return new Draft(Models.analyse(text), SourceFiles::read);
  }

  /** The text after the first fix whose title holds some words. */
  private static String fixed(String model, String words) {
    Draft draft = draft(model.replace(" ¶ ", "\n"));
    List<Fix> fixes =
        draft.analysis().verify().diagnostics().stream()
            .flatMap(finding -> Fixes.of(draft, finding).stream())
            .toList();
    assertThat(fixes.stream().map(Fix::title)).anyMatch(title -> title.contains(words));
    Fix fix = fixes.stream().filter(each -> each.title().contains(words)).findFirst().orElseThrow();
    return Edit.apply(draft.model().source(), fix.edits()).text().strip().replace("\n", " ¶ ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          state x = 1 ¶ x' = -2 x;                        Insert *;          state x = 1 ¶ x' = -2*x
          param β = 1 ¶ check β(1 - 2) < 0;               Insert *;          param β = 1 ¶ check β*(1 - 2) < 0
          param rate = 1 ¶ check raet > 0;                Write rate;        param rate = 1 ¶ check rate > 0
          param β = 1 ¶ state S = 1 ¶ S' = -βS;           Write β*S;         param β = 1 ¶ state S = 1 ¶ S' = -β*S
          timescale R # c ¶ state x = 1 ¶ x' = -k*x;      the param k;       timescale R # c ¶ param k = 1 ¶ state x = 1 ¶ x' = -k*x
          y' = 1;                                         the state y;       state y = 0 ¶ y' = 1
          state x = 1 ¶ state y = 1 ¶ x' = 1 ¶ verify positivity; equation for y; state x = 1 ¶ state y = 1 ¶ x' = 1 ¶ y^Δ = 0 ¶ verify positivity
          timescale Z ¶ state x = 1 ¶ x^Δ = x/2 - 2*x*x/(1 + x) - 3*x; at x^σ; timescale Z ¶ state x = 1 ¶ x^Δ = x/2 - 2*x*x^σ/(1 + x) - 3*x^σ
          timescale Z ¶ state x = 1 ¶ x^Δ = 2 - 1.5*x(t); at x^σ;            timescale Z ¶ state x = 1 ¶ x^Δ = 2 - 1.5*x(t)^σ
          timescale Z ¶ state x = 1 ¶ x^Δ = 2 - 7*x;      step 0.1;          timescale 0.1*Z ¶ state x = 1 ¶ x^Δ = 2 - 7*x
          param h = 3 ¶ timescale P(1, h) ¶ state x = 1 ¶ x^Δ = -x; step 0.5; param h = 0.5 ¶ timescale P(1, h) ¶ state x = 1 ¶ x^Δ = -x
          claim 2/3 ≈ 0.6123;                             0.6667;            claim 2/3 ≈ 0.6667
          state x = 1 ¶ x' = -x ¶ claim -x(1) ≈ 0.4;      -0.368;            state x = 1 ¶ x' = -x ¶ claim -x(1) ≈ -0.368
          param a = 2 ¶ param b = 3 ¶ check a*b^2 < 15;   b from 3 to 2.73;  param a = 2 ¶ param b = 2.73 ¶ check a*b^2 < 15
          param a = 2 in [1, 4] ¶ check a <= 1.5;         upper end of a;    param a = 1.5 in [1, 1.5] ¶ check a <= 1.5
          param k = 2 ¶ state x = 1 ¶ state y = 1 ¶ x' = 1 - x ¶ y' = k*x - y ¶ verify stability; k from 2; param k = 0.999 ¶ state x = 1 ¶ state y = 1 ¶ x' = 1 - x ¶ y' = k*x - y ¶ verify stability
          """)
  void aFixGivesThisText(String before, String title, String after) {
    assertThat(fixed(before, title)).isEqualTo(after);
  }

  @Test
  void aTemplatesValuesAreFilledIn() {
    String text = fixed("extends sir_nc ¶ param λ = 0.5", "missing values").replace(" ¶ ", "\n");
    assertThat(text).contains("param γ = 1  \"removal rate\"", "state R = 1");
    assertFindings(text);
  }

  @Test
  void anInheritedLineIsChangedInACopy() {
    String model =
        "extends \"" + Path.of("../test-models/sica-morocco.hilger").toAbsolutePath() + "\"";
    String text = fixed(model, "makes (H2) hold").replace(" ¶ ", "\n");
    assertThat(text).startsWith(model + "\nparam ");
    assertThat(eval(text, "Γ1 - Γ2")).isBetween(0.0, 0.02);
  }

  @Test
  void nothingIsOfferedThatDoesNotHelp() {
    Draft draft = draft("param a = 2\ncheck a^2 < 0\nclaim t ≈ 3");
    assertThat(draft.analysis().verify().diagnostics())
        .hasSize(2)
        .allMatch(finding -> Fixes.of(draft, finding).isEmpty());
  }

  @Test
  void aValueGoesWhereTheRunGetsItFrom() {
    Draft draft =
        draft("param a = 2 # rate\r\ncheck a > 0\r\nsimulate to 1\r\nsimulate to 2 with a = 3\r\n");
    Symbol a = draft.model().symbols().get(0);
    assertThat(Edit.apply(draft.model().source(), draft.assign(a, "7", 0)).text())
        .contains("a = 7 # rate", "a = 3");
    assertThat(Edit.apply(draft.model().source(), draft.assign(a, "7", 1)).text())
        .contains("a = 2 # rate", "a = 7");
  }
}
