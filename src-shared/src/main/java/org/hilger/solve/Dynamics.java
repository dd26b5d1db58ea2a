package org.hilger.solve;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Leaf;
import org.hilger.expr.Printer;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.timescale.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * A complete model's equations for some values of its parameters, and the ways in which a run of
 * them can fail.
 */
final class Dynamics {
  /** Matrices are dense, so a linear or stiff solve of more states would exhaust the memory. */
  static final int MAX_COUPLED_STATES = 2_000;

  private final List<Compartment> states;
  private final List<Expr> rates;
  private final Valuation parameters;
  private final Timeline timeline;
  private final Evaluator constants;
  private final Set<String> notes = new LinkedHashSet<>();
  private double @Nullable [] start;

  Dynamics(Model model, Valuation parameters, Timeline timeline) {
    this.parameters = parameters;
    this.timeline = timeline;
    constants = new Evaluator(parameters, Evaluator.Ties.SETTLE_THIN);
    states = model.states();
    rates = states.stream().map(Compartment::rate).toList();
  }

  int size() {
    return states.size();
  }

  List<Expr> rates() {
    return rates;
  }

  /**
   * The integrands at the limits that move. A pulse in one of them is a pulse of the equations too.
   */
  List<Expr> integrands() {
    List<Expr> all = new ArrayList<>();
    for (List<Expr> level = rates; !level.isEmpty(); all.addAll(level)) {
      level =
          Variables.matching(level, Trait.TIME, Expr.Integral.class::isInstance).stream()
              .flatMap(
                  integral ->
                      integral.operands().stream()
                          .filter(limit -> Traits.of(limit).has(Trait.TIME))
                          .map(((Expr.Integral) integral)::bodyAt))
              .distinct()
              .toList();
    }
    return all;
  }

  Valuation parameters() {
    return parameters;
  }

  Timeline timeline() {
    return timeline;
  }

  /** For the times of a stretch inside an interval. */
  Valuation during(double from, double to) {
    return parameters.with(Leaf.TIME, Interval.of(from, to)).with(Leaf.GRAININESS, Interval.ZERO);
  }

  /** A constant, computed exactly and rounded once. */
  double valueOf(Expr constant) {
    Interval value = constants.enclose(constant);
    if (value.isDefined() && value.isBounded() && !Numbers.isThin(value)) {
      notes.add(
          Printer.print(constant)
              + " is only known to lie in "
              + Numbers.readable(value, Numbers.FULL)
              + ", and the run uses a value from there");
    }
    return Numbers.simplest(value);
  }

  /** An integral or exponential between two times; NaN if it has no value. */
  double valueOf(Expr.Integral integral, double from, double to) {
    if (!Double.isFinite(from) || !Double.isFinite(to)) {
      return Double.NaN;
    }
    Interval value =
        integral.integrand().between(Real.near(from), Real.near(to), timeline, parameters);
    if (value.isDefined() && value.isBounded() && !Numbers.isThin(value) && value.width() > 1e-12) {
      notes.add(
          Printer.print(integral) + " is known to fewer than nine digits at some times of the run");
    }
    return value.mid();
  }

  Set<String> notes() {
    return notes;
  }

  double[] orders() {
    return states.stream().mapToDouble(state -> valueOf(state.order())).toArray();
  }

  void startFrom(double[] values) {
    start = values.clone();
  }

  double[] initialValues() {
    return start != null
        ? start.clone()
        : states.stream().mapToDouble(state -> valueOf(state.initial())).toArray();
  }

  Compiler compiler(boolean dense, Predicate<Expr> holds) {
    return new Compiler(this, dense, holds);
  }

  /** The index of the first value that is infinite or NaN, or −1. */
  static int firstNonFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  DiagnosticException noValue(int state, double t) {
    return failure(
        Code.NON_FINITE,
        state,
        "the equation of %s has no finite value at t = %s: it divides by zero, overflows, or leaves a function's domain",
        t);
  }

  DiagnosticException blowUp(int state, double t) {
    return failure(
        Code.NON_FINITE, state, "%s or its rate of change grows without bound near t = %s", t);
  }

  DiagnosticException singularStep(int state, double t) {
    return failure(
        Code.SINGULAR_STEP, state, "no single value of %s^σ solves the step from t = %s", t);
  }

  DiagnosticException chatter(double t, Expr condition) {
    int state = Variables.of(condition).states().get(0).index();
    Diagnostic finding =
        failure(Code.SINGULAR_STEP, state, "no solution goes on with %s from t = %s", t)
            .diagnostic();
    return new DiagnosticException(
        finding
            .withNote(
                "each side of "
                    + Printer.print(condition)
                    + " drives the solution back to the other")
            .withHelp("smooth the switch, for example with tanh"));
  }

  DiagnosticException tooManyCoupled() {
    return new DiagnosticException(
        Code.LIMIT_EXCEEDED,
        states.get(0).span(),
        "up to 2,000 states can be solved for at once, and this step couples " + size());
  }

  private DiagnosticException failure(Code code, int state, String format, double t) {
    Compartment compartment = states.get(state);
    return new DiagnosticException(
        code, compartment.span(), format.formatted(compartment.name(), Numbers.readable(t, 7)));
  }
}
