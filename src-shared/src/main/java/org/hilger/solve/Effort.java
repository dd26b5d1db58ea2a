package org.hilger.solve;

import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Span;
import org.hilger.math.Numbers;

/** Counts a run's work against its limit, and lets it be cancelled. */
final class Effort {
  /** The run has used up its operations. That is no fault of the model. */
  static final class Spent extends RuntimeException {
    Spent() {
      super(null, null, false, false);
    }
  }

  /** Beside its arithmetic, each step pays for its row and its place in the scale. */
  private static final int OVERHEAD = 1_000;

  private static final int COST_OF_A_SWITCH = 100_000;

  /** The pace of the steps on an interval is measured over this much work. */
  private static final long WINDOW = 200_000_000L;

  private final StepLimit limit;
  private final Span span;
  private long steps;
  private long operations;
  private long denseCost;
  private double denseEnd;
  private long windowSteps;
  private long windowOperations;
  private double windowStart;
  private double lastProgress;

  Effort(StepLimit limit, Span span) {
    this.limit = limit;
    this.span = span;
  }

  long steps() {
    return steps;
  }

  /** Refuses a run that is known to need this many more steps than the limit leaves. */
  void expect(double more) {
    if (steps + more > (double) limit.steps()) {
      throw new DiagnosticException(
          Diagnostic.error(
                  Code.LIMIT_EXCEEDED,
                  span,
                  "this run needs "
                      + (more > 1 ? "about " + Numbers.readable(steps + more, 2) : "more")
                      + " steps, and the limit is "
                      + Numbers.brief((double) limit.steps()))
              .withHelp(
                  limit.steps() < StepLimit.COMMAND_LINE.steps()
                      ? "shorten it, or use hilger simulate on the command line"
                      : "shorten it"));
    }
  }

  void spend(long cost) {
    operations += cost;
  }

  void step(long cost) {
    operations += cost + OVERHEAD;
    if (++steps % 256 == 0 || steps > limit.steps()) {
      Cancellation.check();
      expect(0);
    }
    if (operations > limit.operations()) {
      throw new Spent();
    }
  }

  void steps(int count, long cost) {
    steps += count - 1;
    spend((count - 1) * (cost + OVERHEAD));
    Cancellation.check();
    step(cost);
  }

  void enterInterval(double from, double to, long stepCost) {
    denseCost = stepCost;
    denseEnd = to;
    windowStart = from;
    windowOperations = operations;
    windowSteps = 0;
    lastProgress = 0;
  }

  void denseStep(double t, boolean atSwitch) {
    Cancellation.check();
    step(denseCost + (atSwitch ? COST_OF_A_SWITCH : 0));
    if (++windowSteps > 1_000 && operations - windowOperations > WINDOW) {
      windowOperations = operations;
      double progress = t - windowStart;
      // Steps that have stopped growing tell how many are still to come.
      if (progress <= 1.2 * lastProgress) {
        expect((denseEnd - t) / progress * (double) windowSteps);
      }
      lastProgress = progress;
      windowStart = t;
      windowSteps = 0;
    }
  }
}
