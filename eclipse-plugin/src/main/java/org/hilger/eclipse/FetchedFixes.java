package org.hilger.eclipse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.resources.IMarker;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.swt.widgets.Display;

/** Eclipse asks for fixes on the UI thread, so they are fetched ahead, once the typing pauses. */
final class FetchedFixes {
  private static final int PAUSE_MS = 300;
  private static final int MAX_FETCHED = 40;

  private final OpenModel model;
  private final Map<Diagnostic, List<Either<Command, CodeAction>>> fixes = new HashMap<>();
  private CompletableFuture<?> fetching = CompletableFuture.completedFuture(null);
  private Object round = new Object();

  FetchedFixes(OpenModel model) {
    this.model = model;
  }

  void outdate() {
    round = new Object();
    fetching.cancel(true);
    fixes.clear();
  }

  void fetchSoon(List<Diagnostic> diagnostics) {
    Object own = round;
    Display.getCurrent().timerExec(PAUSE_MS, () -> fetch(diagnostics, 0, own));
  }

  private void fetch(List<Diagnostic> diagnostics, int index, Object own) {
    if (!own.equals(round) || index >= Math.min(MAX_FETCHED, diagnostics.size())) {
      return;
    }
    Diagnostic diagnostic = diagnostics.get(index);
    var request =
        new CodeActionParams(
            model.id(), diagnostic.getRange(), new CodeActionContext(List.of(diagnostic)));
    var answer = Server.INSTANCE.ask(server -> server.getTextDocumentService().codeAction(request));
    fetching = answer;
    model.whenCurrent(
        answer,
        actions -> {
          fixes.put(diagnostic, actions);
          fetch(diagnostics, index + 1, own);
        });
  }

  /** Nothing if they are still being worked out. */
  Optional<List<CodeAction>> of(IMarker marker) {
    return fixes.entrySet().stream()
        .filter(
            known ->
                model.regionOf(known.getKey().getRange()).getOffset()
                        == marker.getAttribute(IMarker.CHAR_START, -1)
                    && known
                        .getKey()
                        .getCode()
                        .getLeft()
                        .equals(marker.getAttribute(IMarker.SOURCE_ID, "")))
        .findFirst()
        .map(
            known ->
                known.getValue().stream()
                    .map(Either::getRight)
                    .filter(action -> isAbout(action, known.getKey()))
                    .toList());
  }

  private static boolean isAbout(CodeAction action, Diagnostic diagnostic) {
    return action.getDiagnostics() == null
        ? action.getTitle().endsWith(diagnostic.getCode().getLeft())
        : action.getDiagnostics().contains(diagnostic);
  }
}
