package org.hilger.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hilger.verify.Verdict;

/** What a series of attacks met, and what it contradicted. */
final class Tally {
  private static final Map<String, String> FEATURES =
      Map.of(
          "with if", "if(",
          "with min", "min(",
          "with max", "max(",
          "with abs", "abs(",
          "with exp", "exp(",
          "with a step table", "\" step",
          "with a linear table", "\" linear",
          "with a range", "]\n");

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> contradictions = new ArrayList<>();
  private int models;

  void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  void count(String what, Verdict verdict) {
    count(what + " " + verdict.id());
  }

  void add(int seed, Equations equations, List<String> found) {
    models++;
    String system = equations.system();
    FEATURES.forEach(
        (feature, text) -> {
          if (system.contains(text)) {
            count(feature);
          }
        });
    if (system.lines().anyMatch(line -> line.matches("state .* = 0"))) {
      count("with a start at 0");
    }
    if (!found.isEmpty()) {
      contradictions.add("\nseed " + seed + ": " + String.join("\n", found) + "\n" + equations);
    }
  }

  /**
   * A verifier that always says unknown is never contradicted, nor is one that meets no kink. So
   * each "what: percent" must have been met in at least that share of the models.
   */
  void assertSound(String leastShares) {
    System.out.println("Of " + models + ": " + counts);
    assertThat(contradictions).isEmpty();
    for (String least : leastShares.strip().split("[,\n]", -1)) {
      String[] parts = least.strip().split(": ", 2);
      assertThat(100.0 * counts.getOrDefault(parts[0], 0) / models)
          .as(parts[0])
          .isGreaterThanOrEqualTo(Double.parseDouble(parts[1]));
    }
  }
}
