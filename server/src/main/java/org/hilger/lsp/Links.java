package org.hilger.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hilger.analysis.Manual;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Edit;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/** The addresses by which an editor opens a model, a template or a page of the manual. */
final class Links {
  private static final String SCHEME = "hilger-library:/";

  private final Documents documents;
  private final Editor editor;
  private @Nullable Path copies;

  Links(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  /** Nothing for a template or a page, unless the editor can open those inside the server. */
  Optional<String> ofSource(Source source) {
    if (source.isLibrary()) {
      return inLibrary(source.name() + ".hilger");
    }
    return documents.uriOf(source).or(() -> source.path().map(path -> path.toUri().toString()));
  }

  Optional<String> ofCode(Code code) {
    return inLibrary(code.id() + ".md");
  }

  private Optional<String> inLibrary(String name) {
    return editor.opensLibrarySources() ? Optional.of(SCHEME + name) : Optional.empty();
  }

  /** For a place that the user asked to see. Any editor can open a temporary copy. */
  Location locate(Span span) {
    Source source = span.source();
    return new Location(
        ofSource(source).orElseGet(() -> copy(source.name() + ".hilger", source.text())),
        Positions.rangeOf(span));
  }

  String explanationOf(Code code) {
    return ofCode(code).orElseGet(() -> copy(code.id() + ".md", Manual.explain(code)));
  }

  private synchronized String copy(String name, String text) {
    try {
      if (copies == null) {
        copies = Files.createTempDirectory("hilger-");
        copies.toFile().deleteOnExit();
      }
      Path file = Files.writeString(copies.resolve(name), text);
      file.toFile().deleteOnExit();
      return file.toUri().toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  WorkspaceEdit convert(List<Edit> edits) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    for (Edit edit : edits) {
      changes
          .computeIfAbsent(
              ofSource(edit.span().source()).orElseThrow(Links::closed), uri -> new ArrayList<>())
          .add(new TextEdit(Positions.rangeOf(edit.span()), edit.text()));
    }
    return new WorkspaceEdit(changes);
  }

  private static RuntimeException closed() {
    return Futures.error(
        ResponseErrorCode.ContentModified, "an untitled model was closed while the edit was made");
  }
}
