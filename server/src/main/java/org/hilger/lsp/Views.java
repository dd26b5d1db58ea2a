package org.hilger.lsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Approach;
import org.hilger.analysis.Band;
import org.hilger.analysis.Findings;
import org.hilger.analysis.Flows;
import org.hilger.expr.Evaluator;
import org.hilger.expr.Expr;
import org.hilger.math.Numbers;
import org.hilger.model.Model;
import org.hilger.model.Symbol;
import org.hilger.syntax.Names;
import org.hilger.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The answers from which an editor draws verdicts, bands, sliders and diagrams. */
final class Views {
  private static final int MAX_SLIDERS = 200;

  private Views() {}

  @SuppressWarnings("EnumOrdinal") // Verdicts are declared from the worst to the best.
  static List<Map<String, Object>> verdicts(Analysis analysis, Findings findings) {
    return findings.judgements().stream()
        .map(
            judgement ->
                Map.<String, Object>of(
                    "line", analysis.placeOf(judgement.assertion().span()).line(),
                    "kind", judgement.assertion().kind(),
                    "label", judgement.assertion().name(),
                    "verdict", judgement.verdict().id(),
                    "rank", judgement.verdict().ordinal(),
                    "summary", judgement.summary()))
        .toList();
  }

  static List<Map<String, Object>> bands(Model model, Findings findings) {
    List<Map<String, Object>> bands = new ArrayList<>();
    for (Band band : Band.of(model, findings)) {
      Map<String, Object> fields =
          new LinkedHashMap<>(Map.of("state", band.state(), "envelope", rows(band.envelope())));
      band.bounds()
          .ifPresent(
              bounds -> {
                fields.put("lower", bounds.lower().value());
                finite(bounds.upper().value()).ifPresent(upper -> fields.put("upper", upper));
                fields.put("text", bounds.describe());
                fields.put("assumptions", bounds.assumptions());
              });
      bands.add(fields);
    }
    return bands;
  }

  /**
   * {@code written} has the run's values as the text gives them, and {@code declared} has the
   * ranges.
   */
  static List<Map<String, Object>> parameters(Model declared, Model written) {
    List<Map<String, Object>> parameters = new ArrayList<>();
    for (Symbol symbol :
        written.symbols().stream()
            .filter(symbol -> symbol.role() == Statement.Role.PARAM)
            .limit(MAX_SLIDERS)
            .toList()) {
      Map<String, Object> fields =
          new LinkedHashMap<>(Map.of("name", symbol.name(), "description", symbol.description()));
      declared
          .symbol(Names.key(symbol.name()))
          .flatMap(
              own ->
                  own.expr() instanceof Expr.Ref ref ? ref.definition().range() : Optional.empty())
          .ifPresent(range -> fields.put("range", List.of(range.low().mid(), range.high().mid())));
      finite(Numbers.simplest(Evaluator.stated(symbol.expr())))
          .ifPresent(
              value -> {
                fields.put("value", value);
                parameters.add(fields);
              });
    }
    return parameters;
  }

  static Map<String, Object> approach(Approach approach) {
    return Map.of(
        "second",
        rows(approach.second()),
        "distance",
        rows(approach.distance()),
        "joined",
        approach.joined(),
        "notes",
        approach.notes());
  }

  static List<Map<String, Object>> arrows(List<Flows.Arrow> arrows) {
    return arrows.stream()
        .map(
            arrow ->
                Map.<String, Object>of(
                    "from", arrow.from(), "to", arrow.to(), "label", arrow.label()))
        .toList();
  }

  /** JSON has no NaN, so a missing number is null. */
  private static List<List<@Nullable Double>> rows(List<double[]> rows) {
    return rows.stream()
        .map(
            row ->
                Arrays.stream(row)
                    .<@Nullable Double>mapToObj(value -> finite(value).orElse(null))
                    .toList())
        .toList();
  }

  private static Optional<Double> finite(double value) {
    return Optional.of(value).filter(Double::isFinite);
  }
}
