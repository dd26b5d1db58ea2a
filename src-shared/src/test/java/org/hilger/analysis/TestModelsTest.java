package org.hilger.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.model.Overrides;
import org.hilger.solve.Outcome;
import org.hilger.syntax.SourceFiles;
import org.hilger.verify.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each model in test-models gives the findings that its comments promise, and simulates. */
class TestModelsTest {
  private static final Path FOLDER = Path.of("../test-models");
  private static final List<String> MOROCCO =
      List.of("(H1)", "(H2)", "permanence", "Γ2 ≈ 0.37", "Ψ ≈ 0.01391941151");
  private static final Map<String, List<String>> NOT_SHOWN =
      Map.of(
          "sica-morocco.hilger",
          MOROCCO,
          "thesis/sica.hilger",
          MOROCCO,
          "thesis/integers.hilger",
          List.of("1.1.21 as printed"),
          "thesis/lyapunov-on-integers.hilger",
          List.of("lyapunov"),
          "thesis/sir-nc-on-integers.hilger",
          List.of("2.1.2 as printed"),
          "thesis/sir-nc-imported-on-integers.hilger",
          List.of("2.2.2 as printed"),
          "sica-morocco-in-full.hilger",
          List.of("(H1)", "(H2)", "Lemma 2.4", "Γ2 ≈ 0.37", "Ψ ≈ 0.01391941151"),
          "saiqh-portugal.hilger",
          List.of(
              "(H1)",
              "permanence",
              "m2 ≈ 7.7068897",
              "m3 ≈ 0.0154611",
              "m4 ≈ 0.7093454",
              "m5 ≈ 0.0000414",
              "m6 ≈ 6.0482208e-7",
              "M6 ≈ 0.02788991356",
              "Bmax ≈ 4.148857053",
              "ψ ≈ 0.0505839"));

  static List<String> models() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .map(file -> FOLDER.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.endsWith(".hilger"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void onlyTheKnownLinesAreRefutedOrUnknown(String name) throws Exception {
    Analysis analysis =
        Analysis.of(SourceFiles.read(FOLDER.resolve(name)), SourceFiles::read, Overrides.NONE);
    Findings findings = analysis.verify();
    assertThat(
            findings.judgements().stream()
                .filter(j -> j.verdict() == Verdict.REFUTED || j.verdict() == Verdict.UNKNOWN)
                .map(j -> j.assertion().name()))
        .containsExactlyElementsOf(NOT_SHOWN.getOrDefault(name, List.of()));
    assertThat(findings.diagnostics().stream().anyMatch(Diagnostic::isError))
        .isEqualTo(NOT_SHOWN.containsKey(name));
    Outcome outcome = Plot.of(new RunJob(analysis, RunRequest.inEditor(0))).outcome();
    assertThat(outcome.complete()).isTrue();
    assertThat(outcome.notes()).isEmpty();
  }
}
