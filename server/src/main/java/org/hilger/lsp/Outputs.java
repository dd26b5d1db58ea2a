package org.hilger.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Sweep;
import org.hilger.diagnostic.Source;
import org.hilger.interop.Converted;
import org.hilger.interop.Importer;
import org.hilger.interop.SbmlWriter;
import org.hilger.report.RegionMap;
import org.hilger.report.Report;
import org.hilger.report.SweepCsv;
import org.hilger.syntax.SourceFiles;

/** The commands that make a file's text: conversions, reports and sweeps. The editor saves it. */
final class Outputs {
  private final Documents documents;

  Outputs(Documents documents) {
    this.documents = documents;
  }

  Map<String, Object> convert(JsonObject argument) {
    Converted converted =
        format(argument, "hilger", "sbml").equals("sbml")
            ? SbmlWriter.convert(RunArgument.of(argument, documents).analysis().completeModel())
            : Importer.convert(foreign(Arguments.text(argument, "uri")));
    return Map.of("text", converted.text(), "notes", converted.notes());
  }

  private static Source foreign(String uri) {
    try {
      return SourceFiles.readLarge(
          Uris.pathOf(uri)
              .orElseThrow(() -> Arguments.invalid("only a saved file can be imported")));
    } catch (SourceFiles.Unreadable e) {
      throw Arguments.invalid("cannot read " + uri + ": " + e.getMessage());
    }
  }

  Map<String, Object> report(JsonObject argument) {
    Analysis analysis = RunArgument.of(argument, documents).analysis();
    return Map.of(
        "text",
        format(argument, "html", "tex").equals("html")
            ? Report.html(analysis)
            : Report.latex(analysis));
  }

  Map<String, Object> sweep(JsonObject argument, DoubleConsumer progress) {
    if (!(argument.get("vary") instanceof JsonArray vary)
        || vary.isEmpty()
        || !vary.asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
      throw Arguments.invalid("\"vary\" takes one or two texts such as \"β=0.1:0.5:20\"");
    }
    Source source = RunArgument.asWritten(argument, documents).analysis().model().source();
    Sweep sweep =
        new Sweep(
            source,
            documents::read,
            List.of(),
            Optional.empty(),
            vary.asList().stream().map(axis -> Source.ofText("vary", axis.getAsString())).toList(),
            List.of());
    if (sweep.questions().isEmpty()) {
      throw Arguments.invalid(
          "this model has no check, claim, assume or verify line, so there is nothing to map");
    }
    StringBuilder csv = new StringBuilder();
    List<Sweep.Point> points = new ArrayList<>();
    sweep.run(
        Runtime.getRuntime().availableProcessors(),
        new SweepCsv(csv, sweep)
            .andThen(points::add)
            .andThen(point -> progress.accept(points.size() / (double) sweep.size())));
    return Map.of("csv", csv.toString(), "svg", RegionMap.svg(sweep, points));
  }

  private static String format(JsonObject argument, String... formats) {
    String format = Arguments.text(argument, "format");
    if (!List.of(formats).contains(format)) {
      throw Arguments.invalid("\"format\" is " + String.join(" or ", formats));
    }
    return format;
  }
}
