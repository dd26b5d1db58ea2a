package org.hilger.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Extrema;
import org.hilger.expr.Line;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.solve.Readings;
import org.hilger.solve.Trajectory;
import org.hilger.syntax.Statement;
import org.hilger.verify.Judgement;
import org.hilger.verify.Verdict;
import org.hilger.verify.Workings;

/** Explains a parameter, a let or a state. */
final class SymbolHover {
  private static final int REGIONS = 60;
  private static final int RANGE_DIGITS = 6;
  private static final int MAX_ROWS_READ = 2_000;

  private final Model model;
  private final Optional<Findings> findings;
  private final Workings workings = new Workings(Valuation.STATED, Numbers.FULL);
  private final List<Line> lines = new ArrayList<>();

  SymbolHover(Model model, Optional<Findings> findings) {
    this.model = model;
    this.findings = findings;
  }

  Explanation explain(Symbol symbol, Span span) {
    if (Traits.of(symbol.value()).has(Trait.BROKEN)) {
      remark(
          model.isTemplate()
              ? "It gets its value in the models that extend this template."
              : "It has no value, because of an error in the text.");
    } else if (symbol.expr() instanceof Expr.State state) {
      state(model.states().get(state.index()), symbol);
    } else if (symbol.value() instanceof Expr.Lookup lookup) {
      remark(lookup.table().describe() + ".");
      range(symbol.expr());
    } else {
      lines.add(workings.formula(symbol.expr(), symbol.value()));
      range(symbol.expr());
    }
    origin(symbol);
    String description = symbol.description().isEmpty() ? "" : ": " + symbol.description();
    return new Explanation(
        span,
        (symbol.value() instanceof Expr.Lookup ? "data" : symbol.role().keyword())
            + " "
            + symbol.name()
            + description,
        List.copyOf(lines));
  }

  private void remark(String text) {
    lines.add(new Line.Remark(text));
  }

  private void state(Compartment state, Symbol symbol) {
    lines.add(workings.formula(state.initial(), symbol.value()));
    if (findings.isEmpty()) {
      remark("Its bounds and the default run are being computed.");
    }
    findings.ifPresent(found -> lines.addAll(found.outlook().derivation(state)));
    findings.ifPresent(
        found -> found.rangeAlongRun(state).ifPresent(range -> alongRun(found, range)));
    List<Symbol> about =
        model.symbols().stream().filter(other -> isConstantAbout(other, state)).limit(8).toList();
    if (!about.isEmpty()) {
      lines.add(StatementHover.constantsTable(about));
      findings.ifPresent(this::warnOfRefutedAssumptions);
    }
  }

  /** A template's bounds are ordinary lets; their descriptions say which state they are about. */
  private static boolean isConstantAbout(Symbol symbol, Compartment state) {
    return symbol.role() == Statement.Role.LET
        && Traits.of(symbol.expr()).isConstant()
        && Pattern.compile(" of " + Pattern.quote(state.name()) + "(?![\\p{L}\\p{N}_])")
            .matcher(symbol.description())
            .find();
  }

  private void warnOfRefutedAssumptions(Findings found) {
    for (Judgement judgement : found.judgements()) {
      if (judgement.verdict() == Verdict.REFUTED && judgement.assertion().isAssumption()) {
        remark(
            "The assumption "
                + judgement.assertion().name()
                + " is refuted, so a bound that rests on it need not hold.");
      }
    }
  }

  private void range(Expr expr) {
    Traits traits = Traits.of(expr);
    if (traits.has(Trait.DERIVED)) {
      findings
          .flatMap(found -> found.outlook().valueOf(expr))
          .ifPresent(
              known ->
                  remark(
                      "Its value is "
                          + Numbers.readable(known.value(), 7)
                          + known.proviso()
                          + "."));
    } else if (traits.has(Trait.STATE) && !traits.has(Trait.RUN)) {
      findings.ifPresent(
          found ->
              found
                  .verification()
                  .run()
                  .flatMap(run -> along(run, expr))
                  .ifPresent(range -> alongRun(found, range)));
    } else if (!traits.needsRun() && !traits.isFixed()) {
      Interval range = Extrema.range(expr, Space.of(expr, model.clock().orElse(null)), REGIONS);
      String over =
          !traits.has(Trait.TIME)
              ? "Over the parameters' ranges"
              : traits.has(Trait.RANGED)
                  ? "At every time and over the parameters' ranges"
                  : "At every time";
      remark(
          over
              + " it lies in ["
              + Numbers.lowerEnd(range, RANGE_DIGITS)
              + ", "
              + Numbers.upperEnd(range, RANGE_DIGITS)
              + "]"
              + (range.isDefined() ? "." : ", where it has a value."));
    }
  }

  private static Optional<Interval> along(Trajectory run, Expr expr) {
    if (run.size() > MAX_ROWS_READ) {
      return Optional.empty();
    }
    // A hover may run beside another, and a simulation serves one thread.
    Readings readings = new Readings(run.simulation().until(run.simulation().end()), false);
    return IntStream.range(0, run.size())
        .mapToObj(
            row -> new Evaluator(readings.at(run, row), Evaluator.Ties.SETTLE_THIN).enclose(expr))
        .filter(Interval::isDefined)
        .reduce(Interval::hull);
  }

  private void alongRun(Findings found, Interval range) {
    remark(
        "Along the default run, "
            + found.extentOfRun()
            + ", it stays between "
            + Numbers.readable(range.lo(), RANGE_DIGITS)
            + " and "
            + Numbers.readable(range.hi(), RANGE_DIGITS)
            + ".");
  }

  private void origin(Symbol symbol) {
    boolean own = symbol.span().source().equals(model.source());
    String replaced =
        symbol
            .replaced()
            .map(span -> ", in place of the declaration in " + Places.describe(span))
            .orElse("");
    remark(
        (own
                ? "Declared on line " + symbol.span().line()
                : "From " + Places.describe(symbol.span()))
            + replaced
            + ".");
  }
}
