package org.hilger.eclipse;

import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.ui.statushandlers.StatusManager;

/** What the server may tell Eclipse. */
public final class Client implements LanguageClient {
  @Override
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    Ui.later(() -> OpenModel.withUri(params.getUri()).ifPresent(model -> model.show(params)));
  }

  /** A base or a table of this model has changed. */
  @JsonNotification("hilger/outdated")
  public void outdated(TextDocumentIdentifier changed) {
    Ui.later(
        () -> {
          OpenModel.withUri(changed.getUri()).ifPresent(OpenModel::refresh);
          PlotView.follow(changed.getUri());
        });
  }

  @Override
  public CompletableFuture<Void> refreshCodeLenses() {
    Ui.later(() -> OpenModel.all().forEach(OpenModel::updateMinings));
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void showMessage(MessageParams message) {
    Ui.later(
        () ->
            MessageDialog.openInformation(null, "Hilger", message.getMessage().replace("&", "&&")));
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams message) {
    showMessage(message);
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void logMessage(MessageParams message) {
    StatusManager.getManager().handle(Status.info(message.getMessage()), StatusManager.LOG);
  }

  /** Nothing is collected. */
  @Override
  public void telemetryEvent(Object event) {}
}
