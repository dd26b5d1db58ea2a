package org.hilger.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.math.Interval;
import org.hilger.math.Numbers;
import org.hilger.model.Compartment;
import org.hilger.report.Markup;
import org.hilger.theory.Contraction;
import org.hilger.verify.Assuming;
import org.hilger.verify.Judgement;
import org.hilger.verify.Outlook;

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
    JsonObject bounds = new JsonObject();
    JsonObject ranges = new JsonObject();
    Optional<Findings> findings = file.result().map(CheckedFile.Result::findings);
    for (Compartment state :
        file.result().map(result -> result.analysis().model().states()).orElse(List.of())) {
      bounds.add(state.name(), bounds(findings.flatMap(found -> found.outlook().bounds(state))));
      ranges.add(state.name(), range(findings.flatMap(found -> found.rangeAlongRun(state))));
    }
    report.add("bounds", bounds);
    report.add("stability", stability(findings.flatMap(found -> found.outlook().contraction())));
    report.add(
        "r0",
        number(
            findings
                .flatMap(found -> found.outlook().reproductionNumber())
                .filter(r0 -> Numbers.isSharp(r0, 7))
                .map(Numbers::simplest)));
    report.add("ranges", ranges);
    return report;
  }

  private static JsonObject bounds(Optional<Outlook.Bounds> bounds) {
    JsonObject json = new JsonObject();
    json.add("lower", number(bounds.map(known -> known.lower().value())));
    json.add("upper", number(bounds.map(known -> known.upper().value())));
    json.add(
        "assumptions",
        array(
            bounds.stream()
                .flatMap(known -> known.assumptions().stream())
                .map(JsonPrimitive::new)));
    return json;
  }

  private static JsonObject stability(Optional<Assuming<Contraction>> test) {
    Optional<Contraction> contraction = test.map(Assuming::value);
    JsonObject json = new JsonObject();
    json.add("gamma1", number(contraction.map(Contraction::gamma1)));
    json.add("gamma2", number(contraction.map(Contraction::gamma2)));
    json.add("psi", number(contraction.flatMap(Contraction::psi)));
    json.addProperty(
        "criterion",
        contraction
            .map(Contraction::criterion)
            .filter(c -> c != Contraction.Criterion.NONE)
            .map(c -> c.name().toLowerCase(Locale.ROOT))
            .orElse(null));
    json.add(
        "assumptions",
        array(
            test.stream().flatMap(found -> found.assumptions().stream()).map(JsonPrimitive::new)));
    return json;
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
    json.addProperty("label", judgement.assertion().name());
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
