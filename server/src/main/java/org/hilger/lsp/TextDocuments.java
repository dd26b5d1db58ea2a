package org.hilger.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Explanation;
import org.hilger.analysis.Findings;
import org.hilger.analysis.Lens;
import org.hilger.diagnostic.Source;
import org.hilger.report.Markup;
import org.jspecify.annotations.Nullable;

/** Follows the text of documents, and answers hovers and code lenses. */
final class TextDocuments implements TextDocumentService {
  /** How long a request waits for verdicts before it answers without them. */
  private static final long HOVER_PATIENCE_MS = 1_500;

  private static final long LENS_PATIENCE_MS = 100;

  private record Known(Snapshot snapshot, Analysis analysis, Optional<Findings> findings) {}

  private final Documents documents;
  private final Editor editor;

  TextDocuments(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    documents.put(document.getUri(), document.getVersion(), document.getText());
  }

  /** The server asks for whole texts, but follows a client that sends ranges all the same. */
  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    Optional<Snapshot> before = documents.find(uri);
    String text = before.map(snapshot -> snapshot.source().text()).orElse("");
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      text =
          change.getRange() == null
              ? change.getText()
              : replace(text, change.getRange(), change.getText());
    }
    documents.put(
        uri,
        Objects.requireNonNullElse(
            params.getTextDocument().getVersion(), before.map(Snapshot::version).orElse(0)),
        text);
  }

  private static String replace(String text, Range range, String inserted) {
    Source source = Source.ofText("", text);
    return text.substring(0, Positions.offsetOf(range.getStart(), source))
        + inserted
        + text.substring(Positions.offsetOf(range.getEnd(), source));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.close(params.getTextDocument().getUri());
  }

  /** Saving changes nothing: the open text is what counts. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {}

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return Futures.<@Nullable Hover>answer(
        () ->
            await(params.getTextDocument().getUri(), HOVER_PATIENCE_MS)
                .flatMap(known -> hover(known, params.getPosition()))
                .orElse(null));
  }

  private Optional<Hover> hover(Known known, Position position) {
    boolean markdown = editor.takesMarkdown();
    return Explanation.at(
            known.analysis, known.findings, Positions.offsetOf(position, known.snapshot.source()))
        .map(
            explanation -> {
              String text =
                  (markdown ? Markup.MARKDOWN : Markup.PLAIN)
                      .render(explanation.heading(), explanation.lines());
              return new Hover(
                  new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
                  Positions.rangeOf(explanation.span()));
            });
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    // A client that cannot be told to ask again would show "checking" for ever.
    long patience = editor.refreshesLenses() ? LENS_PATIENCE_MS : Long.MAX_VALUE;
    return Futures.answer(
        () ->
            await(params.getTextDocument().getUri(), patience)
                .map(TextDocuments::lenses)
                .orElse(List.of()));
  }

  private static List<CodeLens> lenses(Known known) {
    Optional<Findings> findings = known.findings;
    if (findings.isEmpty()) {
      known.snapshot.markLensesOutdated();
      // They may have come in just before the mark.
      CompletableFuture<Findings> late = known.snapshot.findings();
      findings =
          late.isDone() && !late.isCompletedExceptionally() ? Optional.of(late.join()) : findings;
    }
    List<CodeLens> lenses = new ArrayList<>();
    for (Lens lens : Lens.of(known.analysis, findings)) {
      // Editors draw $(name) in a title as an icon.
      Command command = new Command(lens.title().replace("$(", "$\u200B("), "");
      if (lens.run().isPresent()) {
        command.setCommand(Workspace.SIMULATE);
        command.setArguments(
            List.of(Map.of("uri", known.snapshot.uri(), "run", lens.run().getAsInt())));
      }
      Position start = Positions.rangeOf(lens.span()).getStart();
      lenses.add(new CodeLens(new Range(start, start), command, null));
    }
    return lenses;
  }

  /** What is known of the newest text. An edit during the wait moves it on to the next text. */
  private Optional<Known> await(String uri, long patience)
      throws InterruptedException, ExecutionException {
    Snapshot tried = null;
    for (Snapshot snapshot = documents.find(uri).orElse(null);
        snapshot != null && !snapshot.equals(tried);
        snapshot = documents.find(uri).orElse(null)) {
      try {
        return Optional.of(
            new Known(snapshot, snapshot.analysis().get(), findingsOf(snapshot, patience)));
      } catch (CancellationException e) {
        tried = snapshot;
      }
    }
    return Optional.empty();
  }

  private static Optional<Findings> findingsOf(Snapshot snapshot, long patience)
      throws InterruptedException, ExecutionException {
    try {
      return Optional.of(snapshot.findings().get(patience, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    }
  }
}
