package org.hilger.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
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
  /** A dense matrix for more states would exhaust the memory. */
  static final int MAX_COUPLED_STATES = 2_000;

  /** Why a run cannot be trusted after some time. */
  record Doubt(double from, Diagnostic finding) {}

  private final List<Compartment> states;
  private final List<Expr> rates;
  private final Valuation parameters;
  private final Timeline timeline;
  private final Evaluator constants;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Perturbation perturbation;
  private double @Nullable [] start;
  private @Nullable Doubt doubt;

  Dynamics(Model model, Valuation parameters, Timeline timeline) {
    this.parameters = parameters;
    this.timeline = timeline;
    constants = new Evaluator(parameters, Evaluator.Ties.SETTLE_THIN);
    states = model.states();
    rates = EqualTerms.cancelled(states.stream().map(Compartment::rate).toList());
    perturbation = Perturbation.NONE;
  }

  private Dynamics(Dynamics original, Perturbation perturbation) {
    parameters = original.parameters;
    timeline = original.timeline;
    constants = new Evaluator(parameters, Evaluator.Ties.SETTLE_THIN);
    states = original.states;
    rates = original.rates;
    start = original.start;
    this.perturbation = perturbation;
  }

  /** The same equations for another run, with no notes yet. */
  Dynamics afresh(Perturbation other) {
    return new Dynamics(this, other);
  }

  Perturbation perturbation() {
    return perturbation;
  }

  boolean isPerturbed() {
    return perturbation != Perturbation.NONE;
  }

  /** The states that a comparison, a floor, a mod or a table reads, so that a rate may jump. */
  BitSet switchingStates() {
    return statesIn(
        new Expr.Sum(List.copyOf(Variables.matching(rates, Trait.STATE, ExactSwitches::isSwitch))));
  }

  static BitSet statesIn(Expr expr) {
    BitSet indices = new BitSet();
    Variables.of(expr).states().forEach(state -> indices.set(state.index()));
    return indices;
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
    return perturbation.constant(value);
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
    return perturbation.varying(value);
  }

  Set<String> notes() {
    return notes;
  }

  Optional<Doubt> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** Notes that the run depends, from this time on, on a state that has underflowed. */
  void distrust(int state, double t, String reason) {
    doubt(state, t, "%s falls below 1e-290, where its digits are lost, and " + reason);
  }

  /** Notes that an interval from this time has ends that doubles cannot tell apart. */
  void distrustClock(double t) {
    if (size() > 0) {
      doubt(0, Math.nextDown(t), "%s crosses an interval as short as the rounding of its ends");
    }
  }

  private void doubt(int state, double t, String cause) {
    if (doubt == null) {
      String format = cause + ", so the run cannot be trusted after t = %s";
      doubt = new Doubt(t, failure(Code.LIMIT_EXCEEDED, state, format, t).diagnostic());
      notes.add(doubt.finding().message());
    }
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

  Interval[] initialEnclosures() {
    return start != null
        ? Arrays.stream(start).mapToObj(Interval::point).toArray(Interval[]::new)
        : states.stream().map(state -> constants.enclose(state.initial())).toArray(Interval[]::new);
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
