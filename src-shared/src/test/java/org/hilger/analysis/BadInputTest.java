package org.hilger.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hilger.Models;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final List<String> WORDS =
      List.of(
          ("param state let check claim assume verify simulate timescale extends allow data model template to with every from"
                  + " in for within and or not if sup inf sigma rho mu min max mod floor Gamma log tan sqrt t t0 R R+ Z N P cantor"
                  + " repeat lower upper reproduction_number() infected permanence stability infinity x y S λ sica ^σ ^Δ ' = ≈ < <= == + - * / ^ ( ) [ ] { } , | \" # 0 1 2 0.5 1e300 1e-300 ² ⁻ \n \n")
              .split(" "));

  private static List<String> models() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../test-models"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        texts.add(Files.readString(file));
      }
    }
    texts.add(
        "param h = 0.5 in [0.1, 1]\ntimescale h*Z | [3, 4]\nstate x = 1\nx^Δ = if(t < 2, 1, 0) - max(x, 1)*x^σ\ncheck sup(mu(t)) < 2\nsimulate to 9 with h = 1");
    texts.add(
        "timescale {n^2 for n in N} from 1\nlet u = rho(t)/x\nstate x = 1\nx^Δ = mod(u^σ, 2)\nclaim x(4) ≈ u(t0) within 1\nsimulate to 30 every 3");
    return texts;
  }

  @Property(seed = "1", tries = 500)
  void noEditMakesTheAnalysisFail(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> models = models();
    StringBuilder text =
        new StringBuilder(
            models.get(
                Math.min(
                    models.size() - 1 - random.nextInt(2), random.nextInt(2 * models.size()))));
    for (int edits = random.nextInt(4); edits >= 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(4)),
          WORDS.get(random.nextInt(WORDS.size())));
    }
    assertSurvives(text.toString(), random);
  }

  @Property(seed = "2", tries = 1000)
  void noJumbleOfWordsMakesTheAnalysisFail(@ForAll long seed) {
    Random random = new Random(seed);
    assertSurvives(
        random
            .ints(1 + random.nextInt(25), 0, WORDS.size())
            .mapToObj(WORDS::get)
            .collect(Collectors.joining(" ")),
        random);
  }

  @Property(seed = "3")
  void noTextMakesTheAnalysisFail(@ForAll String text) {
    assertSurvives(text, new Random(0));
  }

  private static void assertSurvives(String text, Random random) {
    Analysis analysis = Models.analyse(text);
    Optional<Findings> findings = Optional.of(analysis.verify());
    ModelFuzz.assertPlaced(findings.get().diagnostics(), text);
    ModelFuzz.fuzzerTestOneInput(text.getBytes(StandardCharsets.UTF_8));
    assertThat(Lens.of(analysis, findings)).allMatch(lens -> !lens.title().isBlank());
    random
        .ints(8, 0, text.length() + 1)
        .forEach(
            offset ->
                Explanation.at(analysis, findings, offset)
                    .ifPresent(e -> assertThat(e.heading()).isNotBlank()));
  }

  private static <T> T onDeepStack(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> DeepStack.thread(task).start()).join();
  }

  private static List<Code> codesOf(String text) {
    return onDeepStack(
        () -> Models.analyse(text).verify().diagnostics().stream().map(Diagnostic::code).toList());
  }

  @Test
  void limitsAreRefusedByName() {
    assertThat(codesOf("check " + "(".repeat(500) + "1" + ")".repeat(500) + " > 0")).isEmpty();
    assertThat(codesOf("check " + "(".repeat(501) + "1" + ")".repeat(501) + " > 0"))
        .containsExactly(Code.LIMIT_EXCEEDED);
    assertThat(codesOf("check " + "-".repeat(100_000) + "1 > 0"))
        .containsExactly(Code.LIMIT_EXCEEDED);
    assertThat(codesOf("#".repeat(5_000_001))).containsExactly(Code.LIMIT_EXCEEDED);
    assertThat(codesOf(lines(10_001, i -> "state x" + i + " = 1\nx" + i + "' = 0")))
        .containsExactly(Code.LIMIT_EXCEEDED);
    assertThat(codesOf("timescale Z\nstate x = 1\nx^Δ = 0\nsimulate to 1e11"))
        .containsExactly(Code.LIMIT_EXCEEDED);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @Test
  void longSumsAndChainsAreOrdinaryWork() {
    String start = "timescale Z\nsimulate to 3\nstate x = 1\nclaim x(3) ≈ 0.125 within 1e-9\n";
    assertThat(codesOf(start + "x^Δ = 0" + " - x/40000".repeat(20_000))).isEmpty();
    assertThat(
            codesOf(
                start
                    + "x^Δ = -a20000/2\nlet a0 = x\n"
                    + lines(20_000, i -> "let a" + (i + 1) + " = 1*a" + i)))
        .isEmpty();
    assertThat(
            codesOf(
                start
                    + "x^Δ = -a200^σ\nlet a0 = x\n"
                    + lines(200, i -> "let a%d = (a%d + abs(a%2$d))/2".formatted(i + 1, i))))
        .isEmpty();
  }
}
