package org.hilger.soundness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Verifies random models, then attacks what Hilger says with numerical methods of the test's own. */
@Timeout(7200)
class SoundnessTest {
  private static final int MODELS = Integer.getInteger("hilger.models", 300);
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
    tally.assertSound("bounded: 1");
  }

  private void countVerdicts(RandomModel model, Answers answers) {
    for (String property : List.of("positivity", "permanence", "extinction", "stability")) {
      tally.count(property, answers.verdictOn("verify " + property));
    }
    tally.count("check", answers.verdictOn(model.check.line()));
    tally.count("limit", answers.verdictOn(model.limit.line()));
    tally.count("R₀ < 1", answers.verdictOn(RandomModel.SUBCRITICAL));
    model.assumption.ifPresent(assumed -> tally.count("assume", answers.verdictOn(assumed.line())));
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
    tally.assertSound("lyapunov proved: 1");
  }

  @Test
  void noSolutionBranchesWhereUniquenessIsProved() {
    for (int seed : seeds()) {
      RandomUniqueness drawn = new RandomUniqueness(seed);
      Answers answers = new Answers(drawn.equations, folder);
      tally.count("uniqueness", answers.verdictOn(RandomUniqueness.LINE));
      tally.add(seed, drawn.equations, new UniquenessAttack(drawn).contradictions(answers, tally));
    }
    tally.assertSound("uniqueness proved: 1");
  }
}
