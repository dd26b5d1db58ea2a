package org.hilger.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.solve.Trajectory;
import org.hilger.theory.Assumption;
import org.hilger.theory.Obstruction;

/** Runs every check on a model. One that throws gives 'unknown' and an error, never silence. */
public final class Verifier {
  private static final List<ModelCheck> MODEL_CHECKS =
      List.of(
          new RunCheck(),
          new RegressivityCheck(),
          new NegativeStateCheck(),
          new IdleConditionCheck(),
          new TableOutsideRunCheck());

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
      return new Verification(
          none, List.of(), Optional.empty(), Outlook.none("a template has no values"));
    }
    if (model.clock().isPresent()) {
      // With a 'with' in the first run, nobody asked for a run at the declared values.
      MODEL_CHECKS.stream()
          .filter(check -> first.settings().isEmpty() || !check.isAboutTheRun())
          .forEach(check -> diagnostics.addAll(findingsOf(check, declared, first.span())));
      checkOtherRuns();
    }
    // The assumptions come first: everything else may rest on those that are not refuted.
    Map<Span, Judgement> judgements = new HashMap<>();
    List<Assertion> ordered =
        model.assertions().stream().sorted(Comparator.comparing(a -> !a.isAssumption())).toList();
    for (Assertion assertion : ordered) {
      Judgement judgement =
          guarded(assertion.span(), () -> judge(assertion, declared))
              .orElseGet(() -> unknown(assertion, "the checker failed"));
      judgements.put(assertion.span(), judgement);
      asAssumption(judgement).ifPresent(declared::assume);
    }
    Outlook outlook =
        guarded(first.span(), () -> Outlook.of(declared))
            .orElseGet(() -> Outlook.none("the checker failed"));
    Optional<Trajectory> run =
        declared.canRun() ? guarded(first.span(), declared::trajectory) : Optional.empty();
    return new Verification(
        model.assertions().stream()
            .map(a -> Objects.requireNonNull(judgements.get(a.span())))
            .toList(),
        diagnostics.stream().distinct().toList(),
        run,
        outlook);
  }

  private static Optional<Assumption> asAssumption(Judgement judgement) {
    if (!(judgement.assertion() instanceof Assertion.Check check)
        || check.isBroken()
        || judgement.verdict() == Verdict.REFUTED) {
      return Optional.empty();
    }
    Traits traits = Traits.of(check.condition());
    // One that is proved from the stated start may still fail from another, so it stays an
    // assumption.
    boolean adds =
        traits.has(Trait.STATE)
            || (traits.has(Trait.TIME) && judgement.verdict() != Verdict.PROVED);
    return check
        .assumed()
        .filter(subject -> adds && !traits.has(Trait.RUN) && !traits.has(Trait.DERIVED))
        .map(subject -> new Assumption(check.name(), subject, check.condition()));
  }

  /** Fills in lower, upper and R₀. Throws {@link Obstruction} if one of them cannot be derived. */
  public static Assuming<Expr> withDerivedValues(Model model, Expr expr) {
    return new DerivedValues(withAssumptions(model)).filledIn(expr);
  }

  /** Whether one line with a verdict, by its number, leaves nothing to report. */
  public static boolean holds(Model model, int index) {
    Assertion assertion = model.assertions().get(index);
    boolean alone =
        assertion instanceof Assertion.Check check
            && !Traits.of(check.condition()).has(Trait.DERIVED);
    Verifier verifier = new Verifier(model);
    Verdict verdict =
        verifier
            .judge(
                assertion, alone ? new Subject(model, model.runs().get(0)) : withAssumptions(model))
            .verdict();
    return verdict != Verdict.UNKNOWN && verifier.diagnostics.isEmpty();
  }

  private static Subject withAssumptions(Model model) {
    Subject subject = new Subject(model, model.runs().get(0));
    Verifier verifier = new Verifier(model);
    model.assertions().stream()
        .filter(Assertion::isAssumption)
        .forEach(a -> asAssumption(verifier.judge(a, subject)).ifPresent(subject::assume));
    return subject;
  }

  private Judgement judge(Assertion assertion, Subject subject) {
    if (assertion.isBroken()) {
      return unknown(assertion, "it rests on a line with an error");
    }
    if (assertion instanceof Assertion.Verify verify) {
      return subject.canRun()
          ? new PropertyJudge(subject, diagnostics::add).judge(verify)
          : unknown(assertion, model.flaw().orElse("the model has an error"));
    }
    try {
      return new ConditionJudge(subject).judge(assertion, diagnostics::add);
    } catch (Obstruction e) {
      if (model.isComplete()) {
        diagnostics.add(
            Diagnostic.warning(
                Code.NOT_PROVED,
                assertion.span(),
                assertion.name() + " is not proved: " + e.reason()));
      }
      return unknown(assertion, e.reason());
    }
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
          d -> d.saying(d.message() + where).withRelated(run.span(), "the run");
      varied.diagnostics().stream()
          .filter(d -> d.isError() && !model.diagnostics().contains(d))
          .forEach(d -> diagnostics.add(inRun.apply(d)));
      if (varied.clock().isPresent()) {
        List<Diagnostic> known = List.copyOf(diagnostics);
        Subject subject = new Subject(varied, varied.runs().get(i));
        MODEL_CHECKS.stream()
            .flatMap(check -> findingsOf(check, subject, run.span()).stream())
            .filter(found -> known.stream().noneMatch(other -> isRepeat(found, other)))
            .map(inRun)
            .forEach(diagnostics::add);
      }
    }
    if (model.runs().size() > MAX_RUNS_CHECKED) {
      diagnostics.add(
          Diagnostic.of(
                  Severity.INFORMATION,
                  Code.LIMIT_EXCEEDED,
                  model.runs().get(MAX_RUNS_CHECKED).span(),
                  "only the first "
                      + MAX_RUNS_CHECKED
                      + " runs are checked, and so not this one or any later")
              .withHelp(
                  "each can still be simulated; to have it checked, move it to a model that extends this one"));
    }
  }

  private static boolean isRepeat(Diagnostic one, Diagnostic other) {
    return one.code() == other.code()
        && one.span().equals(other.span())
        && one.severity() == other.severity();
  }

  private List<Diagnostic> findingsOf(ModelCheck check, Subject subject, Span place) {
    List<Diagnostic> found = new ArrayList<>();
    guarded(
        place,
        () -> {
          check.check(subject, found::add);
          return found;
        });
    return found;
  }

  private <T> Optional<T> guarded(Span span, Supplier<T> work) {
    return Guard.attempt(span, diagnostics::add, work);
  }
}
