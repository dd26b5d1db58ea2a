package org.hilger.analysis;

import static java.util.Map.entry;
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
  private static final Map<String, List<String>> REFUTED =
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

  /** Claims with time or a state in them, which are compared along the run. */
  private static final Map<String, List<String>> OBSERVED =
      Map.ofEntries(
          entry("sica-forced.hilger", List.of("S(20) ≈ (m1 + M1)/2 within 0.01")),
          entry("sir-on-integers.hilger", List.of("the population is conserved")),
          entry("sir-on-reals.hilger", List.of("the population is conserved")),
          entry("sir-on-seasons.hilger", List.of("the population is conserved")),
          entry("thesis/fractional-sir.hilger", List.of("conserved")),
          entry(
              "thesis/integers.hilger",
              List.of("1.1.11", "1.1.16", "1.1.17", "1.1.21", "1.1.21 recomputed")),
          entry("thesis/lyapunov-on-integers.hilger", List.of("V^Δ on Z")),
          entry("thesis/lyapunov-on-multiples.hilger", List.of("V^Δ")),
          entry("thesis/multiples.hilger", List.of("1.1.19", "1.1.22")),
          entry(
              "thesis/quantum.hilger",
              List.of("1.1.3", "1.1.5", "1.1.5, product", "1.1.5, quotient", "1.1.6", "1.1.8")),
          entry(
              "thesis/sir-nc-imported-on-integers.hilger",
              List.of("the theorem", "the theorem", "2.2.2 recomputed", "2.2.2 recomputed")),
          entry(
              "thesis/sir-nc-imported-on-reals.hilger",
              List.of("the theorem", "the theorem", "2.2.2", "2.2.2", "2.2.2")),
          entry(
              "thesis/sir-nc-on-integers.hilger",
              List.of("the theorem", "the theorem", "2.1.2", "Corollary 2.1")),
          entry(
              "thesis/sir-nc-on-reals.hilger",
              List.of("the theorem", "the theorem", "2.1.2", "2.1.2", "2.1.2")),
          entry(
              "thesis/sir-nc-with-equal-rates.hilger",
              List.of("the theorem", "the theorem", "Remark 2.1.1", "Remark 2.1.1")),
          entry(
              "thesis/sir-nc-with-varying-rates.hilger",
              List.of("the theorem", "the theorem", "Corollary 2.2", "Corollary 2.2")),
          entry("thesis/square-roots.hilger", List.of("1.1.10", "1.1.20", "1.1.20")),
          entry("thesis/squares.hilger", List.of("1.1.1", "1.1.24", "1.1.24")));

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
  void everyLineIsProvedButThoseKnownToBeRefutedOrObserved(String name) throws Exception {
    Analysis analysis =
        Analysis.of(SourceFiles.read(FOLDER.resolve(name)), SourceFiles::read, Overrides.NONE);
    Findings findings = analysis.verify();
    assertThat(linesThatAre(Verdict.REFUTED, findings))
        .isEqualTo(REFUTED.getOrDefault(name, List.of()));
    assertThat(linesThatAre(Verdict.OBSERVED, findings))
        .isEqualTo(OBSERVED.getOrDefault(name, List.of()));
    assertThat(linesThatAre(Verdict.CONDITIONAL, findings)).isEmpty();
    assertThat(linesThatAre(Verdict.UNKNOWN, findings)).isEmpty();
    assertThat(findings.diagnostics().stream().anyMatch(Diagnostic::isError))
        .isEqualTo(REFUTED.containsKey(name));
    Outcome outcome = Plot.of(new RunJob(analysis, RunRequest.inEditor(0))).outcome();
    assertThat(outcome.complete()).isTrue();
    assertThat(outcome.notes()).isEmpty();
  }

  private static List<String> linesThatAre(Verdict verdict, Findings findings) {
    return findings.judgements().stream()
        .filter(j -> j.verdict() == verdict)
        .map(j -> j.assertion().name())
        .toList();
  }
}
