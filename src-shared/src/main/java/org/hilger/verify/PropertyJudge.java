package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Line;
import org.hilger.expr.Valuation;
import org.hilger.expr.Witness;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.theory.Assumption;
import org.hilger.theory.LongRun;
import org.hilger.theory.Setting;

/**
 * Gives a 'verify' line its verdict: without the assumptions if it can, else with as few as will
 * do.
 */
final class PropertyJudge {
  /** Each further assumption costs another search to see whether it is needed. */
  private static final int MAX_ASSUMPTIONS_DROPPED = 6;

  private final Subject subject;
  private final Model model;
  private final Consumer<Diagnostic> report;

  PropertyJudge(Subject subject, Consumer<Diagnostic> report) {
    this.subject = subject;
    this.report = report;
    model = subject.model();
  }

  Judgement judge(Assertion.Verify verify) {
    PropertyResult result =
        switch (verify.label()) {
          case "positivity" -> positivity();
          case "permanence" -> longRun((run, assumed) -> LongRunProperties.permanence(model, run));
          case "extinction" -> longRun((run, assumed) -> LongRunProperties.extinction(model, run));
          case "stability" ->
              longRun((run, assumed) -> LongRunProperties.stability(run, assumed.isEmpty()));
          case "uniqueness" ->
              underAssumptions(
                  (setting, assumed) ->
                      Uniqueness.test(model, setting, assumed, verify.arguments().get(0)));
          default ->
              new Lyapunov(model, verify.arguments().get(0), verify.arguments().get(1)).test();
        };
    diagnose(verify, result);
    List<Line> derivation = new ArrayList<>(List.of(new Line.Remark(result.summary() + ".")));
    derivation.addAll(result.lines());
    return new Judgement(verify, result.verdict(), result.summary(), List.copyOf(derivation));
  }

  private void diagnose(Assertion.Verify verify, PropertyResult result) {
    Span span = verify.span();
    String name = verify.label().equals("lyapunov") ? "the Lyapunov property" : verify.label();
    if (result.verdict() == Verdict.REFUTED) {
      report.accept(
          Diagnostic.error(Code.PROPERTY_REFUTED, span, name + " fails: " + result.summary()));
    } else if (result.failed().isPresent()) {
      boolean open = result.verdict() == Verdict.UNKNOWN;
      report.accept(
          Diagnostic.of(
                  open ? Severity.WARNING : Severity.INFORMATION,
                  result.failed().get().code(),
                  span,
                  result.failed().get().message())
              .withNote(
                  name + (open ? " is not proved: " : " holds all the same: ") + result.summary()));
    } else if (result.verdict() == Verdict.UNKNOWN) {
      report.accept(
          Diagnostic.warning(Code.NOT_PROVED, span, name + " is not proved: " + result.summary()));
    }
  }

  private PropertyResult positivity() {
    PropertyResult proof =
        RangeSearch.decide(
            subject.theory(),
            setting -> {
              return PropertyResult.of(
                  Verdict.PROVED,
                  "no state can turn negative" + setting.invariant().proviso(),
                  List.of(
                      new Line.Remark(
                          "The initial state is ≥ 0, each loss vanishes with its state, and no step removes more than there is.")));
            });
    for (Subject.Scenario scenario :
        proof.verdict() == Verdict.PROVED ? List.<Subject.Scenario>of() : subject.scenarios()) {
      Optional<NegativeStateCheck.Negative> negative =
          NegativeStateCheck.firstNegative(scenario.trajectory());
      if (negative.isPresent()) {
        return PropertyResult.of(
            Verdict.REFUTED,
            negative.get().describe()
                + new Witness(scenario.values(), null, Valuation.STATED).describe(),
            List.of());
      }
    }
    return proof;
  }

  private PropertyResult longRun(BiFunction<LongRun, List<Assumption>, PropertyResult> property) {
    return underAssumptions(
        (setting, assumed) -> property.apply(setting.ofAllSolutions(assumed), assumed));
  }

  private PropertyResult underAssumptions(
      BiFunction<Setting, List<Assumption>, PropertyResult> property) {
    Function<List<Assumption>, PropertyResult> under =
        assumed ->
            RangeSearch.decide(subject.theory(), setting -> property.apply(setting, assumed));
    PropertyResult plain = under.apply(List.of());
    List<Assumption> needed = subject.assumptions();
    PropertyResult best =
        plain.verdict() == Verdict.UNKNOWN && !needed.isEmpty() ? under.apply(needed) : null;
    if (best == null || best.verdict() != Verdict.PROVED) {
      return plain;
    }
    for (Assumption doubtful :
        needed.subList(0, Math.min(needed.size(), MAX_ASSUMPTIONS_DROPPED))) {
      List<Assumption> fewer = needed.stream().filter(other -> !other.equals(doubtful)).toList();
      PropertyResult without = fewer.isEmpty() ? plain : under.apply(fewer);
      if (without.verdict() == Verdict.PROVED) {
        needed = fewer;
        best = without;
      }
    }
    String names = needed.stream().map(Assumption::name).collect(Collectors.joining(" and "));
    return best.saying(
        Verdict.CONDITIONAL,
        "if " + names + (needed.size() == 1 ? " holds, " : " hold, ") + best.summary());
  }
}
