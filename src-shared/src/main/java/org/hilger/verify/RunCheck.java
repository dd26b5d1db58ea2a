package org.hilger.verify;

import java.util.function.Consumer;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Span;
import org.hilger.math.Numbers;
import org.hilger.solve.Outcome;
import org.hilger.solve.Trajectory;

/** Reports a run that cannot reach its end, or that is too long to be followed there. */
final class RunCheck implements ModelCheck {
  @Override
  public boolean isAboutTheRun() {
    return true;
  }

  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    if (!subject.canRun()) {
      return;
    }
    Trajectory run = subject.trajectory();
    Outcome outcome = run.outcome();
    if (outcome.failure().isPresent()) {
      report.accept(outcome.failure().get());
    } else if (!outcome.complete()) {
      report.accept(cutShort(run, subject.runSpan()));
    }
  }

  private static Diagnostic cutShort(Trajectory run, Span span) {
    return Diagnostic.of(
            Severity.INFORMATION,
            Code.LIMIT_EXCEEDED,
            span,
            "the run to t = "
                + Numbers.readable(run.simulation().end().doubleValue(), 7)
                + " is too long to follow while checking, so it is cut short at t = "
                + Numbers.readable(run.time(run.size() - 1), 7))
        .withNote("a failure or a negative state after that time is not noticed")
        .withHelp("shorten it, or use hilger simulate for the whole run");
  }
}
