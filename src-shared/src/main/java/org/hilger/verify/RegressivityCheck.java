package org.hilger.verify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.expr.Decision;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Extrema;
import org.hilger.expr.Leaf;
import org.hilger.expr.Monomial;
import org.hilger.expr.Polynomial;
import org.hilger.expr.Printer;
import org.hilger.expr.Prover;
import org.hilger.expr.Relation;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Witness;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.math.Truth;
import org.hilger.model.Assertion;
import org.hilger.solve.Readings;
import org.hilger.solve.Trajectory;
import org.hilger.theory.Balance;
import org.hilger.theory.NormalForm;
import org.hilger.theory.Signs;

/** Checks −a ∈ R⁺, that is 1 − μ(t)·a(t) > 0 at every t, for each state's loss rate a. */
final class RegressivityCheck implements ModelCheck {
  private static final int REGIONS = 300;

  /** {@code rate} is the part of the loss rate that was found too large at the witness. */
  private record Violation(Expr rate, Witness witness, boolean simulated) {}

  @Override
  public void check(Subject subject, Consumer<Diagnostic> report) {
    NormalForm form = subject.normalForm();
    if (!form.hasGaps()) {
      return;
    }
    Set<Polynomial> rates = new LinkedHashSet<>();
    form.balances()
        .forEach(balance -> rates.addAll(List.of(balance.explicitLoss(), balance.loss())));
    Map<Polynomial, Violation> violations = alongRun(rates, subject);
    for (Polynomial rate : rates) {
      if (!violations.containsKey(rate)) {
        forCertain(rate, subject).ifPresent(violation -> violations.put(rate, violation));
      }
    }
    for (Balance balance : form.balances()) {
      Violation explicit = violations.get(balance.explicitLoss());
      Violation any = violations.get(balance.loss());
      if (explicit != null) {
        report.accept(explicitLoss(balance, explicit, subject));
      } else if (any != null) {
        report.accept(shiftedLoss(balance, any, subject));
      }
    }
  }

  private static Expr holdsFor(Expr rate) {
    return Relation.GREATER.of(Leaf.ONE.minus(Leaf.GRAININESS.times(rate)), Leaf.ZERO);
  }

  /** The terms with a state are ≥ 0, so a violation by the others is one for every solution. */
  private static Optional<Violation> forCertain(Polynomial rate, Subject subject) {
    Polynomial own = rate.collect(Signs::isOfState).getOrDefault(Monomial.ONE, Polynomial.ZERO);
    Polynomial fixed = own.keep(monomial -> !monomial.has(Trait.STATE));
    if (fixed.isZero()
        || (own.has(Trait.STATE)
            && !subject.normalForm().signs().isNonNegative(own.minus(fixed)))) {
      return Optional.empty();
    }
    Expr condition = holdsFor(fixed.toExpr());
    Decision decision = Prover.decide(condition, Space.of(condition, subject.clock()), REGIONS);
    return decision
        .witness()
        .filter(w -> decision.truth() == Truth.FALSE)
        .map(w -> new Violation(fixed.toExpr(), w, false));
  }

  private static Map<Polynomial, Violation> alongRun(Set<Polynomial> rates, Subject subject) {
    Map<Polynomial, Violation> violations = new HashMap<>();
    Map<Polynomial, Expr> open = new LinkedHashMap<>();
    rates.stream()
        .filter(rate -> rate.has(Trait.STATE))
        .forEach(rate -> open.put(rate, holdsFor(rate.toExpr())));
    for (Subject.Scenario scenario :
        open.isEmpty() || !subject.canRun() ? List.<Subject.Scenario>of() : subject.scenarios()) {
      Trajectory run = scenario.trajectory();
      Readings points = new Readings(run.simulation(), false);
      Readings margins = new Readings(run.simulation(), true);
      for (int row = 0; row < run.size() && !open.isEmpty(); row++) {
        Cancellation.check();
        Evaluator computed = new Evaluator(points.at(run, row));
        if (computed.enclose(Leaf.GRAININESS).isZero()) {
          continue;
        }
        Witness here =
            new Witness(scenario.values(), Real.decimal(run.time(row)), margins.at(run, row));
        open.forEach(
            (rate, holds) -> {
              if (computed.truth(holds) == Truth.FALSE
                  && new Evaluator(here.valuation()).truth(holds) == Truth.FALSE) {
                violations.put(rate, new Violation(rate.toExpr(), here, true));
              }
            });
        open.keySet().removeAll(violations.keySet());
      }
    }
    return violations;
  }

  private static Diagnostic explicitLoss(Balance balance, Violation violation, Subject subject) {
    String name = balance.state().name();
    Interval share =
        new Evaluator(violation.witness().valuation())
            .enclose(Leaf.GRAININESS.times(violation.rate()));
    String effect =
        Interval.ONE.lessThan(share) == Truth.TRUE ? " can turn negative" : " can drop to 0";
    return Diagnostic.warning(
            Code.REGRESSIVITY,
            subject.normalForm().spanOfLoss(balance, true),
            message(balance, violation))
        .withNote(
            "removes "
                + Numbers.brief(100 * share.mid())
                + "% of "
                + name
                + " in one step, so "
                + name
                + effect)
        .withHelp("write " + name + "^σ, or " + smallerStep(violation, subject));
  }

  private static Diagnostic shiftedLoss(Balance balance, Violation violation, Subject subject) {
    String reassurance =
        "; but the step divides by 1 + μ·D > 0, where D is the rate of the loss in "
            + balance.state().name()
            + "^σ, so that loss harms neither positivity nor the bounds";
    boolean citesLemma =
        subject.model().assertions().stream()
            .anyMatch(
                a ->
                    a instanceof Assertion.Verify
                        && List.of("permanence", "stability").contains(a.label()));
    return Diagnostic.of(
            citesLemma ? Severity.WARNING : Severity.INFORMATION,
            Code.REGRESSIVITY,
            subject.normalForm().spanOfLoss(balance, false),
            message(balance, violation))
        .withNote(
            "the comparison lemma does not apply as published"
                + (balance.obstacle().isPresent() ? "" : reassurance))
        .withHelp("to cite the lemma, " + smallerStep(violation, subject));
  }

  private static String message(Balance balance, Violation violation) {
    Workings workings = new Workings(violation.witness().valuation(), Numbers.BRIEF);
    Expr whole = balance.loss().toExpr();
    boolean known = violation.simulated() || !balance.loss().has(Trait.STATE);
    Expr rate = known ? whole : violation.rate();
    Expr withNumbers =
        Leaf.ONE.minus(
            new Expr.Product(List.of(workings.value(Leaf.GRAININESS), workings.value(rate))));
    return "−a ∉ R⁺ for "
        + balance.state().name()
        + ": 1 − μ·a "
        + (known ? "= " : "≤ ")
        + Printer.print(withNumbers)
        + " = "
        + Printer.print(workings.value(Leaf.ONE.minus(Leaf.GRAININESS.times(rate))))
        + violation.witness().describe();
  }

  /** 1/sup a is the largest step that would do. */
  private static String smallerStep(Violation violation, Subject subject) {
    Expr rate = violation.rate();
    Interval there = new Evaluator(violation.witness().valuation()).enclose(rate);
    Interval most =
        violation.simulated()
            ? Interval.REALS
            : Extrema.find(rate, true, Space.of(rate, subject.clock()), 40);
    boolean always = most.isDefined() && Double.isFinite(most.hi());
    String step = Numbers.lowerEnd((always ? most.upperEnd() : there).reciprocal(), Numbers.BRIEF);
    return "use a step below " + step + (always ? "" : " at that point");
  }
}
