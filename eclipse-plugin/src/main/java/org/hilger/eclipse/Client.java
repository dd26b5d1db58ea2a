package org.hilger.eclipse;

import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.ui.statushandlers.StatusManager;

/** What the server may tell Eclipse. */
final class Client implements LanguageClient {
  @Override
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    Ui.later(
        () ->
            OpenModel.all().stream()
                .filter(model -> model.uri().equals(params.getUri()))
                .forEach(model -> model.show(params)));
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
