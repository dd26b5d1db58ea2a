package org.hilger.verify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.expr.Builtin;
import org.hilger.expr.Definition;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;
import org.hilger.expr.Relation;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Assertion;
import org.hilger.solve.Readings;
import org.hilger.solve.Trajectory;

/** Gives a 'claim' its verdict: is the printed number, or the closed form, what the model gives? */
final class ClaimJudge {
  private static final Expr DEFAULT_TOLERANCE =
      new Expr.Num(Interval.exactly(new BigDecimal("1e-6")), "1e-6");

  private final Subject subject;
  private final Consumer<Diagnostic> report;

  ClaimJudge(Subject subject, Consumer<Diagnostic> report) {
    this.subject = subject;
    this.report = report;
  }

  Judgement judge(Assertion.Claim claim) {
    Optional<BigDecimal> digits =
        claim.tolerance().isPresent() ? Optional.empty() : claim.printed();
    Expr tolerance = claim.tolerance().orElse(DEFAULT_TOLERANCE);
    Expr left = Definition.shared(claim.left());
    Expr right = Definition.shared(claim.right());
    Expr condition =
        digits
            .map(printed -> printsAs(left, printed, mayBeCut(printed)))
            .orElseGet(() -> isClose(left, right, tolerance));
    Evidence evidence =
        test(
            condition,
            Evaluator.stated(tolerance).mid() >= Trajectory.ACCURACY && digits.isEmpty());
    Outcomes.Told told =
        Outcomes.tell(
            claim, claim.focus(), evidence, numbersOf(claim, evidence), Code.CLAIM_FAILED, report);
    List<Line> derivation = new ArrayList<>(told.lines());
    derivation.add(
        new Line.Remark(
            digits
                .map(ClaimJudge::ruleFor)
                .orElse("The sides must agree to a relative " + Printer.print(tolerance) + ".")));
    String how =
        digits
            .filter(
                printed ->
                    evidence.verdict() == Verdict.PROVED || evidence.verdict() == Verdict.OBSERVED)
            .map(printed -> howPrinted(left, printed, evidence.verdict()))
            .orElse("");
    if (!how.isEmpty()) {
      derivation.add(new Line.Remark("Here it is " + how + "."));
    }
    String summary =
        Stream.of(told.summary(), how)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return new Judgement(claim, evidence.verdict(), summary, List.copyOf(derivation));
  }

  private Evidence test(Expr condition, boolean settlesTies) {
    return Traits.of(condition).isConstant()
        ? ProofSearch.test(condition, subject.model())
        : Observation.test(condition, subject, settlesTies);
  }

  /** Cut to one digit, 1.9 would pass for 1, and 0.99 for 0. */
  private static boolean mayBeCut(BigDecimal printed) {
    return printed.precision() >= 2;
  }

  private static String ruleFor(BigDecimal printed) {
    return "The number on the right must be the true value, "
        + (mayBeCut(printed)
            ? "rounded or cut to that many digits."
            : "rounded to its last digit. Cutting digits off counts only from two significant digits on.");
  }

  private String howPrinted(Expr value, BigDecimal printed, Verdict verdict) {
    Verdict rounded =
        mayBeCut(printed) ? test(printsAs(value, printed, false), false).verdict() : verdict;
    String digits = " to " + printed;
    if (rounded == verdict) {
      return "rounded" + digits;
    }
    boolean oneValue =
        !Traits.of(value).has(Trait.RANGED)
            && !Traits.of(value).has(Trait.TIME)
            && !Traits.of(value).has(Trait.STATE);
    return rounded == Verdict.REFUTED && oneValue
        ? "cut" + digits + ", not rounded"
        : "rounded or cut" + digits;
  }

  /**
   * With u the last digit's unit, rounding gives p from p − u/2 to p + u/2, and cutting gives it
   * below p + u.
   */
  private static Expr printsAs(Expr value, BigDecimal printed, boolean orCut) {
    Expr size =
        printed.signum() == 0
            ? Builtin.ABS.of(value)
            : printed.signum() < 0 ? value.negated() : value;
    Interval unit = Interval.exactly(printed.ulp());
    Interval half = unit.dividedBy(Interval.exactly(2));
    Interval number = Interval.exactly(printed.abs());
    return new Expr.Logic(
        true,
        List.of(
            Relation.AT_MOST.of(Expr.number(number.minus(half)), size),
            orCut
                ? Relation.LESS.of(size, Expr.number(number.plus(unit)))
                : Relation.AT_MOST.of(size, Expr.number(number.plus(half)))));
  }

  private static Expr isClose(Expr left, Expr right, Expr tolerance) {
    Expr allowed = new Expr.Product(List.of(tolerance, Builtin.ABS.of(right)));
    return new Expr.Logic(
        true,
        List.of(
            Relation.AT_MOST.of(left.minus(right), allowed),
            Relation.AT_MOST.of(right.minus(left), allowed)));
  }

  private List<Line.Equality> numbersOf(Assertion.Claim claim, Evidence evidence) {
    Traits traits = Traits.of(new Expr.Sum(List.of(claim.left(), claim.right())));
    Valuation valuation = evidence.valuation();
    if (evidence.witness().isEmpty() && !traits.isFixed()) {
      boolean atFixedTimes = !traits.has(Trait.TIME) && !traits.has(Trait.STATE);
      if (evidence.verdict() != Verdict.OBSERVED || !atFixedTimes) {
        return List.of();
      }
      valuation = new Readings(subject.simulation(), true).constants();
    }
    Evaluator evaluator = new Evaluator(valuation);
    int apart =
        Numbers.digitsToTellApart(
            evaluator.enclose(claim.left()).mid(), evaluator.enclose(claim.right()).mid());
    int printed = claim.printed().map(BigDecimal::precision).orElse(0);
    int digits =
        evidence.verdict() == Verdict.REFUTED
            ? Math.max(apart, printed) + 2
            : Math.max(7, printed + 2);
    Workings workings = new Workings(valuation, Math.min(17, digits));
    return claim.printed().isPresent()
        ? List.of(workings.opened(claim.left()))
        : List.of(workings.opened(claim.left()), workings.opened(claim.right()));
  }
}
