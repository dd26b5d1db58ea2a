package org.hilger.eclipse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.jspecify.annotations.Nullable;

/**
 * A document in one or more editors, kept in step with the server. It changes on the UI thread
 * alone.
 */
final class OpenModel implements IDocumentListener {
  private static final long SETTLED_MS = 1_000;
  private static final Map<IDocument, OpenModel> OPEN = new ConcurrentHashMap<>();

  private final IDocument document;
  private final String uri;
  private final Problems problems;
  private final List<ITextViewer> viewers = new ArrayList<>();
  private final AtomicInteger version = new AtomicInteger();

  private OpenModel(ITextFileBuffer buffer) {
    document = buffer.getDocument();
    uri = buffer.getFileStore().toURI().toString();
    problems = new Problems(this, buffer);
    document.addDocumentListener(this);
  }

  static Collection<OpenModel> all() {
    return OPEN.values();
  }

  static Optional<OpenModel> of(@Nullable IDocument document) {
    return Optional.ofNullable(document).map(OPEN::get);
  }

  static Optional<OpenModel> withUri(String uri) {
    return all().stream().filter(model -> model.uri.equals(uri)).findFirst();
  }

  /** A document without a file, such as one side of a comparison, is left alone. */
  static void attach(ITextViewer viewer, IDocument document) {
    ITextFileBuffer buffer = FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
    if (buffer != null && buffer.getFileStore() != null) {
      OpenModel model = OPEN.computeIfAbsent(document, key -> new OpenModel(buffer));
      model.viewers.add(viewer);
      Server.INSTANCE.forgive();
      if (model.viewers.size() == 1) {
        model.send();
      }
      model.refresh();
    }
  }

  void detach(ITextViewer viewer) {
    viewers.remove(viewer);
    if (viewers.isEmpty()) {
      OPEN.remove(document);
      document.removeDocumentListener(this);
      problems.show(List.of());
      Server.INSTANCE.close(uri);
    }
  }

  private void send() {
    Server.INSTANCE.sync(
        new TextDocumentItem(uri, "hilger", version.incrementAndGet(), document.get()));
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    problems.fixes.outdate();
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    send();
    refresh();
    PlotView.follow(uri);
  }

  /** Asks again for the minings and the colours. */
  void refresh() {
    Ui.later(this::updateMinings);
    whenCurrent(
        Server.INSTANCE.ask(
            server ->
                server.getTextDocumentService().semanticTokensFull(new SemanticTokensParams(id()))),
        tokens -> {
          Highlighter.store(document, tokens);
          viewers.forEach(ITextViewer::invalidateTextPresentation);
        });
  }

  /** Uses an answer on the UI thread, unless the text has changed since now. */
  <T> void whenCurrent(CompletableFuture<T> answer, Consumer<T> use) {
    int asked = version.get();
    Ui.when(
        answer,
        result -> {
          if (version.get() == asked && !viewers.isEmpty()) {
            use.accept(result);
          }
        });
  }

  void show(PublishDiagnosticsParams published) {
    if (Objects.equals(published.getVersion(), version.get())) {
      problems.show(published.getDiagnostics());
      if (version.get() == 1) {
        // As an editor opens, its requests for minings cancel one another, and no edit asks again.
        CompletableFuture.delayedExecutor(SETTLED_MS, TimeUnit.MILLISECONDS)
            .execute(() -> Ui.later(this::updateMinings));
      }
    }
  }

  void updateMinings() {
    for (ITextViewer viewer : viewers) {
      if (viewer instanceof ISourceViewerExtension5 mined) {
        mined.updateCodeMinings();
      }
    }
  }

  /** As one step of undo. */
  void apply(List<? extends TextEdit> edits) {
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    List<? extends TextEdit> lastFirst =
        edits.stream()
            .sorted(
                Comparator.comparingInt((TextEdit edit) -> -regionOf(edit.getRange()).getOffset()))
            .toList();
    Optional.ofNullable(undo).ifPresent(IDocumentUndoManager::beginCompoundChange);
    for (TextEdit edit : lastFirst) {
      Texts.replace(document, regionOf(edit.getRange()), edit.getNewText());
    }
    Optional.ofNullable(undo).ifPresent(IDocumentUndoManager::endCompoundChange);
  }

  IRegion regionOf(Range range) {
    return Texts.regionOf(document, range);
  }

  Position positionOf(int offset) {
    return Texts.positionOf(document, offset);
  }

  String uri() {
    return uri;
  }

  TextDocumentIdentifier id() {
    return new TextDocumentIdentifier(uri);
  }

  Problems problems() {
    return problems;
  }
}
