package org.hilger.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.DiagnosticCodeDescription;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** Converts between Hilger's places and findings and the protocol's. */
final class Positions {
  /** No editor shows more, and a file of noise could have a million. */
  private static final int MAX_DIAGNOSTICS = 1_000;

  private Positions() {}

  static int offsetOf(Position position, Source source) {
    int line = Math.max(0, Math.min(position.getLine(), source.lineOf(source.text().length()) + 1));
    int start = source.lineStart(line);
    return start + Math.max(0, Math.min(position.getCharacter(), source.lineEnd(line) - start));
  }

  static Range rangeOf(Span span) {
    return new Range(
        positionOf(span.start(), span.source()), positionOf(span.end(), span.source()));
  }

  static Position positionOf(int offset, Source source) {
    int line = source.lineOf(offset);
    return new Position(line, offset - source.lineStart(line));
  }

  static List<org.eclipse.lsp4j.Diagnostic> convert(
      List<Diagnostic> diagnostics, Snapshot snapshot, Links links, Editor editor) {
    return diagnostics.stream()
        .limit(MAX_DIAGNOSTICS)
        .map(diagnostic -> convert(diagnostic, snapshot, links, editor))
        .toList();
  }

  private static org.eclipse.lsp4j.Diagnostic convert(
      Diagnostic diagnostic, Snapshot snapshot, Links links, Editor editor) {
    StringBuilder message = new StringBuilder(diagnostic.fullMessage());
    List<DiagnosticRelatedInformation> places = new ArrayList<>();
    for (Diagnostic.Related related : diagnostic.related()) {
      Optional<String> uri = links.ofSource(related.span().source());
      if (editor.takesRelatedInformation() && uri.isPresent()) {
        places.add(
            new DiagnosticRelatedInformation(
                new Location(uri.get(), rangeOf(related.span())), related.message()));
      } else if (!related.span().source().equals(snapshot.source())) {
        message.append('\n').append(related.message());
      }
    }
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFORMATION -> DiagnosticSeverity.Information;
        };
    var converted =
        new org.eclipse.lsp4j.Diagnostic(
            rangeOf(diagnostic.span()),
            message.toString(),
            severity,
            "hilger",
            diagnostic.code().id());
    if (!places.isEmpty()) {
      converted.setRelatedInformation(places);
    }
    links
        .ofCode(diagnostic.code())
        .ifPresent(uri -> converted.setCodeDescription(new DiagnosticCodeDescription(uri)));
    return converted;
  }
}
