package org.hilger.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Builtin;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Numbers;
import org.hilger.math.Truth;
import org.hilger.model.Assertion;
import org.hilger.model.Assertion.Clause;
import org.hilger.theory.Obstruction;
import org.hilger.theory.Setting;
import org.jspecify.annotations.Nullable;

/** Gives a 'check' or an 'assume' its verdict, clause by clause. */
final class CheckJudge {
  private final Subject subject;
  private final Consumer<Diagnostic> report;

  CheckJudge(Subject subject, Consumer<Diagnostic> report) {
    this.subject = subject;
    this.report = report;
  }

  Judgement judge(Assertion.Check check) {
    Verdict verdict = Verdict.PROVED;
    String summary = "";
    List<Line> derivation = new ArrayList<>();
    for (Clause clause : check.clauses()) {
      Evidence evidence = test(clause.condition());
      List<Line.Equality> numbers = numbersOf(clause, evidence);
      Outcomes.Told told =
          Outcomes.tell(check, clause.span(), evidence, numbers, failureCode(check), report);
      if (evidence.verdict().compareTo(verdict) < 0 || derivation.isEmpty()) {
        summary = told.summary();
      }
      verdict = verdict.and(evidence.verdict());
      derivation.addAll(told.lines());
    }
    return new Judgement(check, verdict, summary, List.copyOf(derivation));
  }

  private static Code failureCode(Assertion.Check check) {
    return check.assumed().isPresent() ? Code.ASSUMPTION_VIOLATED : Code.CHECK_FAILED;
  }

  private Evidence test(Expr condition) {
    Traits traits = Traits.of(condition);
    if (!traits.needsRun()) {
      return ProofSearch.test(condition, subject.model());
    }
    boolean provable = !traits.has(Trait.RUN) && subject.model().clock().isPresent();
    if (provable) {
      Evidence proof = ProofSearch.test(condition, subject.model());
      if (proof.verdict() == Verdict.PROVED) {
        return proof;
      }
      if (shown(setting -> setting.invariant().implies(condition))) {
        return Evidence.of(
            Verdict.PROVED,
            "throughout a box that the solution never leaves"
                + subject.setting().invariant().proviso());
      }
    }
    Evidence observed = Observation.test(condition, subject, true);
    boolean failsLater =
        provable
            && observed.verdict() != Verdict.REFUTED
            && shown(setting -> setting.ofStatedSolution(List.of()).contradicts(condition));
    return failsLater
        ? Evidence.of(Verdict.REFUTED, "in the long run, by the eventual bounds")
        : observed;
  }

  private boolean shown(Predicate<Setting> fact) {
    try {
      return fact.test(subject.setting());
    } catch (Obstruction e) {
      return false;
    }
  }

  /**
   * The sides of the comparisons that matter: at the witness, or as they are if they are constant.
   */
  private static List<Line.Equality> numbersOf(Clause clause, Evidence evidence) {
    Valuation valuation = evidence.valuation();
    boolean atWitness = evidence.witness().isPresent();
    if (clause.regressive().isPresent() && atWitness) {
      Workings workings = new Workings(valuation, Numbers.BRIEF);
      Expr rate = clause.regressive().get();
      Expr factor = clause.condition().operands().get(0);
      Expr withNumbers =
          new Expr.Sum(
              List.of(
                  Leaf.ONE,
                  new Expr.Product(
                      List.of(workings.value(Leaf.GRAININESS), workings.value(rate)))));
      return List.of(new Line.Equality(List.of(factor, withNumbers, workings.value(factor))));
    }
    Evaluator evaluator = new Evaluator(valuation);
    List<Line.Equality> numbers = new ArrayList<>();
    for (Expr.Compare compare : comparisons(clause.condition(), atWitness ? evaluator : null)) {
      List<Expr> sides =
          compare.operands().stream()
              .filter(side -> atWitness || Traits.of(side).isFixed())
              .toList();
      int digits =
          sides.size() < 2
              ? Numbers.BRIEF
              : Numbers.digitsToTellApart(
                  evaluator.enclose(compare.left()).mid(),
                  evaluator.enclose(compare.right()).mid());
      sides.stream()
          .filter(side -> !isLiteral(side))
          .map(new Workings(valuation, digits)::opened)
          .forEach(numbers::add);
    }
    return numbers.stream().distinct().limit(8).toList();
  }

  private static boolean isLiteral(Expr side) {
    return side.operandOf(Builtin.NEGATE).orElse(side) instanceof Expr.Num num
        && !num.equals(Leaf.PI);
  }

  /** All of them, or those that do not hold for an evaluator. */
  private static List<Expr.Compare> comparisons(Expr condition, @Nullable Evaluator failing) {
    if (failing != null && failing.truth(condition) == Truth.TRUE) {
      return List.of();
    }
    return condition instanceof Expr.Compare compare
        ? List.of(compare)
        : condition.operands().stream()
            .flatMap(part -> comparisons(part, failing).stream())
            .toList();
  }
}
