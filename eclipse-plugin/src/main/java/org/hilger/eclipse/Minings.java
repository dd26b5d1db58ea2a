package org.hilger.eclipse;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.swt.events.MouseEvent;

/** The server's lenses: each verdict, and Simulate. */
public final class Minings extends AbstractCodeMiningProvider {
  /** An editor gets a new provider with each file, as after a rename or Save As. */
  private final AtomicBoolean isNew = new AtomicBoolean(true);

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    IDocument document = viewer.getDocument();
    if (isNew.getAndSet(false)) {
      // Unless they are cleared, Eclipse reuses the former file's minings, and never draws them.
      Ui.later(() -> OpenModel.of(document).ifPresent(OpenModel::updateMinings));
      return CompletableFuture.completedFuture(List.of());
    }
    return OpenModel.of(document)
        .map(
            model ->
                Server.INSTANCE
                    .ask(
                        server ->
                            server
                                .getTextDocumentService()
                                .codeLens(new CodeLensParams(model.id())))
                    .<List<? extends ICodeMining>>handle(
                        (lenses, problem) ->
                            problem == null
                                ? lenses.stream()
                                    .flatMap(lens -> miningOf(lens, document).stream())
                                    .toList()
                                : List.of()))
        .orElse(CompletableFuture.completedFuture(List.of()));
  }

  private Optional<ICodeMining> miningOf(CodeLens lens, IDocument document) {
    Command command = lens.getCommand();
    Consumer<MouseEvent> click =
        command.getCommand().isEmpty()
            ? null
            : event -> PlotView.open((JsonObject) command.getArguments().get(0));
    try {
      ICodeMining mining =
          new LineHeaderCodeMining(lens.getRange().getStart().getLine(), document, this, click) {
            @Override
            public String getLabel() {
              return command.getTitle();
            }

            @Override
            public boolean isResolved() {
              return true;
            }
          };
      return Optional.of(mining);
    } catch (BadLocationException e) {
      // The text has changed, and the editor will ask again.
      return Optional.empty();
    }
  }
}
