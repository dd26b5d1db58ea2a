package org.hilger.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.Models;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.math.Interval;
import org.hilger.math.Real;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.solve.Outcome;
import org.hilger.solve.Simulation;
import org.hilger.solve.StepLimit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Verifies random models, then attacks each bound and each proved or refuted verdict with long runs
 * from several initial states. A limit is contradicted by a run that is off it and gets no closer.
 */
class SoundnessTest {
  private static final int MODELS = Integer.getInteger("hilger.models", 300);
  private static final int END = 600;

  /** A slow transient can look like a contradiction, so a suspect is followed this much longer. */
  private static final int SECOND_LOOK = 40;

  /** Each state's least and greatest value in the second and in the last quarter of a run. */
  private static final class Attack {
    final double[][] least;
    final double[][] most;
    final double[][] last;
    final Outcome outcome;
    boolean negative;
    final int end;

    Attack(Model model, int end) {
      this.end = end;
      int n = model.states().size();
      least = new double[2][n];
      most = new double[2][n];
      last = new double[2][n];
      Stream.of(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
      Simulation run =
          new Simulation(model, Real.of(end), StepLimit.BACKGROUND, model.runs().get(0).span());
      outcome = run.run(run.automaticRows(), this::row);
    }

    private void row(double t, double[] x, boolean afterGap) {
      int window = t >= 0.75 * end ? 1 : t >= 0.25 * end && t <= 0.5 * end ? 0 : -1;
      for (int i = 0; i < x.length; i++) {
        negative |= x[i] < -1e-9;
        if (window >= 0) {
          least[window][i] = Math.min(least[window][i], x[i]);
          most[window][i] = Math.max(most[window][i], x[i]);
          last[window][i] = x[i];
        }
      }
    }

    boolean staysAbove(int i, double bound) {
      double excess = most[1][i] - bound;
      return excess > 1e-6 * bound + 1e-9 && excess > 0.98 * (most[0][i] - bound);
    }

    boolean staysBelow(int i, double bound) {
      boolean climbs = least[1][i] > 1.2 * most[0][i];
      return !climbs
          && least[1][i] < bound * (1 - 1e-6)
          && Math.log(bound / least[1][i]) > 0.98 * Math.log(bound / least[0][i]);
    }

    boolean diesOut(int i) {
      return most[1][i] < 1e-9 && most[1][i] <= 0.5 * least[0][i];
    }

    /** Greatest distance between the windows' ends, in the earlier window and in the later one. */
    double distance(Attack other, int window) {
      return IntStream.range(0, last[0].length)
          .mapToDouble(
              i ->
                  Math.abs(last[window][i] - other.last[window][i])
                      / (1 + Math.abs(last[window][i])))
          .max()
          .orElse(0);
    }
  }

  private final List<String> contradictions = new ArrayList<>();
  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  @Timeout(3600)
  void noRunContradictsAProof() {
    for (int seed = 0; seed < MODELS; seed++) {
      attack(seed);
    }
    System.out.println("Of " + MODELS + " random models: " + tally);
    assertThat(contradictions).isEmpty();
    // A verifier that always says unknown would pass the first half.
    Map.of(
            "positivity proved",
            0.7,
            "bounded",
            0.5,
            "permanence proved",
            0.25,
            "extinction proved",
            0.05,
            "stability proved",
            0.2)
        .forEach(
            (what, share) ->
                assertThat(tally.getOrDefault(what, 0))
                    .as(what)
                    .isGreaterThan((int) (share * MODELS)));
  }

  private void attack(int seed) {
    RandomModel drawn = new RandomModel(seed);
    Analysis analysis = Models.analyse(drawn.text);
    Findings findings = analysis.verify();
    assertThat(analysis.diagnostics()).as(drawn.text).noneMatch(Diagnostic::isError);
    assertThat(findings.diagnostics())
        .as(drawn.text)
        .noneMatch(d -> d.code() == Code.INTERNAL_ERROR);
    Map<String, Verdict> verdicts = new HashMap<>();
    findings.judgements().forEach(j -> verdicts.put(j.assertion().label(), j.verdict()));
    verdicts.forEach(
        (property, verdict) -> tally.merge(property + " " + verdict.id(), 1, Integer::sum));
    Model model = analysis.model();
    List<Outlook.Bounds> bounds =
        model.states().stream()
            .flatMap(state -> findings.outlook().bounds(state).stream())
            .toList();
    if (!bounds.isEmpty() && bounds.stream().allMatch(b -> Double.isFinite(b.upper().value()))) {
      tally.merge("bounded", 1, Integer::sum);
    }
    if (verdicts.get("positivity") != Verdict.PROVED) {
      return;
    }
    if (!attack(seed, END, drawn, model, bounds, verdicts).isEmpty()) {
      List<String> found = attack(seed, SECOND_LOOK * END, drawn, model, bounds, verdicts);
      if (!found.isEmpty()) {
        contradictions.add("seed " + seed + " " + found + "\n" + drawn.text);
      }
    }
  }

  private static List<String> attack(
      int seed,
      int end,
      RandomModel drawn,
      Model model,
      List<Outlook.Bounds> bounds,
      Map<String, Verdict> verdicts) {
    Random random = new Random(seed);
    Map<String, Interval> values = new HashMap<>();
    drawn.ranges.forEach(
        (name, low) -> values.put(name, Interval.point(low * (1 + 0.25 * random.nextInt(3)))));
    Attack stated = new Attack(model.with(Map.copyOf(values)), end);
    List<String> found = new ArrayList<>(stated.negative ? List.of("positivity") : List.of());
    found.addAll(against(stated, stated, bounds, verdicts, drawn, model));
    for (double size :
        bounds.stream().anyMatch(Outlook.Bounds::general)
                || verdicts.values().stream().filter(v -> v == Verdict.PROVED).count() > 1
            ? List.of(0.01, 100.0)
            : List.<Double>of()) {
      model
          .states()
          .forEach(
              state ->
                  values.put(state.name(), Interval.point(size * (0.1 + random.nextDouble()))));
      found.addAll(
          against(
              new Attack(model.with(Map.copyOf(values)), end),
              stated,
              bounds.stream().filter(Outlook.Bounds::general).toList(),
              verdicts,
              drawn,
              model));
    }
    return found;
  }

  private static List<String> against(
      Attack run,
      Attack other,
      List<Outlook.Bounds> bounds,
      Map<String, Verdict> verdicts,
      RandomModel drawn,
      Model model) {
    List<String> found = new ArrayList<>();
    if (!run.outcome.complete()) {
      boolean bounded =
          !bounds.isEmpty() && bounds.stream().allMatch(b -> Double.isFinite(b.upper().value()));
      // Steps cannot blow up, though they can overflow on the way.
      return bounded
              && model.clock().orElseThrow().timeline().hasIntervals()
              && run.outcome.failure().isPresent()
          ? List.of(run.outcome.failure().get().message())
          : found;
    }
    for (int i = 0; i < bounds.size(); i++) {
      if (run.staysAbove(i, bounds.get(i).upper().value())
          || run.staysBelow(i, bounds.get(i).lower().value())) {
        found.add(
            "bounds of x"
                + i
                + " "
                + bounds.get(i).describe()
                + ", run "
                + run.least[1][i]
                + " to "
                + run.most[1][i]);
      }
    }
    List<Integer> infected = model.infected().stream().map(Compartment::index).toList();
    boolean fixed = drawn.ranges.isEmpty();
    Map<String, Boolean> contradicted =
        Map.of(
            "permanence proved",
                IntStream.range(0, drawn.size)
                    .anyMatch(
                        i ->
                            run.diesOut(i)
                                && (bounds.isEmpty() || bounds.get(i).lower().value() == 0)),
            "permanence refuted",
                fixed && IntStream.range(0, drawn.size).allMatch(i -> run.staysAbove(i, 0)),
            "extinction proved", infected.stream().anyMatch(i -> run.staysAbove(i, 0)),
            "extinction refuted", fixed && infected.stream().allMatch(run::diesOut),
            "stability proved",
                other.outcome.complete()
                    && run.distance(other, 1) > Math.max(1e-6, 0.98 * run.distance(other, 0)));
    verdicts.forEach(
        (property, verdict) ->
            Optional.of(property + " " + verdict.id())
                .filter(claim -> contradicted.getOrDefault(claim, false))
                .ifPresent(found::add));
    return found;
  }
}
