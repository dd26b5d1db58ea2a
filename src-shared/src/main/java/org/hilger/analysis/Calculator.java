package org.hilger.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Faults;
import org.hilger.expr.Integrand;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Model;
import org.hilger.solve.Readings;
import org.hilger.solve.Simulation;
import org.hilger.solve.StepLimit;
import org.hilger.theory.Obstruction;
import org.hilger.verify.Assuming;
import org.hilger.verify.Verifier;

/** Evaluates expressions in a model's names. Each method throws {@link DiagnosticException}. */
public final class Calculator {
  /** A number, with any warnings about its digits, or about what it rests on. */
  public record Answer(double value, List<String> notes, boolean hasSureDigits) {}

  /** An infimum or supremum that passes this size and has no bound is taken to be infinite. */
  private static final double ENDLESS = 1e15;

  private final Model model;

  public Calculator(Analysis analysis) {
    analysis.requireNoError();
    model = analysis.model();
  }

  public Answer evaluate(Source text) {
    Span span = new Span(text, 0, text.text().length());
    Assuming<Expr> resolved = resolve(model, text);
    Expr expr = resolved.value();
    Traits traits = Traits.of(expr);
    if (traits.has(Trait.TIME) || traits.has(Trait.STATE)) {
      throw new DiagnosticException(
          Diagnostic.error(
                  Code.NOT_CONSTANT, span, "this changes with time, so it is no single number")
              .withHelp(
                  "ask for a state or a let at one time, as in S(7), or use simulate --show"));
    }
    List<String> notes = new ArrayList<>();
    Interval value = traits.has(Trait.RUN) ? simulated(expr, span, notes) : Evaluator.stated(expr);
    if (isInfiniteExtremum(expr, value)) {
      return new Answer(
          Math.copySign(Double.POSITIVE_INFINITY, value.lo()),
          List.of(span.excerpt() + ": no finite bound was found"),
          false);
    }
    if (!value.isDefined()) {
      Optional<Integrand.Fault> fault = traits.isConstant() ? Faults.of(expr) : Optional.empty();
      if (fault.isPresent()) {
        throw new DiagnosticException(
            fault.get().code(), span, "this has no value: " + fault.get().reason());
      }
      throw new DiagnosticException(
          Code.NON_FINITE,
          span,
          "this has no value that can be found: it divides by zero, leaves a function's domain, or has no bound");
    }
    if (!value.isBounded()) {
      throw new DiagnosticException(Code.NON_FINITE, span, "this is too large for a double");
    }
    doubtAbout(expr, value).ifPresent(doubt -> notes.add(span.excerpt() + doubt));
    boolean sure = notes.isEmpty();
    noteOn(text, resolved).ifPresent(notes::add);
    return new Answer(Numbers.simplest(value), notes, sure);
  }

  static Optional<String> noteOn(Source text, Assuming<Expr> resolved) {
    return Optional.of(
            text.text().strip()
                + " has this value only"
                + resolved.proviso()
                + ", which is not proved")
        .filter(note -> !resolved.assumptions().isEmpty());
  }

  private static Optional<String> doubtAbout(Expr expr, Interval value) {
    if (!Numbers.isSharp(value, 7) && !value.isZero()) {
      return Optional.of(" is only known to lie in " + Numbers.readable(value, Numbers.FULL));
    }
    if (!value.isZero() && value.magnitude() < Double.MIN_NORMAL) {
      return Optional.of(" is too close to 0 for a double to hold its digits");
    }
    boolean settled =
        !Traits.of(expr).has(Trait.RUN) && Evaluator.restsOnATie(expr, Valuation.STATED);
    return Optional.of(" takes two numbers to be equal that agree only to within rounding")
        .filter(doubt -> settled);
  }

  private static boolean isInfiniteExtremum(Expr expr, Interval value) {
    return !value.isBounded()
        && (value.lo() > ENDLESS || value.hi() < -ENDLESS)
        && !Variables.matching(
                List.of(expr),
                traits -> true,
                part -> part instanceof Expr.Extremum || part instanceof Expr.Computed)
            .isEmpty();
  }

  private Interval simulated(Expr expr, Span span, List<String> notes) {
    RunJob.requireComplete(model);
    Simulation simulation =
        new Simulation(
            model, model.clock().orElseThrow().timeline().start(), StepLimit.COMMAND_LINE, span);
    Readings readings = new Readings(simulation, false);
    Interval value = new Evaluator(readings.constants(), Evaluator.Ties.SETTLE_THIN).enclose(expr);
    readings.shortRuns().forEach(run -> notes.addAll(RunJob.notesOn(run)));
    return value;
  }

  /** Resolves an expression that is not part of the model's text. */
  static Assuming<Expr> resolve(Model model, Source text) {
    List<Diagnostic> errors = new ArrayList<>();
    Expr expr = model.scope().resolve(text, errors);
    if (!errors.isEmpty()) {
      throw new DiagnosticException(errors.get(0));
    }
    if (Traits.of(expr).has(Trait.BROKEN)) {
      throw new DiagnosticException(
          Code.MISSING_VALUE,
          new Span(text, 0, text.text().length()),
          "this needs a value that the template leaves out");
    }
    try {
      return Traits.of(expr).has(Trait.DERIVED)
          ? Verifier.withDerivedValues(model, expr)
          : new Assuming<>(expr, List.of());
    } catch (Obstruction e) {
      throw new DiagnosticException(
          Code.NOT_PROVED,
          new Span(text, 0, text.text().length()),
          "this cannot be derived: " + e.reason());
    }
  }
}
