package org.hilger.verify;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.expr.Witness;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.solve.Outcome;
import org.hilger.solve.Readings;
import org.hilger.solve.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Tests a condition along the simulation. A row refutes it only if it fails for every value within
 * the solver's margin of error. If the margin leaves it open, two sides that close count as equal.
 */
final class Observation {
  private final Expr condition;
  private final boolean settlesTies;
  private final List<Expr.State> states;
  private @Nullable Evidence doubt;
  private boolean tied;

  private Observation(Expr condition, boolean settlesTies) {
    this.condition = condition;
    this.settlesTies = settlesTies;
    states = Variables.of(condition).states();
  }

  /** Without {@code settlesTies}, the computed values themselves must satisfy the condition. */
  static Evidence test(Expr condition, Subject subject, boolean settlesTies) {
    if (!subject.canRun()) {
      return Evidence.blocked(
          "it needs the simulation, and "
              + subject.model().flaw().orElse("the model has an error"));
    }
    return new Observation(condition, settlesTies).test(subject);
  }

  private Evidence test(Subject subject) {
    for (Subject.Scenario scenario : subject.scenarios()) {
      try {
        Optional<Witness> witness = scan(scenario);
        if (witness.isPresent()) {
          return Evidence.at(Verdict.REFUTED, "", witness.get());
        }
      } catch (DiagnosticException e) {
        doubt(Evidence.of(Verdict.UNKNOWN, "the run fails first: " + e.getMessage()));
      }
    }
    if (doubt != null) {
      return doubt;
    }
    Trajectory run = subject.trajectory();
    String extent =
        isAtFixedTimes()
            ? "in the simulation"
            : "along the run to t = " + Numbers.readable(run.time(run.size() - 1), 7);
    return Evidence.of(
        Verdict.OBSERVED,
        extent
            + (subject.scenarios().size() > 1 ? ", and at the ends of the ranges" : "")
            + (tied ? ", to within the solver's error" : ""));
  }

  private boolean isAtFixedTimes() {
    Traits traits = Traits.of(condition);
    return !traits.has(Trait.TIME) && !traits.has(Trait.STATE);
  }

  private Optional<Witness> scan(Subject.Scenario scenario) {
    Trajectory run = scenario.trajectory();
    if (run.size() == 0) {
      throw new DiagnosticException(run.outcome().failure().orElseThrow());
    }
    Readings margins = new Readings(run.simulation(), true);
    Readings points = new Readings(run.simulation(), false);
    boolean fixed = isAtFixedTimes();
    for (int row = 0; row < (fixed ? 1 : run.size()); row++) {
      Cancellation.check();
      Valuation valuation = margins.at(run, row);
      Truth truth = new Evaluator(valuation).truth(condition);
      if (truth == Truth.TRUE) {
        continue;
      }
      Witness here =
          new Witness(scenario.values(), fixed ? null : Real.decimal(run.time(row)), valuation);
      if (truth == Truth.FALSE) {
        return Optional.of(here);
      }
      Truth computed =
          new Evaluator(points.at(run, row), Evaluator.Ties.SETTLE_THIN).truth(condition);
      if (margins.shortRuns().stream().anyMatch(other -> !other.outcome().complete())) {
        doubt(Evidence.of(Verdict.UNKNOWN, "the run is too long to follow while checking"));
      } else if (!fixed && row == run.size() - 1 && run.outcome().failure().isPresent()) {
        // A control run may fail a moment sooner, and the failure is the better reason.
        break;
      } else if (!isAccurate(run, row, margins)) {
        doubt(
            Evidence.at(
                Verdict.UNKNOWN, "the solution is too sensitive for the simulation to tell", here));
      } else if (computed == Truth.TRUE
          || (settlesTies
              && new Evaluator(valuation, Evaluator.Ties.SETTLE_ALL).truth(condition)
                  == Truth.TRUE)) {
        tied = true;
      } else {
        doubt(
            Evidence.at(
                Verdict.UNKNOWN,
                computed == Truth.UNDEFINED
                    ? "it has no value"
                    : "its sides are closer than the solver's error",
                here));
      }
    }
    Outcome outcome = run.outcome();
    if (!fixed && !outcome.complete()) {
      String with = new Witness(scenario.values(), null, Valuation.STATED).describe();
      doubt(
          Evidence.of(
              Verdict.UNKNOWN,
              outcome
                  .failure()
                  .map(failure -> "the run" + with + " fails: " + failure.message())
                  .orElse(
                      "the run is too long to follow while checking; nothing failed up to t = "
                          + Numbers.brief(run.time(run.size() - 1)))));
    }
    return Optional.empty();
  }

  private boolean isAccurate(Trajectory run, int row, Readings margins) {
    return states.stream().allMatch(state -> run.isAccurate(row, state.index()))
        && margins.shortRuns().stream().allMatch(other -> other.accuracyWarning().isEmpty());
  }

  private void doubt(Evidence evidence) {
    doubt = doubt != null ? doubt : evidence;
  }
}
