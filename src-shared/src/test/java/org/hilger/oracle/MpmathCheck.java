package org.hilger.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Has oracle.py judge enclosures, doubles and verdicts on random terms with Debian's mpmath. Each
 * model has its own seed, so -Doracle.seed=N -Doracle.cases=1 repeats a fault. .ci/run runs this.
 */
class MpmathCheck {
  private static final long CASES = Long.getLong("oracle.cases", 20_000);
  private static final long SEED = Long.getLong("oracle.seed", 1);

  private static final Duration TIME_FOR_AN_ANSWER = Duration.ofMillis(150);

  /** Fewer cases say little about the shares of the outcomes. */
  private static final long CASES_FOR_SHARES = 20_000;

  /** The least share of sharp answers that are confirmed, since "unknown" is never wrong. */
  private static final Map<String, Double> SHARP_SHARES =
      Map.of(
          "enclosure", 0.45,
          "double", 0.7,
          "derivative", 0.6,
          "integral", 0.55,
          "nested calculus", 0.4,
          "verdict", 0.6,
          "range", 0.08);

  @TempDir Path folder;

  private final List<String> faults = new ArrayList<>();
  private final Map<String, Map<String, Long>> counts = new TreeMap<>();

  @Test
  @Timeout(value = 6, unit = TimeUnit.HOURS)
  void noAnswerContradictsMpmath() throws Exception {
    Path script = Path.of(MpmathCheck.class.getResource("oracle.py").toURI());
    Path errors = folder.resolve("errors.txt");
    Process oracle =
        new ProcessBuilder(
                "/usr/bin/python3", "-B", "" + script, "" + CASES, "" + SEED, "" + folder)
            .redirectError(errors.toFile())
            .start();
    try (BufferedReader questions = oracle.inputReader(UTF_8);
        Writer answers = oracle.outputWriter(UTF_8);
        Allowance allowance = new Allowance(TIME_FOR_AN_ANSWER)) {
      converse(new Respondent(allowance), questions, answers);
      assertThat(oracle.waitFor()).as(Files.readString(errors)).isZero();
    } finally {
      oracle.destroy();
    }
    counts.forEach((kind, outcomes) -> System.out.println(kind + ": " + outcomes));
    assertThat(faults).isEmpty();
    if (CASES >= CASES_FOR_SHARES) {
      SHARP_SHARES.forEach(
          (kind, least) -> assertThat(sharpShare(kind)).as(kind).isGreaterThan(least));
    }
  }

  /** Answers wait for the end of a round, so that both pipes are never full at once. */
  private void converse(Respondent hilger, BufferedReader questions, Writer answers)
      throws IOException {
    StringBuilder round = new StringBuilder();
    for (String line = questions.readLine(); line != null; line = questions.readLine()) {
      List<String> fields = List.of(line.split("\t", -1));
      switch (fields.get(0)) {
        case "" -> {
          answers.append(round).flush();
          round.setLength(0);
        }
        case "fault" -> {
          // A long run should not keep it until the end.
          System.out.println(fields.get(1));
          faults.add(fields.get(1));
        }
        case "count" ->
            counts
                .computeIfAbsent(fields.get(1), kind -> new TreeMap<>())
                .put(fields.get(2), Long.valueOf(fields.get(3)));
        default -> round.append(hilger.answer(fields)).append('\n');
      }
    }
  }

  private double sharpShare(String kind) {
    Map<String, Long> outcomes = counts.get(kind);
    return outcomes.getOrDefault("sharp", 0L)
        / outcomes.values().stream().mapToDouble(Long::doubleValue).sum();
  }
}
