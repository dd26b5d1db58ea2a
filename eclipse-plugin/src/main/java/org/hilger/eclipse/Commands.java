package org.hilger.eclipse;

import com.google.gson.JsonObject;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Simulate, and Format Model. */
public final class Commands extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (HandlerUtil.getActiveEditor(event) instanceof ITextEditor editor) {
      OpenModel.of(editor.getDocumentProvider().getDocument(editor.getEditorInput()))
          .ifPresent(model -> run(event.getCommand().getId(), model));
    }
    return null;
  }

  private static void run(String command, OpenModel model) {
    switch (command) {
      case "org.hilger.simulate" -> {
        JsonObject run = new JsonObject();
        run.addProperty("uri", model.uri());
        PlotView.open(run);
      }
      case "org.hilger.format" -> {
        var request = new DocumentFormattingParams(model.id(), new FormattingOptions(2, true));
        model.whenCurrent(
            Server.INSTANCE.ask(server -> server.getTextDocumentService().formatting(request)),
            model::apply);
      }
      default -> throw new IllegalArgumentException(command);
    }
  }
}
