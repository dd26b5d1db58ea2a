package org.hilger.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.DeepStack;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.editing.FileIdentity;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.hilger.verify.Guard;

/** The open documents. Each edit starts a check at once, and cancels the one before it. */
final class Documents {
  /**
   * If verifying takes longer, the text's own findings go out first. Always doing so would flicker.
   */
  private static final long TEXT_FIRST_AFTER_MS = 25;

  private final Editor editor;
  private final Links links;
  private final Map<String, Snapshot> open = new ConcurrentHashMap<>();
  private final ExecutorService checks = Executors.newFixedThreadPool(4, DeepStack::thread);
  private final CompletableFuture<Void> warmUp = CompletableFuture.runAsync(WarmUp::run, checks);

  Documents(Editor editor) {
    this.editor = editor;
    links = new Links(this, editor);
  }

  Links links() {
    return links;
  }

  /** The editor's own spelling of an open file's address. */
  Optional<String> uriOf(Source source) {
    return holding(source).map(Snapshot::uri);
  }

  /** The document that has this file open: by the same path, or else through a link. */
  private Optional<Snapshot> holding(Source file) {
    List<Snapshot> all = all();
    return all.stream()
        .filter(snapshot -> snapshot.source().isSameFile(file))
        .findFirst()
        .or(() -> all.stream().filter(s -> FileIdentity.areOne(s.source(), file)).findFirst());
  }

  List<Snapshot> all() {
    return List.copyOf(open.values());
  }

  Optional<Snapshot> find(String uri) {
    return Optional.ofNullable(open.get(uri))
        .or(() -> open.values().stream().filter(s -> Uris.areSame(s.uri(), uri)).findFirst());
  }

  synchronized void put(String uri, int version, String text) {
    start(new Snapshot(uri, version, text, this::read));
  }

  synchronized void close(String uri) {
    find(uri)
        .ifPresent(
            closed -> {
              open.remove(closed.uri());
              closed.cancel();
              editor
                  .client()
                  .publishDiagnostics(new PublishDiagnosticsParams(closed.uri(), List.of()));
            });
  }

  /**
   * Checks these texts again, unless newer ones have come. Returns the addresses of the checked.
   */
  synchronized List<String> recheck(List<Snapshot> stale) {
    List<Snapshot> current = stale.stream().filter(s -> s.equals(open.get(s.uri()))).toList();
    for (Snapshot old : current) {
      Snapshot again = new Snapshot(old.uri(), old.version(), old.source().text(), this::read);
      again.markLensesOutdated();
      start(again);
    }
    if (!current.isEmpty()) {
      refreshLenses();
      if (editor.refreshesColours()) {
        Futures.detach(editor.client().refreshSemanticTokens());
      }
    }
    return current.stream().map(Snapshot::uri).toList();
  }

  /** An open file's unsaved text, or else the text on disk. */
  Source read(Path path) throws SourceFiles.Unreadable {
    Source wanted = Source.ofFile(path, "");
    Optional<Source> unsaved =
        holding(wanted)
            .map(Snapshot::source)
            .map(text -> text.isSameFile(wanted) ? text : wanted.withText(text.text()));
    if (unsaved.isEmpty()) {
      return SourceFiles.read(path);
    }
    SourceFiles.requireSmall(unsaved.get().text().length());
    return unsaved.get();
  }

  private void start(Snapshot snapshot) {
    Snapshot earlier = open.put(snapshot.uri(), snapshot);
    if (earlier != null) {
      earlier.cancel();
    }
    snapshot.start(checks.submit(() -> check(snapshot)));
  }

  private void check(Snapshot snapshot) {
    try {
      // Two threads that load the same classes only hold each other up.
      warmUp.join();
      Analysis analysis = snapshot.inputs().analyse(snapshot.source(), Overrides.NONE);
      snapshot.analysis().complete(analysis);
      CompletableFuture.delayedExecutor(TEXT_FIRST_AFTER_MS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> publishText(snapshot, analysis));
      Findings findings = analysis.verify();
      snapshot.findings().complete(findings);
      publish(snapshot, findings.diagnostics());
      if (snapshot.areLensesOutdated()) {
        refreshLenses();
      }
    } catch (CancellationException e) {
      snapshot.cancel();
    } catch (RuntimeException | VirtualMachineError e) {
      snapshot.analysis().completeExceptionally(e);
      snapshot.findings().completeExceptionally(e);
      publish(snapshot, List.of(Guard.findingFor(e, new Span(snapshot.source(), 0, 0))));
    }
  }

  private synchronized void publishText(Snapshot snapshot, Analysis analysis) {
    if (!snapshot.findings().isDone()) {
      publish(snapshot, analysis.diagnostics());
    }
  }

  /** Under the lock, so that nothing goes out for a text once the next one has come in. */
  private synchronized void publish(Snapshot snapshot, List<Diagnostic> diagnostics) {
    if (snapshot.equals(open.get(snapshot.uri()))) {
      editor
          .client()
          .publishDiagnostics(
              new PublishDiagnosticsParams(
                  snapshot.uri(),
                  Positions.convert(diagnostics, snapshot, links, editor),
                  snapshot.version()));
    }
  }

  private void refreshLenses() {
    if (editor.refreshesLenses()) {
      Futures.detach(editor.client().refreshCodeLenses());
    }
    if (editor.refreshesHints()) {
      Futures.detach(editor.client().refreshInlayHints());
    }
  }
}
