package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Traits;
import org.hilger.model.Assertion;
import org.hilger.theory.Obstruction;

/**
 * Judges a 'check', an 'assume' or a 'claim'. One on lower(X) or upper(X) is about the solution's
 * limit inferior or superior, of which only this is known: it lies between the eventual bounds.
 */
final class ConditionJudge {
  private record Attempt(Judgement judgement, List<Diagnostic> findings) {
    boolean is(Verdict verdict) {
      return judgement.verdict() == verdict;
    }
  }

  private final Subject subject;
  private final DerivedValues derived;

  ConditionJudge(Subject subject) {
    this.subject = subject;
    derived = new DerivedValues(subject);
  }

  /** Throws {@link Obstruction} if the derived values leave the verdict unknown. */
  Judgement judge(Assertion assertion, Consumer<Diagnostic> report) {
    Attempt attempt = attempt(assertion, derived::fillIn);
    if (derived.usesBounds()) {
      attempt = forTrueLimits(assertion, attempt);
    }
    derived.requireFirm(attempt.judgement());
    attempt.findings().stream().map(derived::explain).forEach(report);
    return derived.qualify(attempt.judgement());
  }

  private Attempt forTrueLimits(Assertion assertion, Attempt ofBounds) {
    if (assertion instanceof Assertion.Claim && !ofBounds.is(Verdict.REFUTED)) {
      boolean ofLimitsToo =
          derived.boundsAreTheLimits()
              && attempt(assertion, derived::fillInLimits).is(ofBounds.judgement().verdict());
      return ofLimitsToo ? ofBounds : asClaimOnTheBound(ofBounds);
    }
    // A run is observed with one number for each limit.
    if (needsRun(assertion) && !derived.boundsAreTheLimits()) {
      if (ofBounds.is(Verdict.PROVED)
          && attempt(assertion, derived::fillInLimits).is(Verdict.PROVED)) {
        return ofBounds;
      }
      throw derived.limitsLeftOpen();
    }
    if (derived.boundsAreTheLimits()
        && (ofBounds.is(Verdict.UNKNOWN) || ofBounds.is(Verdict.OBSERVED))) {
      return ofBounds;
    }
    Attempt ofLimits = attempt(assertion, derived::fillInLimits);
    if (ofLimits.is(Verdict.UNKNOWN) && !derived.boundsAreTheLimits()) {
      throw derived.limitsLeftOpen();
    }
    // The bounds are plain numbers, which read better; but a witness must be one for the limits.
    return ofBounds.is(Verdict.PROVED) && ofLimits.is(Verdict.PROVED) ? ofBounds : ofLimits;
  }

  private static boolean needsRun(Assertion assertion) {
    Expr whole =
        assertion instanceof Assertion.Claim claim
            ? claim.left().minus(claim.right())
            : ((Assertion.Check) assertion).condition();
    return Traits.of(whole).needsRun();
  }

  /** A paper's bound is compared with Hilger's, which is of use though neither may be attained. */
  private static Attempt asClaimOnTheBound(Attempt attempt) {
    Judgement judgement = attempt.judgement();
    List<Line> lines = new ArrayList<>(judgement.derivation());
    lines.add(
        new Line.Remark(
            "This is about the bound that Hilger derives, which need not be attained."));
    return new Attempt(
        new Judgement(
            judgement.assertion(),
            judgement.verdict(),
            judgement.summary() + "; of the derived bound, not of the limit",
            lines),
        attempt.findings());
  }

  private Attempt attempt(Assertion assertion, UnaryOperator<Expr> fillIn) {
    List<Diagnostic> found = new ArrayList<>();
    Judgement judgement =
        assertion instanceof Assertion.Check check
            ? new CheckJudge(subject, found::add).judge(check.rewritten(fillIn))
            : new ClaimJudge(subject, found::add)
                .judge(((Assertion.Claim) assertion).rewritten(fillIn));
    return new Attempt(judgement, found);
  }
}
