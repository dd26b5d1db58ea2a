package org.hilger.verify;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hilger.diagnostic.Code;
import org.hilger.expr.Line;
import org.hilger.expr.Polynomial;
import org.hilger.theory.Obstruction;

/**
 * What one test of a property found.
 *
 * @param summary why, as a phrase
 * @param failed a published test that fails, whatever the verdict is
 */
record Finding(Verdict verdict, String summary, List<Line> lines, Optional<FailedTest> failed) {
  record FailedTest(Code code, String message) {}

  static Finding of(Verdict verdict, String summary, List<Line> lines) {
    return new Finding(verdict, summary, lines, Optional.empty());
  }

  static Finding unknown(String reason) {
    return of(Verdict.UNKNOWN, reason, List.of());
  }

  /** Catches the obstruction that a rule may meet. */
  static Finding attempt(Supplier<Finding> test) {
    try {
      return test.get();
    } catch (Obstruction e) {
      return unknown(e.reason());
    } catch (Polynomial.TooLarge e) {
      return unknown("the equations are too large to multiply out");
    }
  }

  Finding saying(Verdict other, String otherSummary) {
    return new Finding(other, otherSummary, lines, failed);
  }
}
