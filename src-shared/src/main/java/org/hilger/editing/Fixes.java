package org.hilger.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Fix;
import org.hilger.diagnostic.Span;
import org.hilger.model.Model;

/**
 * The fixes for a finding. One that needs a search is offered only once the changed text has
 * passed.
 */
public final class Fixes {
  private Fixes() {}

  /** {@code finding} is one of those that the draft's analysis shows. */
  public static List<Fix> of(Draft draft, Diagnostic finding) {
    List<Fix> fixes = new ArrayList<>(finding.fixes());
    fixes.removeIf(fix -> !fix.edits().stream().allMatch(edit -> draft.owns(edit.span())));
    fixes.addAll(
        switch (finding.code()) {
          case UNKNOWN_NAME -> MissingParts.declarations(draft, finding);
          case MISSING_EQUATION -> MissingParts.equation(draft, finding);
          case MISSING_VALUE -> MissingParts.values(draft);
          case REGRESSIVITY -> RegressivityFixes.of(draft, finding);
          case CLAIM_FAILED -> ClaimFix.of(draft, finding).stream().toList();
          case CHECK_FAILED, GAMMA_INEQUALITY, PROPERTY_REFUTED ->
              LeastChange.of(draft, finding).stream().toList();
          default -> List.<Fix>of();
        });
    return fixes;
  }

  /** The number of the line with a verdict that a finding is on. */
  static OptionalInt assertionOf(Model model, Diagnostic finding) {
    Span place = finding.origin();
    return IntStream.range(0, model.assertions().size())
        .filter(
            i ->
                model.assertions().get(i).span().source().equals(place.source())
                    && model.assertions().get(i).span().touches(place.start()))
        .findFirst();
  }
}
