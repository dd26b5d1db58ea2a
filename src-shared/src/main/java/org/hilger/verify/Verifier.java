package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Span;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.solve.Trajectory;

/** Runs every check on a model. One that throws gives 'unknown' and an error, never silence. */
public final class Verifier {
  private static final List<ModelCheck> MODEL_CHECKS =
      List.of(new RunCheck(), new RegressivityCheck(), new NegativeStateCheck());

  /** Each further run is simulated at every edit. */
  private static final int MAX_RUNS_CHECKED = 12;

  private final Model model;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  private Verifier(Model model) {
    this.model = model;
  }

  public static Verification verify(Model model) {
    return new Verifier(model).verify();
  }

  private Verification verify() {
    Run first = model.runs().get(0);
    Subject declared = new Subject(model, first);
    if (model.isTemplate()) {
      List<Judgement> none =
          model.assertions().stream()
              .map(a -> unknown(a, "a template is checked in the models that extend it"))
              .toList();
      return new Verification(none, List.of(), Optional.empty());
    }
    if (model.clock().isPresent()) {
      checkModel(
          declared,
          first.span(),
          d -> d.code() == Code.REGRESSIVITY || first.settings().isEmpty(),
          UnaryOperator.identity());
      checkOtherRuns();
    }
    List<Judgement> judgements = new ArrayList<>();
    for (Assertion assertion : model.assertions()) {
      judgements.add(
          guarded(assertion.span(), () -> judge(assertion, declared))
              .orElseGet(() -> unknown(assertion, "the checker failed")));
    }
    Optional<Trajectory> run =
        declared.canRun() ? guarded(first.span(), declared::trajectory) : Optional.empty();
    return new Verification(List.copyOf(judgements), diagnostics.stream().distinct().toList(), run);
  }

  private Judgement judge(Assertion assertion, Subject subject) {
    if (assertion.isBroken()) {
      return unknown(assertion, "it rests on a line with an error");
    }
    if (assertion instanceof Assertion.Check check) {
      return new CheckJudge(subject, diagnostics::add).judge(check);
    }
    if (assertion instanceof Assertion.Claim claim) {
      return new ClaimJudge(subject, diagnostics::add).judge(claim);
    }
    String reason = "verify " + assertion.label() + " is not supported in this version";
    diagnostics.add(Diagnostic.warning(Code.UNSUPPORTED, assertion.span(), reason));
    return unknown(assertion, reason);
  }

  private static Judgement unknown(Assertion assertion, String reason) {
    return new Judgement(assertion, Verdict.UNKNOWN, reason, List.of());
  }

  private void checkOtherRuns() {
    for (int i = 0; i < Math.min(model.runs().size(), MAX_RUNS_CHECKED); i++) {
      Run run = model.runs().get(i);
      if (run.end().isEmpty() || (i == 0 && run.settings().isEmpty())) {
        continue;
      }
      Model varied = model.with(run.settings());
      String where = " (in the run on line " + run.span().line() + ")";
      UnaryOperator<Diagnostic> inRun =
          d ->
              new Diagnostic(
                      d.code(),
                      d.severity(),
                      d.span(),
                      d.message() + where,
                      d.note(),
                      d.help(),
                      d.related())
                  .withRelated(run.span(), "the run");
      varied.diagnostics().stream()
          .filter(d -> d.isError() && !model.diagnostics().contains(d))
          .forEach(d -> diagnostics.add(inRun.apply(d)));
      if (varied.clock().isPresent()) {
        List<Diagnostic> known = List.copyOf(diagnostics);
        checkModel(
            new Subject(varied, varied.runs().get(i)),
            run.span(),
            d ->
                known.stream()
                    .noneMatch(
                        k ->
                            k.code() == d.code()
                                && k.span().equals(d.span())
                                && k.severity() == d.severity()),
            inRun);
      }
    }
  }

  private void checkModel(
      Subject subject, Span place, Predicate<Diagnostic> wanted, UnaryOperator<Diagnostic> adapt) {
    for (ModelCheck check : MODEL_CHECKS) {
      List<Diagnostic> found = new ArrayList<>();
      guarded(
          place,
          () -> {
            check.check(subject, found::add);
            return found;
          });
      found.stream().filter(wanted).map(adapt).forEach(diagnostics::add);
    }
  }

  private <T> Optional<T> guarded(Span span, Supplier<T> work) {
    return Guard.attempt(span, diagnostics::add, work);
  }
}
