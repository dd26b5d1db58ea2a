package org.hilger.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Clock;
import org.hilger.expr.Extrema;
import org.hilger.expr.Leaf;
import org.hilger.expr.Line;
import org.hilger.expr.Printer;
import org.hilger.expr.Space;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.math.Real;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.ParsedFile;
import org.hilger.syntax.Statement;
import org.hilger.timescale.TimeScale;
import org.hilger.timescale.Timeline;
import org.hilger.verify.Judgement;
import org.hilger.verify.Workings;

/** Explains a line as a whole: a time scale, a base, or a line with a verdict. */
final class StatementHover {
  private static final int PIECES_SHOWN = 6;
  private static final int MAX_CONSTANTS = 80;

  private final Model model;
  private final Optional<Findings> findings;

  StatementHover(Model model, Optional<Findings> findings) {
    this.model = model;
    this.findings = findings;
  }

  Optional<Explanation> at(int offset) {
    return model.lineage().own().statements().stream()
        .filter(s -> s.span().touches(offset))
        .findFirst()
        .flatMap(this::explain);
  }

  private Optional<Explanation> explain(Statement statement) {
    if (statement instanceof Statement.Scale) {
      return model.clock().map(clock -> scale(statement.span(), clock));
    }
    if (statement instanceof Statement.Infected) {
      return findings.map(
          found ->
              new Explanation(
                  statement.span(), "infected states", found.outlook().reproductionLines()));
    }
    if (statement instanceof Statement.Extends base) {
      return model.lineage().files().stream().skip(1).findFirst().map(file -> base(base, file));
    }
    return IntStream.range(0, model.assertions().size())
        .filter(i -> model.assertions().get(i).span().equals(statement.span()))
        .mapToObj(i -> verdict(statement.span(), i))
        .findFirst();
  }

  private Explanation verdict(Span span, int index) {
    if (findings.isEmpty()) {
      return new Explanation(span, "checking…", List.of());
    }
    Judgement judgement = findings.get().judgements().get(index);
    String label = judgement.assertion().label();
    List<Line> lines =
        judgement.derivation().isEmpty()
            ? List.of(new Line.Remark(judgement.summary()))
            : judgement.derivation();
    return new Explanation(
        span,
        Lens.mark(judgement.verdict())
            + judgement.verdict().id()
            + (label.isEmpty() ? "" : ": " + label),
        lines);
  }

  private Explanation base(Statement.Extends base, ParsedFile file) {
    List<Line> lines = new ArrayList<>();
    findings.stream()
        .flatMap(found -> found.judgements().stream())
        .filter(judgement -> !judgement.assertion().span().source().equals(model.source()))
        .forEach(
            j ->
                lines.add(
                    new Line.Remark(
                        j.assertion().name()
                            + " "
                            + Lens.mark(j.verdict())
                            + j.verdict().id()
                            + (j.summary().isEmpty() ? "" : ": " + j.summary()))));
    List<Symbol> constants =
        model.symbols().stream()
            .filter(
                symbol ->
                    symbol.role() == Statement.Role.LET && Traits.of(symbol.expr()).isConstant())
            .filter(
                symbol ->
                    symbol.replaced().isPresent() || !symbol.span().source().equals(model.source()))
            .limit(MAX_CONSTANTS)
            .toList();
    if (!constants.isEmpty()) {
      lines.add(constantsTable(constants));
    }
    String title =
        file.all(Statement.Header.class).stream()
            .map(Statement.Header::title)
            .filter(t -> !t.isEmpty())
            .findFirst()
            .map(t -> ": " + t)
            .orElse("");
    return new Explanation(base.span(), file.source().shortName() + title, List.copyOf(lines));
  }

  static Line constantsTable(List<Symbol> constants) {
    Workings workings = new Workings(Valuation.STATED, Numbers.FULL);
    List<List<String>> rows = new ArrayList<>();
    for (Symbol symbol : constants) {
      boolean broken = Traits.of(symbol.expr()).has(Trait.BROKEN);
      rows.add(
          List.of(
              symbol.name(),
              broken ? "no value" : Printer.print(workings.value(symbol.expr())),
              symbol.description()));
    }
    return new Line.Table(List.of("Constant", "Value", "Meaning"), rows);
  }

  private static Explanation scale(Span span, Clock clock) {
    Timeline timeline = clock.timeline();
    Space times = Space.ofTimes(Leaf.GRAININESS, clock, Valuation.STATED);
    String least = graininess(Extrema.find(Leaf.GRAININESS, false, times, 60));
    String greatest = graininess(Extrema.find(Leaf.GRAININESS, true, times, 60));
    return new Explanation(
        span,
        "time scale, from t0 = " + timeline.start(),
        List.of(
            new Line.Remark("First points: " + firstPieces(timeline)),
            new Line.Remark("Graininess μ(t): least " + least + ", greatest " + greatest + ".")));
  }

  private static String graininess(Interval value) {
    return value.isBounded() ? Numbers.readable(value, 7) : "without a bound that could be found";
  }

  private static String firstPieces(Timeline timeline) {
    TimeScale scale = timeline.scale();
    Real far = Real.decimal(1e300);
    StringJoiner pieces = new StringJoiner(", ");
    Real t = timeline.start();
    for (int shown = 0; shown < PIECES_SHOWN; shown++) {
      Real edge = scale.denseUntil(t, far);
      String from = Numbers.readable(t.doubleValue(), 7);
      if (!edge.isBelow(far)) {
        return pieces.add("[" + from + ", ∞)").toString();
      }
      pieces.add(
          t.isBelow(edge)
              ? "[" + from + ", " + Numbers.readable(edge.doubleValue(), 7) + "]"
              : from);
      t = scale.sigma(edge);
      if (!edge.isBelow(t)) {
        return pieces.toString();
      }
    }
    return pieces.add("…").toString();
  }
}
