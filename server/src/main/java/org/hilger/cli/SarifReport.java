package org.hilger.cli;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilger.analysis.Manual;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.lsp.HilgerServer;

/** The diagnostics as SARIF 2.1.0, which code hosts show beside the lines. */
final class SarifReport {
  private final List<Object> results = new ArrayList<>();
  private final List<Code> rules = new ArrayList<>();

  void add(Diagnostic diagnostic) {
    if (!rules.contains(diagnostic.code())) {
      rules.add(diagnostic.code());
    }
    List<Diagnostic.Related> related =
        diagnostic.related().stream()
            .filter(other -> other.span().source().path().isPresent())
            .toList();
    results.add(
        object(
            "ruleId", diagnostic.code().id(),
            "ruleIndex", rules.indexOf(diagnostic.code()),
            "level",
                diagnostic.severity() == Severity.INFORMATION ? "note" : diagnostic.severity().id(),
            "message", message(diagnostic.fullMessage()),
            "locations",
                diagnostic.span().source().path().stream()
                    .map(path -> object("physicalLocation", place(diagnostic.span())))
                    .toList(),
            "relatedLocations",
                IntStream.range(0, related.size())
                    .mapToObj(
                        i ->
                            object(
                                "id",
                                i,
                                "physicalLocation",
                                place(related.get(i).span()),
                                "message",
                                message(related.get(i).message())))
                    .toList()));
  }

  String document(boolean couldReadAll) {
    Object driver =
        object(
            "name",
            "Hilger",
            "version",
            HilgerServer.version(),
            "rules",
            rules.stream().map(SarifReport::rule).toList());
    Object run =
        object(
            "tool",
            object("driver", driver),
            "invocations",
            List.of(object("executionSuccessful", couldReadAll)),
            "columnKind",
            "unicodeCodePoints",
            "results",
            results);
    return new GsonBuilder()
        .setPrettyPrinting()
        .disableHtmlEscaping()
        .create()
        .toJson(
            object(
                "$schema",
                "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
                "version",
                "2.1.0",
                "runs",
                List.of(run)));
  }

  private static Object rule(Code code) {
    String page = Manual.explain(code);
    String summary = page.split("\n\n", -1)[1].replace('\n', ' ');
    return object(
        "id",
        code.id(),
        "fullDescription",
        object("text", summary),
        "help",
        object("text", summary, "markdown", page));
  }

  /** In SARIF's plain text, braces are placeholders and brackets are links. */
  private static Object message(String text) {
    return object(
        "text",
        text.replace("{", "{{")
            .replace("}", "}}")
            .replaceAll("\\[([^\\[\\]]*)](?=\\()", "\\\\[$1\\\\]"));
  }

  private static Object place(Span span) {
    Source source = span.source();
    Object region =
        object(
            "startLine",
            span.line(),
            "startColumn",
            source.columnOf(span.start()),
            "endLine",
            source.lineOf(span.end()) + 1,
            "endColumn",
            source.columnOf(span.end()));
    return object(
        "artifactLocation", object("uri", uriOf(source.path().orElseThrow())), "region", region);
  }

  /** Relative for a file below the working folder, as code hosts expect. */
  private static String uriOf(Path file) {
    String uri =
        Path.of("")
            .toAbsolutePath()
            .toUri()
            .relativize(file.toAbsolutePath().normalize().toUri())
            .toASCIIString();
    return uri.startsWith("file:/") ? uri : uri.replace(":", "%3A");
  }

  private static Map<Object, Object> object(Object... namesAndValues) {
    Map<Object, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return fields;
  }
}
