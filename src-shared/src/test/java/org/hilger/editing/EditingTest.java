package org.hilger.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilger.Models.assertFindings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.Models;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Builtin;
import org.hilger.model.Model;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each text, ‸ is the cursor. */
class EditingTest {
  private static final String MODEL =
      "param β = 1\nstate S = 1\nstate I = 1\nlet Γ1 = 2*β\nS' = -β*S\n";

  @TempDir Path folder;

  private static Model model(String marked) {
    return Models.analyse(marked.replace("‸", "")).model();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          I' = (S * * bet‸;     beta;      I' = (S * * β
          I' = 2*\\gam‸ + 1;    \\gamma;   I' = 2*γ + 1
          I' = \\‸;             \\oplus;   I' = ⊕
          param lam‸;           lambda;    param λ
          check Gam‸;           Gamma1;    check Γ1
          check Γ‸;             Γ1;        check Γ1
          I' = S^sig‸;          sigma;     I' = S^σ
          I‸;                   I;         `I^Δ = `
          I^‸;                  Delta;     `I^Δ = `
          extends si‸;          sir_nc;    extends sir_nc
          verify ‸;             uniqueness; verify uniqueness to 10
          allow ‸;              not-proved; allow not-proved
          timescale ‸;          P(a, b);   timescale P(1, 1)
          check ex‸;            exp_ts;    check exp_ts()
          """)
  void completion(String line, String filter, String result) {
    String text = MODEL + line;
    Model model = model(text);
    Completion chosen =
        Completer.at(model, text.indexOf('‸')).stream()
            .filter(each -> each.filter().equals(filter))
            .findFirst()
            .orElseThrow();
    assertThat(
            Edit.apply(model.source(), List.of(new Edit(chosen.replaces(), chosen.plainText())))
                .text())
        .isEqualTo(MODEL + result);
  }

  @ParameterizedTest
  @CsvSource({
    "\\bet, β",
    "\\Gam, Γ",
    "\\gam, γ",
    "\\Lambda, Λ",
    "\\in, ∈",
    "\\inf, ∞",
    "\\BET, β",
    "gamma, γ",
    "Gamma1, Γ1",
    "sinh, sinh",
    "exp, exp"
  })
  void theFirstCompletionIsWhatWasTyped(String typed, String label) {
    String text = MODEL + "I' = 2*" + typed;
    assertThat(Completer.at(model(text), text.length()).get(0).label()).isEqualTo(label);
  }

  @ParameterizedTest
  @ValueSource(strings = {"# be‸", "param k = 1 \"be‸\"", "check 1 > 0 # ‸"})
  void proseGetsNoCompletion(String line) {
    assertThat(Completer.at(model(MODEL + line), (MODEL + line).indexOf('‸'))).isEmpty();
  }

  @Test
  void theVocabularyIsTheLanguages() {
    for (Vocabulary.Word function : Vocabulary.of("function")) {
      assertThat(model("check " + function.label() + "(1) > 0").diagnostics())
          .noneMatch(d -> d.code() == Code.UNKNOWN_NAME);
    }
    assertThat(Vocabulary.of("function").stream().map(Vocabulary.Word::label))
        .containsAll(
            Stream.of(Builtin.values())
                .map(Builtin::spelling)
                .filter(name -> !name.isEmpty())
                .toList());
    assertFindings(
        Completer.at(model(""), 0).stream()
            .filter(each -> each.label().equals("sir"))
            .findFirst()
            .orElseThrow()
            .plainText());
  }

  @Test
  void signatureHelpCountsTheCommasOfItsOwnBrackets() {
    String text = "check integral(max(t, 1)*(2 + t), 0,\n  (1 + ‸";
    assertThat(Signature.at(model(text), text.indexOf('‸')).orElseThrow())
        .matches(signature -> signature.label().startsWith("integral(") && signature.active() == 2);
    assertThat(Signature.at(model("param mu = 1\ncheck mu("), 22)).isEmpty();
  }

  @Test
  void aDefinitionLeadsIntoTheTemplate() {
    for (String text : List.of("extends sica\ncheck Gamma‸1 > 0", "extends sica\nparam ‸β = 1")) {
      Span target = Navigation.definition(model(text), text.indexOf('‸')).orElseThrow();
      assertThat(target.source().name()).isEqualTo("sica");
      assertThat(target.text()).isIn("Γ1", "β");
    }
  }

  private Map<String, String> renamed(String file, String old, String name) throws Exception {
    List<Source> files = new ArrayList<>();
    try (Stream<Path> all = Files.list(folder)) {
      for (Path path : all.toList()) {
        files.add(SourceFiles.read(path));
      }
    }
    Model model =
        Analysis.of(SourceFiles.read(folder.resolve(file)), SourceFiles::read, Overrides.NONE)
            .model();
    return new Family(model, model.symbol(old).orElseThrow(), files, SourceFiles::read)
        .rename(name).stream()
            .collect(Collectors.groupingBy(edit -> edit.span().source()))
            .entrySet()
            .stream()
            .collect(
                Collectors.toMap(
                    each -> each.getKey().shortName(),
                    each -> Edit.apply(each.getKey(), each.getValue()).text()));
  }

  @Test
  void aRenameCrossesSpellingsAndFilesAndLeavesTheRest() throws Exception {
    Files.writeString(
        folder.resolve("base.hilger"),
        "timescale Z\nparam σ = 1 \"σ\"\nstate R = 1\nR^Δ = -sigma*R^σ # σ\ncheck σ in R");
    Files.writeString(
        folder.resolve("a.hilger"), "extends \"base.hilger\"\nparam sigma = 2\ncheck σ * * R^σ");
    Files.writeString(
        folder.resolve("b.hilger"),
        "extends \"base.hilger\"\nlet m = sin(1)\nsimulate to 1 with σ = m");
    Files.writeString(folder.resolve("stranger.hilger"), "param σ = 1");
    assertThat(renamed("a.hilger", "σ", "k"))
        .isEqualTo(
            Map.of(
                "base.hilger",
                    "timescale Z\nparam k = 1 \"σ\"\nstate R = 1\nR^Δ = -k*R^σ # σ\ncheck k in R",
                "a.hilger", "extends \"base.hilger\"\nparam k = 2\ncheck k * * R^σ",
                "b.hilger", "extends \"base.hilger\"\nlet m = sin(1)\nsimulate to 1 with k = m"));
    assertThat(renamed("b.hilger", "R", "X").get("base.hilger"))
        .contains("X^Δ = -sigma*X^σ", "in R");
    for (String bad : List.of("m", "sin", "t", "2x", "a b", "")) {
      assertThatThrownBy(() -> renamed("a.hilger", "σ", bad))
          .as(bad)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void hintsAndOutline() {
    Analysis analysis =
        Models.analyse(
            "param a = 1/4\nparam b = 2\nstate x = 1\nx' = b - a*x\ncheck \"big\" b > 1");
    assertThat(
            Hint.of(analysis.model(), Optional.of(analysis.verify()), 0, 99).stream()
                .map(hint -> hint.offset() + hint.text()))
        .containsExactly("13= 0.25", "37→ [8, 8]");
    assertThat(Heading.of(analysis.model()).stream().map(Heading::name))
        .containsExactly("a", "b", "x", "x^Δ", "check big");
  }
}
