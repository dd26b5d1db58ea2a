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
record PropertyResult(
    Verdict verdict, String summary, List<Line> lines, Optional<FailedTest> failed) {
  record FailedTest(Code code, String message) {}

  static PropertyResult of(Verdict verdict, String summary, List<Line> lines) {
    return new PropertyResult(verdict, summary, lines, Optional.empty());
  }

  static PropertyResult unknown(String reason) {
    return of(Verdict.UNKNOWN, reason, List.of());
  }

  /** Catches the obstruction that a rule may meet. */
  static PropertyResult attempt(Supplier<PropertyResult> test) {
    try {
      return test.get();
    } catch (Obstruction e) {
      return unknown(e.reason());
    } catch (Polynomial.TooLarge e) {
      return unknown("the equations are too large to multiply out");
    }
  }

  PropertyResult saying(Verdict other, String otherSummary) {
    return new PropertyResult(other, otherSummary, lines, failed);
  }
}
