package org.hilger.editing;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Fix;
import org.hilger.expr.Clock;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.expr.Valuation;
import org.hilger.expr.Variables;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Assertion;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;
import org.hilger.verify.Verifier;

/**
 * Finds the one parameter that has to change by the smallest factor for a line to hold. All
 * parameters climb a ladder of factors together, and those that succeed first are bisected.
 */
final class LeastChange {
  private static final double[] LADDER = {1, 1.02, 1.1, 1.3, 1.6, 2, 3, 5, 10, 100, 1e4};
  private static final int DIGITS = 3;
  private static final int HALVINGS = 10;

  /** An editor waits for this, so a slow model gets no such fix. */
  private static final long PATIENCE_NANOS = 15_000_000_000L;

  private record Move(Symbol parameter, boolean up) {}

  private record Found(double factor, Fix fix) {}

  private final Draft draft;
  private final int index;
  private final long deadline = System.nanoTime() + PATIENCE_NANOS;
  private final Map<List<Edit>, Boolean> tried = new HashMap<>();

  private LeastChange(Draft draft, int index) {
    this.draft = draft;
    this.index = index;
  }

  static Optional<Fix> of(Draft draft, Diagnostic finding) {
    OptionalInt index = Fixes.assertionOf(draft.model(), finding);
    return index.isPresent() ? new LeastChange(draft, index.getAsInt()).search() : Optional.empty();
  }

  private Optional<Fix> search() {
    List<Move> moves =
        parameters()
            .flatMap(parameter -> Stream.of(new Move(parameter, false), new Move(parameter, true)))
            .toList();
    for (int rung = 1; rung < LADDER.length && !isLate(); rung++) {
      double fails = LADDER[rung - 1];
      double factor = LADDER[rung];
      Optional<Fix> best =
          moves.stream()
              .flatMap(
                  move ->
                      verified(move, factor)
                          .map(fix -> bisect(move, fails, new Found(factor, fix)))
                          .stream())
              .min(Comparator.comparingDouble(Found::factor))
              .map(Found::fix);
      if (best.isPresent()) {
        return best.filter(fix -> !isLate());
      }
    }
    return Optional.empty();
  }

  private boolean isLate() {
    return System.nanoTime() - deadline > 0;
  }

  /** Those that the line can depend on. */
  private Stream<Symbol> parameters() {
    Model model = draft.model();
    Stream<Symbol> all =
        model.symbols().stream()
            .filter(
                symbol ->
                    symbol.role() == Statement.Role.PARAM
                        && !Traits.of(symbol.expr()).has(Trait.BROKEN));
    if (model.assertions().get(index) instanceof Assertion.Check check
        && Traits.of(check.condition()).isConstant()
        && !model.clock().map(Clock::isRanged).orElse(false)) {
      Set<Expr> used = Variables.matching(List.of(check.condition()), traits -> true, part -> true);
      boolean plain =
          used.stream()
              .noneMatch(
                  part ->
                      part instanceof Expr.Extremum
                          || part instanceof Expr.Always
                          || part instanceof Expr.Integral
                          || part instanceof Expr.Jump);
      return all.filter(symbol -> !plain || used.contains(symbol.expr()));
    }
    return all;
  }

  private Found bisect(Move move, double failing, Found holding) {
    double low = failing;
    Found best = holding;
    for (int k = 0; k < HALVINGS; k++) {
      double middle = Math.sqrt(low * best.factor);
      Optional<Fix> fix = verified(move, middle);
      best = fix.map(found -> new Found(middle, found)).orElse(best);
      low = fix.isPresent() ? low : middle;
    }
    return best;
  }

  private Optional<Fix> verified(Move move, double factor) {
    return fixFor(move, factor)
        .filter(
            fix ->
                !isLate()
                    && tried.computeIfAbsent(
                        fix.edits(),
                        edits ->
                            draft
                                .after(edits)
                                .filter(changed -> Verifier.holds(changed.model(), index))
                                .isPresent()));
  }

  /** A parameter with a range moves the end that lies behind it, and takes its value along. */
  private Optional<Fix> fixFor(Move move, double factor) {
    Symbol parameter = move.parameter;
    Statement.Declaration line =
        draft.statementAt(Statement.Declaration.class, parameter.span()).orElseThrow();
    double value = Evaluator.stated(parameter.expr()).mid();
    Interval range = new Evaluator(Valuation.RANGES).enclose(parameter.expr());
    double from =
        line.range() == null ? value : move.up ? range.lowerEnd().mid() : range.upperEnd().mid();
    if (from == 0 || line.value() == null) {
      return Optional.empty();
    }
    double to = move.up == from > 0 ? from * factor : from / factor;
    String number = Draft.literal(to, DIGITS, move.up ? RoundingMode.CEILING : RoundingMode.FLOOR);
    String change =
        " from "
            + Numbers.brief(from)
            + " to "
            + number
            + ": the least change of one parameter that makes "
            + draft.model().assertions().get(index).name()
            + " hold";
    Node.Range written = line.range();
    if (written == null) {
      return Optional.of(
          new Fix("Change " + parameter.name() + change, draft.assign(parameter, number)));
    }
    DoublePredicate passed =
        other -> move.up ? other < Double.parseDouble(number) : other > Double.parseDouble(number);
    List<Edit> edits = new ArrayList<>();
    Map.of(line.value(), value, written.low(), range.lo(), written.high(), range.hi())
        .forEach(
            (node, old) -> {
              if (passed.test(old)) {
                edits.add(new Edit(node.span(), number));
              }
            });
    return Optional.of(
        new Fix(
            "Move the " + (move.up ? "lower" : "upper") + " end of " + parameter.name() + change,
            draft.change(line, edits)));
  }
}
