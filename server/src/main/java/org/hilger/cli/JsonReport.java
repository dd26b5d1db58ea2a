package org.hilger.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.analysis.Lens;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.math.Interval;
import org.hilger.report.Markup;
import org.hilger.verify.Judgement;

/** The findings for a program. Fields may be added, but none ever changes. */
final class JsonReport {
  private JsonReport() {}

  static String document(JsonArray files) {
    JsonObject document = new JsonObject();
    document.add("files", files);
    return new GsonBuilder()
        .setPrettyPrinting()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(document);
  }

  static JsonObject of(CheckedFile file) {
    JsonObject report = new JsonObject();
    report.addProperty("path", file.path().toString());
    report.add("diagnostics", array(file.diagnostics().stream().map(JsonReport::diagnostic)));
    report.add(
        "verdicts",
        array(
            file.result().stream()
                .flatMap(r -> r.findings().judgements().stream().map(j -> verdict(j, r)))));
    JsonObject ranges = new JsonObject();
    file.result()
        .ifPresent(
            result ->
                result
                    .analysis()
                    .model()
                    .states()
                    .forEach(
                        state ->
                            ranges.add(
                                state.name(), range(result.findings().rangeAlongRun(state)))));
    report.add("ranges", ranges);
    return report;
  }

  private static JsonObject diagnostic(Diagnostic diagnostic) {
    JsonObject json = new JsonObject();
    json.addProperty("code", diagnostic.code().id());
    json.addProperty("severity", diagnostic.severity().id());
    json.addProperty("message", diagnostic.fullMessage());
    addPlace(json, diagnostic.span());
    json.add("related", array(diagnostic.related().stream().map(JsonReport::related)));
    return json;
  }

  private static JsonObject related(Diagnostic.Related related) {
    JsonObject json = new JsonObject();
    json.addProperty("path", related.span().source().name());
    json.addProperty("message", related.message());
    addPlace(json, related.span());
    return json;
  }

  private static void addPlace(JsonObject json, Span span) {
    Source source = span.source();
    json.addProperty("line", span.line());
    json.addProperty("column", source.columnOf(span.start()));
    json.addProperty("endLine", source.lineOf(span.end()) + 1);
    json.addProperty("endColumn", source.columnOf(span.end()));
  }

  private static JsonObject verdict(Judgement judgement, CheckedFile.Result result) {
    JsonObject json = new JsonObject();
    json.addProperty("line", result.lineOf(judgement));
    json.addProperty("kind", judgement.assertion().kind());
    json.addProperty("label", Lens.nameOf(judgement.assertion()));
    json.addProperty("verdict", judgement.verdict().id());
    json.addProperty("summary", judgement.summary());
    json.add(
        "derivation",
        array(
            judgement.derivation().stream()
                .map(line -> new JsonPrimitive(Markup.PLAIN.render(line)))));
    return json;
  }

  private static JsonObject range(Optional<Interval> range) {
    JsonObject json = new JsonObject();
    json.add("least", number(range.map(Interval::lo)));
    json.add("greatest", number(range.map(Interval::hi)));
    return json;
  }

  /** A number that is infinite or unknown is null. */
  private static JsonElement number(Optional<Double> value) {
    return value
        .filter(Double::isFinite)
        .<JsonElement>map(JsonPrimitive::new)
        .orElse(JsonNull.INSTANCE);
  }

  private static JsonArray array(Stream<? extends JsonElement> elements) {
    JsonArray array = new JsonArray();
    elements.forEach(array::add);
    return array;
  }
}
