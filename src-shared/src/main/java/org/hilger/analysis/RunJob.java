package org.hilger.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.model.Run;
import org.hilger.solve.Outcome;
import org.hilger.solve.Readings;
import org.hilger.solve.Recorder;
import org.hilger.solve.RowPlan;
import org.hilger.solve.RowSink;
import org.hilger.solve.Simulation;
import org.hilger.solve.Trajectory;
import org.hilger.verify.Assuming;
import org.hilger.verify.IdleConditionCheck;
import org.hilger.verify.TableOutsideRunCheck;

/** A run that is ready to start, any number of times. */
public final class RunJob {
  /** Checking a run's accuracy means making it twice, which a very long one is spared. */
  private static final long MAX_STEPS_CONTROLLED = 2_000_000;

  private static final int ROWS_CONTROLLED = 1_000;

  private final Analysis analysis;
  private final Model model;
  private final RunRequest request;
  private final Run run;
  private final Real end;
  private final Optional<Real> every;
  private final List<Expr> shown = new ArrayList<>();
  private final List<String> provisos = new ArrayList<>();

  /** Throws {@link DiagnosticException} if the model or the request has an error. */
  public RunJob(Analysis analysis, RunRequest request) {
    this.analysis = analysis;
    this.request = request;
    analysis.requireNoError();
    model = analysis.model().with(analysis.model().runs().get(request.run()).settings());
    requireComplete(model);
    run = model.runs().get(request.run());
    Real start = model.clock().orElseThrow().timeline().start();
    end =
        request
            .to()
            .map(
                text ->
                    number(text, time -> !time.isBelow(start), "a time from t0 = " + start + " on"))
            .or(run::end)
            .orElseThrow();
    every =
        request
            .every()
            .map(text -> number(text, Real.ZERO::isBelow, "a positive number"))
            .or(run::every);
    for (Source text : request.shown()) {
      Assuming<Expr> resolved = Calculator.resolve(model, text);
      shown.add(resolved.value());
      Calculator.noteOn(text, resolved).ifPresent(provisos::add);
    }
  }

  static void requireComplete(Model model) {
    Optional<Diagnostic> error =
        model.diagnostics().stream().filter(Diagnostic::isError).findFirst();
    if (error.isPresent() || !model.isComplete()) {
      Span first = model.runs().get(0).span();
      throw new DiagnosticException(
          error.orElse(
              Diagnostic.error(
                  Code.MISSING_VALUE,
                  first,
                  "this template leaves out values or equations; run a model that extends it")));
    }
  }

  private Real number(Source text, Predicate<Real> fits, String wanted) {
    Expr expr = Calculator.resolve(model, text).value();
    Interval value = Traits.of(expr).isConstant() ? Evaluator.stated(expr) : Interval.UNKNOWN;
    if (!Numbers.isThin(value) || !value.isBounded() || !fits.test(Real.of(value))) {
      throw new DiagnosticException(
          Code.NOT_IN_TIMESCALE, new Span(text, 0, text.text().length()), "expected " + wanted);
    }
    return Real.of(value);
  }

  public Model model() {
    return model;
  }

  /** t, the states as declared, and the shown expressions. */
  public List<String> columns() {
    return Stream.of(
            Stream.of("t"),
            model.states().stream().map(Compartment::name),
            request.shown().stream().map(text -> text.text().strip()))
        .flatMap(names -> names)
        .toList();
  }

  /** What the text says and this run will not see. */
  public List<Diagnostic> warnings() {
    return Stream.concat(
            IdleConditionCheck.findings(model).stream(),
            TableOutsideRunCheck.findings(simulation(), shown).stream())
        .filter(warning -> !analysis.isAllowed(warning))
        .map(analysis::placed)
        .toList();
  }

  /** The run's line, if it sets values that the title alone would not tell. */
  String settings() {
    return run.settings().isEmpty() ? "" : run.span().excerpt();
  }

  Simulation simulation() {
    return new Simulation(model, end, request.limit(), run.span());
  }

  /** Streams the rows: each has the states, and then the shown expressions. */
  public Outcome run(RowSink sink) {
    Simulation simulation = simulation();
    RowPlan plan =
        every
            .map(h -> RowPlan.every(simulation.timeline().start(), h))
            .orElseGet(simulation::automaticRows);
    Recorder recorder = new Recorder(ROWS_CONTROLLED);
    Readings readings = new Readings(simulation, false);
    Outcome outcome =
        simulation.run(
            plan,
            (t, x, afterGap) -> {
              recorder.row(t, x, afterGap);
              sink.row(t, shown.isEmpty() ? x : withShown(readings.at(t, x), x), afterGap);
            });
    List<String> notes = new ArrayList<>(provisos);
    notes.addAll(notesOn(recorder.finish(simulation, outcome)));
    return new Outcome(
        outcome.failure().map(analysis::placed), outcome.complete(), outcome.steps(), notes);
  }

  static List<String> notesOn(Trajectory run) {
    Outcome outcome = run.outcome();
    boolean controlled = outcome.complete() && outcome.steps() <= MAX_STEPS_CONTROLLED;
    return Stream.concat(
            outcome.notes().stream(), controlled ? run.accuracyWarning().stream() : Stream.of())
        .distinct()
        .toList();
  }

  private double[] withShown(Valuation row, double[] x) {
    Evaluator evaluator = new Evaluator(row, Evaluator.Ties.SETTLE_THIN);
    double[] values = Arrays.copyOf(x, x.length + shown.size());
    for (int i = 0; i < shown.size(); i++) {
      values[x.length + i] = Numbers.simplest(evaluator.enclose(shown.get(i)));
    }
    return values;
  }
}
