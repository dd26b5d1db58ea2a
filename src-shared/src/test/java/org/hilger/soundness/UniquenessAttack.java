package org.hilger.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hilger.verify.Verdict;

/**
 * Attacks a proof of uniqueness. The solution must last, a nudge to its start must stay small, and
 * the constant L must cover the difference quotients between its points.
 */
final class UniquenessAttack {
  private static final double NUDGE = 1e-13;

  private final RandomUniqueness drawn;
  private final Equations equations;

  UniquenessAttack(RandomUniqueness drawn) {
    this.drawn = drawn;
    equations = drawn.equations;
  }

  List<String> contradictions(Answers answers, Tally tally) {
    Orbit run = solve(equations.start());
    boolean branches = branches(run);
    if (branches) {
      tally.count("several solutions");
    }
    Verdict verdict = answers.verdictOn(RandomUniqueness.LINE);
    String claim = answers.describe(RandomUniqueness.LINE);
    if (verdict == Verdict.REFUTED) {
      return branches || !run.isComplete() ? List.of() : List.of(claim);
    }
    if (verdict == Verdict.UNKNOWN
        || (verdict == Verdict.CONDITIONAL && !staysInsideAssumption(run))) {
      return List.of();
    }
    List<String> found = new ArrayList<>();
    if (branches || run.fate() == Orbit.Fate.ESCAPED) {
      found.add(claim + ", but the solution " + (branches ? "branches" : "ends"));
    }
    double steepest = steepestQuotient(run);
    if (steepest > 1.001 * Answers.valueIn(claim, "L").orElseThrow() + 1e-6) {
      found.add(claim + ", but a difference quotient is " + steepest);
    }
    return found;
  }

  /** On the edge, a second solution may leave what is assumed, and so contradict nothing. */
  private boolean staysInsideAssumption(Orbit run) {
    Confinement assumed = drawn.assumption.orElseThrow();
    return run.rows().stream()
        .allMatch(row -> assumed.holdsAt(row, -1e-3) && assumed.subject().at(row) > 1e-3);
  }

  /** A root turns the nudge into about t²/4, while the drawn slopes amplify it by less than 1e8. */
  private boolean branches(Orbit run) {
    for (int state = 0; state < equations.size; state++) {
      for (double nudge : new double[] {NUDGE, -NUDGE}) {
        double[] start = equations.start();
        start[state] += nudge;
        Orbit nudged = solve(start);
        double[] end = run.last().x();
        if (run.isComplete()
            && nudged.isComplete()
            && distance(end, nudged.last().x())
                > 1e-3 * (1 + distance(end, new double[end.length]))) {
          return true;
        }
      }
    }
    return false;
  }

  private double steepestQuotient(Orbit run) {
    double steepest = 0;
    for (int k = 1; k < run.rows().size(); k++) {
      Point row = run.rows().get(k);
      Point before = row.movedTo(run.rows().get(k - 1).x());
      double apart = distance(row.x(), before.x());
      if (apart > 1e-6) {
        steepest =
            Math.max(steepest, distance(equations.ratesAt(row), equations.ratesAt(before)) / apart);
      }
    }
    return steepest;
  }

  private Orbit solve(double[] start) {
    return ReferenceSolver.solve(
        equations, Scale.REALS, equations.samples().get(0), start, RandomUniqueness.END);
  }

  private static double distance(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> Math.abs(x[i] - y[i])).sum();
  }
}
