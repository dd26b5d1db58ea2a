package org.hilger.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilger.verify.Outlook;
import org.hilger.verify.Verdict;

/**
 * Attacks a model's bounds and verdicts with reference runs. A proof falls to one run that breaks
 * it. A refutation falls if the statement clearly holds at every sample of the ranges.
 */
final class RunAttack {
  private static final int END = 288;

  /** A slow transient can look like a contradiction, so a suspect is followed this much longer. */
  private static final int SECOND_LOOK = 60;

  /** How far a row may be off a level, for the solver's error and a peak between two rows. */
  private static final double MARGIN = 1e-3;

  private static final int STATED_START = 0;
  private static final double[] SIZES_OF_OTHER_STARTS = {0.01, 3, 100};

  private static final List<Consumer<RunAttack>> ATTACKS =
      List.of(
          RunAttack::positivity,
          attack -> attack.confinement(attack.model.check),
          attack -> attack.model.assumption.ifPresent(attack::confinement),
          RunAttack::bounds,
          RunAttack::limit,
          RunAttack::permanence,
          RunAttack::extinction,
          RunAttack::stability);

  private final RandomModel model;
  private final Equations equations;
  private final Answers answers;
  private final int end;
  private final int sample;
  private final List<double[]> starts = new ArrayList<>();
  private final Map<List<Integer>, Orbit> orbits = new HashMap<>();
  private final List<String> found = new ArrayList<>();

  private RunAttack(RandomModel model, Answers answers, long seed, int end) {
    this.model = model;
    this.answers = answers;
    this.end = end;
    equations = model.equations;
    Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
    sample = random.nextInt(equations.samples().size());
    starts.add(equations.start());
    for (double size : SIZES_OF_OTHER_STARTS) {
      starts.add(random.doubles(equations.size, 0.1 * size, size).toArray());
    }
  }

  static List<String> contradictions(RandomModel model, Answers answers, long seed, Tally tally) {
    RunAttack first = new RunAttack(model, answers, seed, END);
    RunAttack second = new RunAttack(model, answers, seed, SECOND_LOOK * END);
    for (Consumer<RunAttack> attack : ATTACKS) {
      first.found.clear();
      attack.accept(first);
      if (!first.found.isEmpty()) {
        attack.accept(second);
      }
    }
    if (first.orbit(first.sample, STATED_START).isComplete()) {
      tally.count("followed to the end");
    }
    return second.found;
  }

  private void positivity() {
    Predicate<Point> negative = row -> Arrays.stream(row.x()).anyMatch(value -> value < 0);
    String line = "verify positivity";
    report(
        line,
        switch (answers.verdictOn(line)) {
          case PROVED -> orbit(sample, STATED_START).rows().stream().anyMatch(negative);
          case REFUTED ->
              atEverySample(STATED_START)
                  .allMatch(
                      run ->
                          run.last().t() >= RandomModel.SIMULATED
                              && run.upTo(RandomModel.SIMULATED).noneMatch(negative));
          default -> false;
        });
  }

  private void confinement(Confinement condition) {
    Predicate<Point> fails = row -> !condition.holdsAt(row, MARGIN);
    report(
        condition.line(),
        switch (answers.verdictOn(condition.line())) {
          case PROVED -> orbit(sample, STATED_START).rows().stream().anyMatch(fails);
          case OBSERVED -> orbit(0, STATED_START).upTo(RandomModel.SIMULATED).anyMatch(fails);
          case REFUTED -> atEverySample(STATED_START).allMatch(run -> obeys(run, condition));
          default -> false;
        });
  }

  /** The first row is exact, so it needs no margin; a level is often the initial value. */
  private static boolean obeys(Orbit run, Confinement condition) {
    return run.isComplete()
        && run.rows().stream().allMatch(row -> condition.holdsAt(row, row.t() < 0.1 ? 0 : -MARGIN));
  }

  private void bounds() {
    List<Outlook.Bounds> all = answers.bounds();
    for (int i = 0; i < all.size(); i++) {
      int state = i;
      Outlook.Bounds bounds = all.get(i);
      Stream.concat(
              Stream.of(orbit(sample, STATED_START)),
              bounds.general() ? fromPositiveStarts(sample) : Stream.empty())
          .filter(run -> bounds.assumptions().isEmpty() || meetsAssumption(run))
          .filter(
              run ->
                  run.limsupExceeds(state, bounds.upper().value())
                      || run.liminfIsUnder(state, bounds.lower().value())
                      || (run.fate() == Orbit.Fate.ESCAPED && answers.boundsEveryState()))
          .findFirst()
          .ifPresent(
              run ->
                  found.add(
                      "x%d has the bounds %s, but the run from %s is %s and ends up in [%s, %s]"
                          .formatted(
                              state,
                              bounds.describe(),
                              Arrays.toString(run.at(0).x()),
                              run.fate(),
                              run.late(state).getMin(),
                              run.late(state).getMax())));
    }
  }

  private void limit() {
    String line = model.limit.line();
    report(
        line,
        answers.verdictOn(line) == Verdict.REFUTED
            ? atEverySample(STATED_START).allMatch(model.limit::holdsOn)
            : Stream.of(orbit(sample, STATED_START))
                .filter(run -> isCoveredByProof(line, run))
                .anyMatch(model.limit::failsOn));
  }

  private void permanence() {
    longRun(
        "verify permanence",
        run -> run.fate() == Orbit.Fate.ESCAPED || states().anyMatch(run::diesOut),
        run -> states().allMatch(i -> run.liminfExceeds(i, 0)));
  }

  private void extinction() {
    longRun(
        "verify extinction",
        run -> model.infected.stream().anyMatch(i -> run.limsupExceeds(i, 0)),
        run -> model.infected.stream().allMatch(run::diesOut));
  }

  private void stability() {
    String line = "verify stability";
    List<Orbit> runs = coveredByProof(line).toList();
    report(line, runs.stream().skip(1).anyMatch(run -> run.staysApartFrom(runs.get(0))));
  }

  /** A refutation speaks of every positive start at some values, so one start a sample will do. */
  private void longRun(String line, Predicate<Orbit> fails, Predicate<Orbit> holds) {
    report(
        line,
        answers.verdictOn(line) == Verdict.REFUTED
            ? samples().allMatch(values -> fromPositiveStarts(values).anyMatch(holds))
            : coveredByProof(line).anyMatch(fails));
  }

  private Stream<Orbit> coveredByProof(String line) {
    return answers.verdictOn(line) == Verdict.UNKNOWN
        ? Stream.empty()
        : fromPositiveStarts(sample).filter(run -> isCoveredByProof(line, run));
  }

  private boolean isCoveredByProof(String line, Orbit run) {
    Verdict verdict = answers.verdictOn(line);
    return verdict == Verdict.PROVED || (verdict == Verdict.CONDITIONAL && meetsAssumption(run));
  }

  private boolean meetsAssumption(Orbit run) {
    return run.isComplete()
        && run.rows().stream().allMatch(row -> model.assumption.orElseThrow().holdsAt(row, 0));
  }

  private void report(String line, boolean contradicted) {
    if (contradicted) {
      found.add(answers.describe(line));
    }
  }

  private IntStream states() {
    return IntStream.range(0, equations.size);
  }

  private IntStream samples() {
    return IntStream.range(0, equations.samples().size());
  }

  private Stream<Orbit> atEverySample(int start) {
    return samples().mapToObj(values -> orbit(values, start));
  }

  private Stream<Orbit> fromPositiveStarts(int values) {
    return IntStream.range(0, starts.size())
        .filter(start -> Arrays.stream(starts.get(start)).allMatch(value -> value > 0))
        .mapToObj(start -> orbit(values, start));
  }

  private Orbit orbit(int values, int start) {
    return orbits.computeIfAbsent(
        List.of(values, start),
        key ->
            ReferenceSolver.solve(
                equations,
                equations.scale,
                equations.samples().get(values),
                starts.get(start),
                end));
  }
}
