package org.hilger.lsp;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.hilger.analysis.DeepStack;
import org.hilger.diagnostic.Cancellation;

/**
 * Notices when a base or a table changes: checks again what rests on it, and tells the editor. It
 * looks for itself too, since editors report only some files of their own folders, or none.
 */
final class Watcher {
  private static final long LOOK_EVERY_MS = 500;

  private final Documents documents;
  private final Editor editor;
  private final Recent<Inputs> runs = new Recent<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(DeepStack::thread);

  Watcher(Documents documents, Editor editor) {
    this.documents = documents;
    this.editor = editor;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock, and logs its failures.
  void start() {
    clock.scheduleWithFixedDelay(this::look, LOOK_EVERY_MS, LOOK_EVERY_MS, TimeUnit.MILLISECONDS);
  }

  void stop() {
    clock.shutdown();
  }

  /** A plot may outlive its model's editor, so a run is watched by itself. */
  synchronized void followRun(String uri, Inputs inputs) {
    // A cancelled run reads no files, and must not take the place of the run that followed it.
    Cancellation.check();
    if (editor.takesOutdatedNotices()) {
      runs.put(uri, inputs);
    }
  }

  /** After a restart, the run of an untitled model may be asked for before its text has come. */
  void opened(String uri) {
    if (Uris.pathOf(uri).isEmpty() && runs.get(uri).isPresent()) {
      runs.remove(uri);
      editor.client().outdated(new TextDocumentIdentifier(uri));
    }
    fileChanged(uri);
  }

  /** The editor needs no word of its own edit, except for the models that extend this one. */
  void edited(String uri) {
    runs.remove(uri);
    fileChanged(uri);
  }

  void fileChanged(String uri) {
    Uris.pathOf(uri).ifPresent(file -> renew(inputs -> inputs.areOutdatedBy(file)));
  }

  private void look() {
    try {
      renew(Inputs::areOutdated);
    } catch (RuntimeException | VirtualMachineError e) {
      System.err.println("hilger: could not look for changed files: " + e);
    }
  }

  private void renew(Predicate<Inputs> isOutdated) {
    List<Snapshot> stale =
        documents.all().stream().filter(snapshot -> isOutdated.test(snapshot.inputs())).toList();
    Set<String> outdated = new LinkedHashSet<>(documents.recheck(stale));
    runs.all()
        .forEach(
            (uri, inputs) -> {
              if (isOutdated.test(inputs) && runs.remove(uri, inputs)) {
                outdated.add(uri);
              }
            });
    if (editor.takesOutdatedNotices()) {
      outdated.forEach(uri -> editor.client().outdated(new TextDocumentIdentifier(uri)));
    }
  }
}
