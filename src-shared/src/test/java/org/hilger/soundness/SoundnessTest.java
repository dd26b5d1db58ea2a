package org.hilger.soundness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Verifies random models, then attacks what Hilger says with numerical methods of the test's own.
 */
@Timeout(7200)
class SoundnessTest {
  private static final int MODELS = Integer.getInteger("hilger.models", 200);
  private static final int FIRST_SEED = Integer.getInteger("hilger.seed", 0);

  @TempDir Path folder;
  private final Tally tally = new Tally();

  private static int[] seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + MODELS).toArray();
  }

  @Test
  void noRunOrEigenvalueContradictsAVerdict() {
    for (int seed : seeds()) {
      RandomModel model = new RandomModel(seed);
      Answers answers = new Answers(model.equations, folder);
      countVerdicts(model, answers);
      List<String> found = new ArrayList<>(RunAttack.contradictions(model, answers, seed, tally));
      found.addAll(new ReproductionAttack(model).contradictions(answers, tally));
      tally.add(seed, model.equations, found);
    }
    tally.assertSound(
        """
        with if: 30, with min: 15, with max: 15, with abs: 8, with exp: 15, with a range: 30
        with a step table: 5, with a linear table: 10, with a start at 0: 25
        followed to the end: 85, bounded: 33, with a conditional verdict: 0.5
        positivity proved: 55, positivity refuted: 5
        permanence proved: 15, permanence refuted: 8
        extinction proved: 4, extinction refuted: 22, stability proved: 15
        check proved: 25, check observed: 22, check refuted: 25
        assume proved: 3, assume observed: 15, assume refuted: 13
        limit proved: 12, limit refuted: 10
        R₀ < 1 proved: 2, R₀ < 1 refuted: 6, R₀ against the eigenvalues: 10, R₀ against F·V⁻¹: 8
        """);
  }

  private void countVerdicts(RandomModel model, Answers answers) {
    for (String property : List.of("positivity", "permanence", "extinction", "stability")) {
      tally.count(property, answers.verdictOn("verify " + property));
    }
    tally.count("check", answers.verdictOn(model.check.line()));
    tally.count("limit", answers.verdictOn(model.limit.line()));
    tally.count("R₀ < 1", answers.verdictOn(RandomModel.SUBCRITICAL));
    model.assumption.ifPresent(assumed -> tally.count("assume", answers.verdictOn(assumed.line())));
    if (answers.hasConditionalVerdict()) {
      tally.count("with a conditional verdict");
    }
    if (answers.boundsEveryState()) {
      tally.count("bounded");
    }
  }

  @Test
  void noPointContradictsAVerdictOnALyapunovFunction() {
    for (int seed : seeds()) {
      RandomLyapunov drawn = new RandomLyapunov(seed);
      Answers answers = new Answers(drawn.equations, folder);
      tally.count("lyapunov", answers.verdictOn(RandomLyapunov.LINE));
      tally.add(seed, drawn.equations, new LyapunovAttack(drawn).contradictions(answers));
    }
    tally.assertSound(
        """
        with if: 10, with min: 10, with max: 10, with abs: 10, with exp: 5, with a range: 8
        lyapunov proved: 10, lyapunov refuted: 35
        """);
  }

  @Test
  void noSolutionBranchesWhereUniquenessIsProved() {
    for (int seed : seeds()) {
      RandomUniqueness drawn = new RandomUniqueness(seed);
      Answers answers = new Answers(drawn.equations, folder);
      tally.count("uniqueness", answers.verdictOn(RandomUniqueness.LINE));
      tally.add(seed, drawn.equations, new UniquenessAttack(drawn).contradictions(answers, tally));
    }
    tally.assertSound(
        """
        with if: 12, with max: 40, with abs: 20, with a start at 0: 40, several solutions: 4
        uniqueness proved: 25, uniqueness conditional: 1
        """);
  }
}
