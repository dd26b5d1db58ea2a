package org.hilger.editing;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hilger.analysis.Calculator;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Source;
import org.hilger.math.Numbers;
import org.hilger.model.Assertion;
import org.hilger.syntax.Statement;
import org.hilger.verify.Verifier;

/** Puts the true value in a claim, to as many digits as it had. */
final class ClaimFix {
  private static final int LEAST_DIGITS = 3;

  private ClaimFix() {}

  static Optional<Fix> of(Draft draft, Diagnostic finding) {
    Statement.Claim line =
        draft
            .statementAt(Statement.Claim.class, finding.origin())
            .filter(claim -> draft.owns(claim.span()))
            .orElse(null);
    OptionalInt index = Fixes.assertionOf(draft.model(), finding);
    if (line == null
        || index.isEmpty()
        || !(draft.model().assertions().get(index.getAsInt()) instanceof Assertion.Claim claim)
        || claim.printed().isEmpty()) {
      return Optional.empty();
    }
    double value;
    try {
      value =
          new Calculator(draft.analysis())
              .evaluate(Source.ofText("claim", "(" + line.left().span().text() + ")"))
              .value();
    } catch (DiagnosticException e) {
      // What changes with time has no one value to put in.
      return Optional.empty();
    }
    return IntStream.of(Math.max(LEAST_DIGITS, claim.printed().get().precision()), Numbers.FULL)
        .mapToObj(digits -> Draft.literal(value, digits, RoundingMode.HALF_EVEN))
        .map(
            number ->
                Fix.of("Correct the claim to " + number, new Edit(line.right().span(), number)))
        .filter(
            fix ->
                draft
                    .after(fix.edits())
                    .filter(changed -> Verifier.holds(changed.model(), index.getAsInt()))
                    .isPresent())
        .findFirst();
  }
}
