package org.hilger.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilger.analysis.Findings;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.expr.Trait;
import org.hilger.expr.Traits;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;

/** A computed value, to be shown at an offset of the text. */
public record Hint(int offset, String text, String meaning) {
  private static final int DIGITS = 6;

  /** Those between two offsets. */
  public static List<Hint> of(Model model, Optional<Findings> findings, int from, int to) {
    List<Hint> hints = new ArrayList<>();
    for (Statement statement : model.lineage().own().statements()) {
      if (statement.span().end() < from || statement.span().start() > to) {
        continue;
      }
      if (statement instanceof Statement.Declaration line && line.value() != null) {
        Node value = line.value();
        model
            .symbol(line.name().key())
            .filter(symbol -> symbol.span().equals(line.name().span()))
            .ifPresent(
                symbol -> {
                  valueOf(symbol, value).ifPresent(hints::add);
                  findings
                      .flatMap(found -> boundsOf(symbol, model, found, value.span().end()))
                      .ifPresent(hints::add);
                });
      } else if (statement instanceof Statement.Infected) {
        findings
            .flatMap(found -> found.outlook().reproductionNumber())
            .ifPresent(
                r0 ->
                    hints.add(
                        new Hint(
                            statement.span().end(),
                            "R₀ = " + Numbers.readable(r0, Numbers.BRIEF),
                            "the basic reproduction number")));
      }
    }
    return hints;
  }

  private static Optional<Hint> valueOf(Symbol symbol, Node written) {
    Node unsigned = written instanceof Node.Negation negation ? negation.operand() : written;
    Traits traits = Traits.of(symbol.value());
    if (unsigned instanceof Node.Literal || !traits.isConstant() || traits.has(Trait.BROKEN)) {
      return Optional.empty();
    }
    return Optional.of(Evaluator.stated(symbol.value()))
        .filter(Interval::isDefined)
        .map(
            value ->
                new Hint(
                    written.span().end(),
                    "= " + Numbers.readable(value, DIGITS),
                    "at the stated values"));
  }

  private static Optional<Hint> boundsOf(
      Symbol symbol, Model model, Findings findings, int offset) {
    return symbol.expr() instanceof Expr.State state
        ? findings
            .outlook()
            .bounds(model.states().get(state.index()))
            .filter(bounds -> bounds.lower().value() > 0 || Double.isFinite(bounds.upper().value()))
            .map(bounds -> new Hint(offset, "→ " + bounds.describe(), "the eventual bounds"))
        : Optional.empty();
  }
}
