package org.hilger.analysis;

import java.util.List;
import java.util.Optional;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Line;
import org.hilger.model.Model;

/** What a hover says about a stretch of text. */
public record Explanation(Span span, String heading, List<Line> lines) {
  /** Without findings, whatever needs the verifier is said to be on its way. */
  public static Optional<Explanation> at(
      Analysis analysis, Optional<Findings> findings, int offset) {
    Model model = analysis.model();
    Optional<Explanation> ofName =
        model.scope().uses().entrySet().stream()
            .filter(
                use -> use.getKey().source().equals(model.source()) && use.getKey().touches(offset))
            .findFirst()
            .flatMap(
                use ->
                    model
                        .symbol(use.getValue())
                        .map(
                            symbol ->
                                new SymbolHover(model, findings).explain(symbol, use.getKey())));
    return ofName.or(() -> new StatementHover(model, findings).at(offset));
  }
}
